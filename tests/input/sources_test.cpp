// UCINET's formats, matrices, folders, and files that are refused by name.
#include "support/reading.hpp"
#include "support/shell.hpp"

using namespace umvc;
using namespace test;

TEST_CASE("every shape of UCINET DL gives the same graph") {
  for (const char* text :
       {"DL N=3\nLABELS:\na,b,c\nDATA:\n0 1 0\n1 0 2\n0 2 0\n",
        "dl n = 3 format = lowerhalf diagonal absent\nlabels:\na b c\ndata:\n1\n0 1\n",
        "DL N=3 FORMAT=UPPERHALF\nLABELS:\na\nb\nc\nDATA:\n0 1 0\n0 1\n0\n",
        "DL N=3 LABELS EMBEDDED\nDATA:\na b c\na 0 1 0\nb 0 0 1\nc 0 0 0\n",
        "DL N=3 FORMAT=EDGELIST1\nLABELS EMBEDDED:\nDATA:\na b\nb c 2\na c 0\n",
        "DL N=3 FORMAT=NODELIST1\nLABELS:\na,b,c\nDATA:\n2 1 3\n"}) {
    INFO(text);
    CHECK(edges_in(text) == "a-b b-c");
  }
  CHECK(edges_in("DL NR=1 NC=2\nDATA:\n1 1\n") == "left:1-right:1 left:1-right:2");
  CHECK_HAS(error_in("DL N=3\nDATA:\n0 1 0\n1 0\n"), "f:4: the file ends too early");
  CHECK_HAS(error_in("DL N=2 FORMAT=EDGELIST1\nDATA:\n1 3\n"), "f:3: expected a node from 1 to 2");
}

TEST_CASE("VNA and labelled matrices give their ties that are not zero") {
  CHECK(edges_in("*tie data\nfrom to talk\n\"a x\" b 1\nb c 0\n") == "a x-b");
  CHECK(edges_in(",a,b,c\na,0,1,0\nb,1,0,0.5\nc,0,0.5,0\n") == "a-b b-c");
  CHECK(edges_in("\"a\" \"b\" \"c\"\n\"a\" 0 1 0\n\"b\" 1 0 1\n\"c\" 0 1 0\n") == "a-b b-c");
}

TEST_CASE("other programs' formats are refused with the way to convert them") {
  CHECK_HAS(error_in(std::string("PAR1\x15\0\x15", 7)), "Parquet");
  CHECK_HAS(error_in(std::string("!BDN\0\0\0\0SM", 10)), "readpst");
  CHECK_HAS(error_in("version https://git-lfs.github.com/spec/v1\noid sha256:ab\nsize 12\n"),
            "git lfs");
}

TEST_CASE("a folder stands for the data files under it") {
  const Shell shell;
  const Outcome outcome = shell.run(R"(
    mkdir -p d/day=1 d/_temporary; cd d
    echo a b > day=1/part-0; echo b c | gzip > part-1.gz; ln -s .. day=1/loop
    for other in README core-d.txt _SUCCESS .hidden _temporary/part; do echo x y > $other; done
    umvc edges . --no-header | tr '\t' '\n' | sort | xargs)");
  CHECK(outcome.out == "a b b c\n");
  shell.write("list", "b\n");
  const Outcome evaluated = shell.run("rm d/core-d.txt; umvc evaluate d --core list | cut -f 1,7");
  CHECK_HAS(evaluated.out, "d\t3\n");
}

TEST_CASE("another table in a folder of edges does not pass unnoticed") {
  const Shell shell;
  shell.write("g/a.csv", "from,to\n1,2\n2,3\n");
  shell.write("g/b.csv", "source,target\n3,4\n");
  shell.write("g/c.csv", "4,5\n");
  CHECK(shell.run("umvc edges -q g").error_with_status(0).empty());

  shell.write("g/owners.csv", "owner,mailboxes\n1,7\n2,9\n");
  CHECK_HAS(shell.run("umvc edges -q g").err,
            "g/owners.csv: was read by the columns \"owner\" and \"mailboxes\"");

  for (const std::string command : {"rank", "rank --to json", "contain --core-size 2"}) {
    INFO(command);
    CHECK_HAS(shell.run("umvc " + command + " -q g/a.csv | umvc edges").err, "a table of nodes");
  }
}

