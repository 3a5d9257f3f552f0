#include "input/parse/table/breaks.hpp"
#include "support/reading.hpp"

using namespace umvc;
using namespace test;
using namespace std::string_literals;

TEST_CASE("one table reads the same however it was saved") {
  for (const char* text :
       {"ann bob\nbob cy\n",
        "ann bob\r\nbob cy",
        "ann bob\rbob cy\r",
        "  ann \t bob \n\n \nbob\tcy\t\n",
        "ann\tbob\nbob cy\n",
        "ann,bob\nbob,cy\n",
        "ann ; bob\r\nbob ; cy\n;\n",
        "ann|bob|\nbob|cy|\n",
        "\"ann\", \"bob\"\nbob,\"cy\"\n",
        "ann;bob;1,5\nbob;cy;2,5\n",
        "ann bob {'w': 1, 'x': 2}\nbob cy {}\n",
        "# it's \"odd\n% two\nann bob\n# more\nbob cy\n",
        "\xef\xbb\xbfSOURCE,Target\nann,bob\nbob,cy\n",
        "```csv\nann,bob\nbob,cy\n```\n",
        "sep=:\nann:bob\nbob:cy\n",
        "when,To,From\n1,bob,ann\n2,cy,bob\n",
        "caller_id callee_id\nann bob\nbob cy\n",
        ",a,b\n0,ann,bob\n1,bob,cy\n",
        ",0,1\n0,ann,bob\n1,bob,cy\n",
        "0,1\nann,bob\nbob,cy\n",
        "0,ann,bob\n1,bob,cy\n",
        "\"\",\"V1\",\"V2\"\n\"1\",\"ann\",\"bob\"\n\"2\",\"bob\",\"cy\"\n",
        "\"from\" \"to\"\n\"1\" \"ann\" \"bob\"\n\"2\" \"bob\" \"cy\"\n",
        "boss,clerk,mails\nann,bob,4\nbob,cy,7\n",
        "Person 1,Person 2\nann,bob\nbob,cy\n",
        "#,from,to\n1,ann,bob\n2,bob,cy\n",
        "Mail, by "
        "week\nExported:,2024-05-01\n\nsender,recipient,n\nann,bob,1\nbob,cy,2\nTotal,,3\n",
        "Contacts\n\nann,bob\nbob,cy\n",
        "Mail from May to June\nfrom to\nann bob\nbob cy\n",
        "# time src dst\n5 ann bob\n3 bob cy\n",
        "from,to\nann,bob\n\xef\xbb\xbf"
        "from,to\nfrom,to\nbob,cy\n",
        " from | to\n------+----\n ann  | bob\n bob  | cy\n",
        "2024-01-05 10:00:00 ann bob\n2024-01-04 11:00:00 bob cy\n",
        "from,to,body\nann,bob,\"one\ntwo, \"\"three\"\"\"\nbob,cy,x\n"}) {
    INFO(text);
    CHECK(edges_in(text) == "ann-bob bob-cy");
  }
}

TEST_CASE("numbered tables read the same however they were saved") {
  for (const char* text :
       {"1 2\n2 3\n", "left right\n1 2\n2 3\n", "Edges\n1 2\n2 3\n", "1 2 0,5\n2 3 1,5\n",
        "1 2\t100\n2 3\t200\n", "1.0,2.0\n2,3e0\n", "#8 9\n1 2\n#7 8\n2 3\n",
        "1700000020\t1\t2\n1700000040\t2\t3\n", "t,i,j\n20,1,2\n40,2,3\n", "id,a,b\n1,1,2\n2,2,3\n",
        "1 2 1700000020\n2 3 1700000040\n"}) {
    INFO(text);
    CHECK(edges_in(text) == "1-2 2-3");
  }
}

TEST_CASE("rows that only resemble a header or a comment stay edges") {
  CHECK(edges_in("u v\nv w\n") == "u-v v-w");
  CHECK(edges_in("v1 v2\nv3 v4\n") == "v1-v2 v3-v4");
  CHECK(edges_in("node1,node2\nnode3,node4\n") == "node1-node2 node3-node4");
  CHECK(edges_in("hub 1\n2 3\n") == "1-hub 2-3");
  CHECK(edges_in("a b\n1 a\n2 3\n") == "1-a 2-3 a-b");
  CHECK(edges_in("a b NA\nc d 5\n") == "a-b c-d");
  CHECK(edges_in("from,to\n#go,ann\n# note\n") == "#go-ann");
  CHECK(edges_in("#a #b\nann #a\n") == "#a-#b #a-ann");
  CHECK(edges_in("#a #b\n", {.comments = ""}) == "#a-#b");
  CHECK(edges_in("from to\na b\n", {.header = Header::absent}) == "a-b from-to");
  CHECK(edges_in("x y\na b\n", {.header = Header::present}) == "a-b");
}

TEST_CASE("an unnamed index over numbered ends is set aside") {
  CHECK(edges_in("0,1,2\n1,2,3\n2,3,1\n3,1,2\n4,2,3\n5,3,1\n6,1,2\n7,2,3\n") == "1-2 1-3 2-3");
}