TEST_CASE("columns that a format does not have get a warning") {
  CHECK_HAS(warnings_in("p edge 3 2\ne 1 2\ne 2 3\n", {.columns = {"9", "7"}}),
            "--columns was not used");
  CHECK(warnings_in("1 2\n2 3\n", {.columns = {"2", "1"}}).empty());
}

TEST_CASE("the colon after the first node of an adjacency list is no part of it") {
  CHECK(edges_in("1: 2 3\n2: 3\n3:\n", {.format = "adjacency-list"}) == "1-2 1-3 2-3");
  CHECK(edges_in("a: b:\nb:\n", {.format = "adjacency-list"}) == "a:-b:");
}

TEST_CASE("UCINET DL may have several matrices, and labels for each side") {
  CHECK(edges_in("DL N=3 NM=2\nMATRIX LABELS:\nwork play\nLABELS:\na b c\nDATA:\n"
                 "0 1 0\n0 0 0\n0 0 0\n0 0 0\n0 0 1\n0 0 0\n") == "a-b b-c");
  CHECK(edges_in("DL NR=2 NC=2\nROW LABELS:\na b\nCOLUMN LABELS:\nx y\nDATA:\n1 0\n1 1\n") ==
        "left:a-right:x left:b-right:x left:b-right:y");
  CHECK_HAS(error_in("DL N=2\nDATA:\n0 x\n1 0\n"), "is not a number");
  CHECK_HAS(error_in("DL N=2 FORMAT=BLOCKMATRIX\nDATA:\n0 1\n1 0\n"), "the format");
}

TEST_CASE("a matrix whose rows and columns do not match is an error") {
  const ReadOptions matrix{.format = "adjacency-matrix"};
  CHECK(edges_in("0 1 0\n1 0 1\n0 1 0\n", matrix) == "1-2 2-3");
  CHECK_HAS(error_in(",a,b,c\na,0,1,0\nb,1,0,1\nd,0,1,0\n"), "different labels");
  CHECK_HAS(error_in(",e1,e2,e3\nann,2,0,1\nbo,0,3,1\ncy,1,1,0\ndi,0,0,1\n"), "different labels");
}

TEST_CASE("JSON Lines that span many chunks read whole, and a bad one is named by its line") {
  std::string lines;
  std::string table;
  for (int row = 0; row < 60000; ++row) {
    const std::string source = std::to_string(row % 97);
    const std::string target = "u" + std::to_string(row);
    lines.append(R"({"source":)").append(source).append(R"(,"target":")").append(target) += "\"}\n";
    table.append(source).append(" ").append(target) += '\n';
  }
  CHECK((edges_in(lines) == edges_in(table)));
  CHECK_HAS(error_in(lines + "{\"source\":1,\"target\":tru}\n"), "f:60001:");
  CHECK_HAS(warnings_in(lines + "{\"source\":1,\"other\":2}\n"), "f:60001:");
}

TEST_CASE("an archive may hold another, or a list of nodes") {
  const Shell shell;
  CHECK(shell
            .run("echo a b > g.txt; zip -q g.zip g.txt; tar czf g.tgz g.zip; echo a > c.txt; "
                 "zip -q c.zip c.txt; umvc bounds g.tgz --core c.zip | grep is_cover")
            .out == "is_cover\t1\n");
}

TEST_CASE("an archive of tables reads like its folder, and an export with no rows stops neither") {
  const Shell shell;
  shell.write("d/a.csv", "Account,Counterparty,Amount\nann,bo,1.5\n");
  shell.write("d/b.csv", "Account,Counterparty,Amount\n");
  shell.write("d/c.csv", "Account,Counterparty,Amount\nann,cy,2.5\n");
  shell.write("d/core-d.csv", "x,y\n");
  REQUIRE(shell.run("zip -qr d.zip d; tar czf d.tgz d").status == 0);
  for (const std::string input : {"d", "d.zip", "d.tgz"})
    CHECK(shell.run("umvc edges --no-header " + input + " | tr '\\t' '\\n' | sort | xargs").out ==
          "ann ann bo cy\n");
}

TEST_CASE("mail beside other files loses nothing without a word") {
  const Shell shell;
  shell.write("d/t.csv", "from,to\na,b\nb,c\n");
  shell.write("d/saved.eml", "From: x@x\nTo: y@x\n\n");
  const Outcome tables = shell.run("umvc rank d --to ids | sort | xargs");
  CHECK(tables.out == "a b c\n");
  CHECK_HAS(tables.err, "d/saved.eml (mail)");
  CHECK(shell.run("umvc rank d --messages --to ids | sort | xargs").out == "a b c x@x y@x\n");

  shell.write("m/.inbox.directory/sub/cur/1", "From: k@x\nTo: l@x\n\n");
  shell.write("m/Data/Messages/1.emlx", "20\nFrom: a@x\nTo: b@x\n\n");
  shell.write("m/Data/Attachments/1/forwarded.eml", "From: e@x\nTo: f@x\n\n");
  shell.write("m/old.pst", std::string("!BDN\0\0\0\0SM", 10));
  const Outcome mail = shell.run("umvc rank m --to ids | sort | xargs");
  CHECK(mail.out == "a@x b@x k@x l@x\n");
  CHECK_HAS(mail.err, "readpst");
  CHECK_HAS(shell
                .run("umvc generate mail --messages 9000 | gzip > whole; head -c 90000 whole > "
                     "m/cut.mbox.gz; umvc rank m")
                .err,
            "read only part of 1 file");
}

TEST_CASE("no output replaces a mailbox that was read, whatever its name") {
  const Shell shell;
  const std::string mail = "From: a@x\nTo: b@x\n\n";
  shell.write("m/core-team.mbox", mail);
  for (const std::string command : {"rank m -o", "rank m --aliases-out", "diagnose m --report"}) {
    CHECK_HAS(shell.run("umvc " + command + " m/core-team.mbox").error_with_status(2),
              "m/core-team.mbox holds mail");
    CHECK(shell.read("m/core-team.mbox") == mail);
  }
  shell.write("g/e.txt", "a b\n");
  CHECK(shell.run("umvc cover g -o g/core-g.txt && umvc cover g -o g/core-g.txt").status == 0);
}

TEST_CASE("every table that umvc writes as CSV reads back whole") {
  const Shell shell;
  shell.write("g.tsv", "from\tto\n+15550100\t=a\n+15550100\t'+2\n-x\t@b\n");
  for (const std::string command : {"edges", "messages"}) {
    const Outcome direct = shell.run("umvc " + command + " g.tsv");
    CHECK_HAS(direct.out, "+15550100");
    REQUIRE(shell.run("umvc " + command + " g.tsv -o g.csv").status == 0);
    CHECK(shell.run("umvc " + command + " g.csv").out == direct.out);
  }
  for (const std::string name : {"a.csv", "a.json"}) {
    const Outcome outcome = shell.run("f=" + name +
                                      "; umvc generate mail > m; umvc rank m --aliases-out $f "
                                      ">/dev/null; umvc edges m --aliases $f");
    CHECK(outcome.status == 0);
    CHECK_HAS(shell.read(name), "home.example");
    CHECK_HAS(outcome.out, "firm.example");
    CHECK(!contains(outcome.out, "home.example"));
  }
  CHECK(shell.read("a.csv").starts_with("alias,node,"));
  CHECK_HAS(shell.run("umvc rank g.tsv -o x.html").err, "--report");
  CHECK_HAS(shell.run("umvc rank g.tsv -o x.gexf").err, "GraphML");
}