TEST_CASE("columns that hold no nodes are not taken for the ends") {
  for (const char* text :
       {"1 OUT 2 2024-01-01\n2 OUT 3 2024-01-02\n2 OUT 3 2024-01-03\n2 OUT 3 2024-01-04\n",
        "1,2024-01-01 09:00,2\n2,2024-01-02 09:00,3\n", "call,1,2\nsms,2,3\n", "1 -> 2\n2 -> 3\n",
        "Jan 5 09:00:00 1 2\nJan 6 09:01:00 2 3\n",
        "[2024-01-01 00:50:01] 1 2\n[2024-01-01 00:51:01] 2 3\n"}) {
    INFO(text);
    CHECK(edges_in(text) == "1-2 2-3");
  }
  CHECK_HAS(warnings_in("C001,1,2\nC002,2,3\n"), "but 2 and 3 could be");
  CHECK_HAS(error_in("call,1,2024-01-01\nsms,2,2024-01-02\n"), "cannot tell");
  CHECK_HAS(error_in("Date,Number,Direction,Duration\n2024-01-01,5,in,30\n2024-01-02,6,out,40\n"),
            "cannot tell");
  CHECK(edges_in("jan may 1\nmay jun 2\n") == "jan-may jun-may");
}

TEST_CASE("a second header or a footer never becomes an edge silently") {
  CHECK(edges_in("from,to\na,b\nFrom,\"To\"\nFROM,TO\nb,c\n") == "a-b b-c");
  CHECK(edges_in("from,to\nto,b\nb,from\n") == "b-from b-to");
  CHECK(edges_in("id,boss,clerk\n1,ann,bob\n2,bob,cy\n") == "ann-bob bob-cy");
  CHECK_HAS(error_in("from,to,date\na,b,2024-01-01\ndate,from,to\n"),
            "f:3: the header comes again");
  CHECK_HAS(error_in("from,to\na,b\nto,from\n"), "f:3: the header comes again");
  CHECK_HAS(warnings_in("from,to\na,b\nsender,recipient\n"), "looks like a header");
  CHECK_HAS(warnings_in("1,2\nTotal rows,2\n2,3\n"), "--missing \"Total rows\"");
}

TEST_CASE("labels are text") {
  CHECK(edges_in("from\tto\na\tb, \"Lee, C\" <c@x>\n", {.split = ','}) == "\"Lee, C\" <c@x>-a a-b");
  CHECK(edges_in("007 7\n7 18446744073709551617\n") == "007-7 18446744073709551617-7");
  CHECK(edges_in("1.0 1\n1 x\n") == "1-1.0 1-x");
  CHECK(edges_in("1e+05 -3.0\n100000 1.5e1\n") == "-3-100000 100000-15");
  CHECK(edges_in("Lee, A;Roy, B\nRoy, B;Oh, C\n") == "Lee, A-Roy, B Oh, C-Roy, B");
  CHECK(edges_in("555 123 4,555 123 5\n") == "555 123 4-555 123 5");
  CHECK(edges_in("\"a \"\"b\"\"\",c\\\n\"Ann\" <a@x>,5\"\n") == "\"Ann\" <a@x>-5\" a \"b\"-c\\");
  CHECK(edges_in("Ann ÉVA\nANN bob\n", {.ignore_case = true}) == "ann-bob ann-éva");
  CHECK(edges_in("from,to\na,b; c;\n", {.split = ';'}) == "a-b a-c");
  CHECK(edges_in("a NA\na b\n", {.missing = {"NA"}}) == "a-b");
}

TEST_CASE("doubtful tables are read with a warning that names the option") {
  CHECK(warnings_in("from,to\nann,bob\nbob,Cy\n").empty());
  CHECK_HAS(warnings_in("Ann bob\nann cy\n"), "--ignore-case");
  CHECK_HAS(warnings_in("a NA\nb a\n"), "--missing");
  CHECK_HAS(warnings_in("from,to,Cc\na,b,c\n"), "\"Cc\" were not read");
  CHECK_HAS(warnings_in("Ann <a@x>,b@x\nb@x,a@x\n"), "spell them alike");
  CHECK_HAS(warnings_in("'a',b\na,c\nb,c\nd,c\n"), "spell them alike");
  CHECK_HAS(warnings_in("from\tto\tnote\na\tb\t\"x\nb\tc\ty\"\n"), "f:2: read 1 quoted field");
  CHECK_HAS(warnings_in("4;1.000\n"), "separates thousands");
  CHECK_HAS(warnings_in("Zo\u00eb a\nZoe\u0308 b\n"), "accents");
  CHECK_HAS(warnings_in("Old Mill,a\nOld\u00a0Mill,b\n"), "no-break space");
  CHECK_HAS(warnings_in("from,to\na@x,\"b@x, c@x\"\n"), "--split ','");
  CHECK_HAS(warnings_in("a,b\nc,\n"),
            "f:2: skipped 1 row with an empty or missing source or target");
  CHECK_HAS(warnings_in("a b\nc d\nOld Mill e\n"), "f:3: read 1 row without the usual 2 fields");
  CHECK_HAS(warnings_in("a b\n#c d\n"), "--comments none");
  CHECK_HAS(warnings_in("4.91512E+11 5\n"), "rounded by a spreadsheet");
  CHECK_HAS(warnings_in("boss clerk\na b\na c\na d\na e\na f\na g\na h\na i\na j\n"),
            "--input-header yes");
}