TEST_CASE("a file that declares itself undirected has no directions") {
  const auto has_directions = [](const std::string& text) {
    return parse_input(text, "f", {.keep_directions = true}).graph.has_directions();
  };
  for (const bool is_directed : {false, true}) {
    const std::string word = is_directed ? "directed" : "undirected";
    const std::string in_gml = is_directed ? "directed 1" : "";
    const std::string in_pajek = is_directed ? "*Arcs" : "*Edges";
    const std::string symmetry = is_directed ? "general" : "symmetric";
    for (const std::string& text :
         {"<graphml><graph edgedefault='" + word +
              "'><edge source='a' target='b'/></graph></graphml>",
          "<gexf><graph defaultedgetype='" + word +
              "'><edge source='a' target='b'/></graph></gexf>",
          "graph [ " + in_gml + " edge [ source 1 target 2 ] ]",
          fmt::format(R"({{"directed":{},"links":[{{"source":1,"target":2}}]}})", is_directed),
          "*Vertices 2\n" + in_pajek + "\n1 2\n",
          "%%MatrixMarket matrix coordinate pattern " + symmetry + "\n2 2 1\n2 1\n"}) {
      INFO(text);
      CHECK(has_directions(text) == is_directed);
    }
  }
}

TEST_CASE("an option that has no effect gets a warning") {
  const Shell shell;
  shell.write("g.gml", "graph [ edge [ source 1 target 2 ] ]");
  for (const std::string option :
       {"--sheet S", "--quote none", "--comments x", "--input-header yes", "--time-format seconds",
        "--country-code 44", "--covers 5", "--direction use", "--people off", "--pairs", "--raw",
        "--no-header --to json"})
    CHECK_HAS(shell.run("umvc rank g.gml --method degree " + option).err,
              split(option, ' ')[0] + " was not used");
}

TEST_CASE("damaged JSON Lines can be skipped, wherever they stand") {
  const std::string lines =
      "{\"from\":\"a\",\"to\":\"b\"}\n{\"from\":\"x\",\"t\nnot "
      "JSON\n{\"from\":\"y\",\"to\":tru}\n{\"from\":\"b\",\"to\":\"c\",\"\\ud83d\":1e999}\n";
  CHECK(edges_in(lines, {.skip_bad_lines = true}) == "a-b b-c");
  CHECK_HAS(warnings_in(lines, {.skip_bad_lines = true}), "f:2: skipped 3 bad lines");
  CHECK_HAS(error_in(lines), "f:2: ");
  CHECK_HAS(error_in(R"({"from":"a\u0000","to":"b"})"), "NUL");
}

TEST_CASE("Excel's line that names the delimiter is no part of a list of nodes or of aliases") {
  const Shell shell;
  shell.write("g", "a b\na c\nd e\n");
  shell.write("core.csv", "sep=,\nnode\na\n");
  shell.write("same.csv", "sep=,\nalias,node\nd,a\n");
  const Outcome outcome = shell.run("umvc bounds g --core core.csv --aliases same.csv");
  CHECK_HAS(outcome.err, "core.csv: 1 label\n");
  CHECK_HAS(outcome.out, "is_cover\t1");
}

TEST_CASE("a spreadsheet's error among numbers gets a warning, and a comment does not") {
  for (const std::string cell : {"#N/A", "#DIV/0!", "#NAME?"})
    CHECK_HAS(warnings_in("1\t2\n1\t3\n" + cell + "\t4\n1\t5\n"), "could be an edge");
  CHECK(warnings_in("1\t2\n1\t3\n#1\t4\n#nodes?\t5\n1\t5\n").empty());
}

TEST_CASE("JSON below a line of other text is refused as such") {
  for (const std::string json : {"[\n{\"from\": 1, \"to\": 2}\n]\n", "[{\"from\": 1, \"to\": 2}]\n",
                                 "{\"from\": 1, \"to\": 2}\n"})
    CHECK_HAS(error_in("```json\n" + json), "remove the lines that are not JSON");
  CHECK(edges_in("from,to,note\na,b,\"see\n{\n}\"\na,c,\n") == "a-b a-c");
  CHECK_HAS(error_in("digraph G\n{\na -> b\n}\n"), "Graphviz DOT");
}