TEST_CASE("bad tables are refused with the line and the cause") {
  CHECK_HAS(error_in(""), "f: there is no edge");
  CHECK_HAS(error_in("source,target\n"), "f: there is no edge");
  CHECK_HAS(error_in("1 1\n"), "only self-loops");
  CHECK_HAS(error_in("a b\r\n\r\nc\r\nd e\r\n"), "f:3: \"c\" has 1 field");
  CHECK_HAS(error_in("7\n1 2\n3 4\n"), "f:1: \"7\" has 1 field");
  CHECK_HAS(error_in("c\na b\nb d\n"), "f:1: \"c\" has 1 field");
  CHECK_HAS(error_in("Old Mill\tPier\nNorth Gate\nPier\tBay\n"), "f:2: ");
  CHECK_HAS(error_in("from,to\n\"a\nb\",c\nLee, Ann,bob\n"), "f:4: \"Lee, Ann,bob\" has 3 fields");
  CHECK_HAS(error_in("a,b\n\"c,d\ne,f\n"), "f:2: a double quote");
  CHECK_HAS(error_in("k,m,p,s,t\n1.5,x,ann,bo,cy\n2.5,y,bo,cy,ann\n"), "--columns ");
  CHECK_HAS(error_in("x,y,z\n1,2,3\n", {.columns = {"x", "w"}}), "there is no column \"w\"");
  CHECK_HAS(error_in("(0, 1) (0, 2) {}\n"), "brackets");
  CHECK_HAS(error_in("\x7f"
                     "ELF\2\1\1\0\0\0\0\0\3\0>\0\1"s),
            "binary");
  CHECK_HAS(error_in("a " + std::string(70000, 'x') + "\n"),
            "longer than the limit of 65536 bytes");
  CHECK_HAS(error_in("a b\n" + std::string(40 << 20, 'x')),
            "f:2: the row is longer than the limit");
  CHECK(edges_in("a b\nc\nd e\n", {.skip_bad_lines = true}) == "a-b d-e");
}

TEST_CASE("a table of many chunks is read whole with true line numbers") {
  Random random(1);
  GraphBuilder builder;
  std::string text = "from,to,note\r\n";
  std::uint64_t lines = 1;
  constexpr unsigned rows = 60000;
  for (unsigned row = 0; row < rows; ++row, ++lines) {
    const std::string source = std::to_string(random.below(300U));
    const std::string target = (random.coin() ? "n" : "") + std::to_string(random.below(300U));
    builder.add_edge(source, target);
    const unsigned style = random.below(8U);
    std::string cell = style == 0 ? '"' + target + '"' : target;
    if (style == 1) cell.insert(0, " ");
    text += join({source, cell, style == 2 ? "\"9,9\n9,9\"" : "x"}, ",");
    if (style != 3) text += '\r';
    if (style != 4) text += '\n';
    lines += style == 2 ? 1U : 0U;
  }
  const Input input = parse_input(text, "f");
  CHECK((edge_text(input.graph) == edge_text(builder.build())));
  CHECK(input.report.rows == rows);
  CHECK_HAS(error_in(text + "oops\n" + text + "again\n"),
            "f:" + std::to_string(lines + 1) + ": \"oops\"");
}

TEST_CASE("the report accounts for every row") {
  const ReadReport report = parse_input("a b\nb a\na b\nz z\nz z\na a\n0 0\nb c\n", "f").report;
  CHECK(report.rows == 8);
  CHECK(report.repeats == 2);
  CHECK(report.self_loops == 4);
  CHECK(report.isolated_nodes == 2);
}

TEST_CASE("the vector scan for field breaks agrees with the plain one") {
  Random random(2);
  for (std::size_t size = 0; size < 300; ++size) {
    std::string text(size + break_padding, ' ');
    for (char& c : text) c = random.coin() ? ',' : static_cast<char>(random.next());
    std::vector<std::uint32_t> fast(text.size());
    std::vector<std::uint32_t> plain(text.size());
    fast.resize(find_breaks({text.data(), size}, ',', '"', fast.data()));
    plain.resize(find_breaks_portable({text.data(), size}, ',', '"', plain.data()));
    REQUIRE(fast == plain);
  }
}

TEST_CASE("dates under from and to are not taken for nodes unnoticed") {
  const std::string rows = "ann,bo,2020-01-01,2020-02-01\nbo,cy,2020-03-01,2020-04-01\n";
  CHECK(edges_in("name1,name2,from,to\n" + rows) == "ann-bo bo-cy");
  CHECK(edges_in("boss,aide,from,to\n" + rows) == "ann-bo bo-cy");
  CHECK_HAS(warnings_in("to,date\nann,2020-01-13\nbo,2020-03-14\n"), "dates are seldom nodes");
}
