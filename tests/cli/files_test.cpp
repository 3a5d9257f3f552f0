// Packed files, workbooks and node lists in; text that stays text out.
#include <nlohmann/json.hpp>

#include "support/reading.hpp"
#include "support/shell.hpp"

using namespace umvc;
using namespace test;

namespace {

const std::string make_graph =
    "umvc generate heavy-tail --core-size 20 --nodes 300 --edges 500 -o g\n";

void write_workbook(const Shell& shell) {
  shell.write(
      "x/xl/workbook.xml",
      R"(<workbook xmlns:r="r"><sheets><sheet name="Cover" r:id="1"/><sheet name="Calls" r:id="2"/></sheets></workbook>)");
  shell.write(
      "x/xl/_rels/workbook.xml.rels",
      R"(<R><R Id="1" Type="t/worksheet" Target="a.xml"/><R Id="2" Type="t/worksheet" Target="/xl/b.xml"/>
                 <R Id="3" Type="t/sharedStrings" Target="s.xml"/><R Id="4" Type="t/styles" Target="y.xml"/></R>)");
  shell.write("x/xl/s.xml",
              "<sst><si><t>From</t></si><si><r><t>T</t></r><r><t>o</t></r><rPh><t>x</t></rPh></"
              "si><si><t>Date</t></si></sst>");
  shell.write("x/xl/y.xml", R"(<s><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/></cellXfs></s>)");
  shell.write(
      "x/xl/a.xml",
      "<worksheet><sheetData><row><c><v>1</v></c><c><v>2</v></c></row></sheetData></worksheet>");
  shell.write(
      "x/xl/b.xml",
      R"(<worksheet><sheetData><row r="2"><c r="B2" t="s"><v>0</v></c><c t="s"><v>1</v></c><c r="E2" t="s"><v>2</v></c></row>
                 <row><c r="B3" t="inlineStr"><is><t>Lee, "A"</t></is></c><c><v>4.9E+3</v></c><c r="E3" s="1"><v>45322.5</v></c></row>
                 </sheetData></worksheet>)");
  REQUIRE(shell.run("cd x && zip -qr ../book.xlsx .").status == 0);
}

}  // namespace

TEST_CASE("packed files read like plain ones and any cut or flipped byte is an error") {
  const Shell shell;
  REQUIRE(shell
              .run(make_graph + R"(set -e
    for tool in gzip bzip2 xz zstd; do (head -n 100 g | $tool -c; tail -n +101 g | $tool -c) > two.$tool; $tool -c < g > one.$tool; done
    mkdir k; cp g k/out.g; echo about > k/README.g; echo about > k/meta.g
    tar -cjf k.tar.bz2 k; tar -czf k.tgz k; zip -qr k.zip k
    cp g k/other; tar -cf both.tar k; zip -qr both.zip k)")
              .status == 0);
  const std::string expected = edges_in(shell.read("g"));
  for (const char* name : {"one.gzip", "one.bzip2", "one.xz", "one.zstd", "two.gzip", "two.bzip2",
                           "two.xz", "two.zstd", "k.tar.bz2", "k.tgz", "k.zip"}) {
    INFO(name);
    const std::string bytes = shell.read(name);
    CHECK((edges_in(bytes) == expected));
    for (std::size_t at = bytes.size() - 1; at > 40; at -= at + 30 > bytes.size() ? 1U : 37U) {
      CAPTURE(at);
      if (name[0] != 't') REQUIRE(error_in(bytes.substr(0, at)) != "no error");
      std::string flipped = bytes;
      flipped[at] = static_cast<char>(~flipped[at]);
      // Some bytes, such as a member's date, are not part of the data.
      REQUIRE((error_in(flipped) != "no error" || edges_in(flipped) == expected));
    }
  }
  for (const char* name : {"both.tar", "both.zip"})
    CHECK(parse_input(shell.read(name), "f").report.files.size() == 2);
  CHECK(shell.run("umvc rank < one.zstd | cmp - <(umvc rank g)").status == 0);
}

TEST_CASE("a workbook reads as its sheet") {
  const Shell shell;
  write_workbook(shell);
  const Input input = parse_input(shell.read("book.xlsx"), "f", {.times = Times::keep});
  CHECK(edge_text(input.graph) == "4900-Lee, \"A\"");
  CHECK(input.timeline.value().start() == 1706702400);
  CHECK_HAS(error_in(shell.read("book.xlsx"), {.sheet = "Other"}), "no sheet \"Other\"");
}

TEST_CASE("what edges writes reads back as the same graph") {
  const Shell shell;
  const std::vector<std::string> labels{
      "source", "target",  "a\tb", "a\nb", "a\r", " pad ",         "\"q\"", "x\"y",  "#tag",
      "% c",    "a,b",     "a;b",  "=1+1", "-",   "---",           "1.0",   "1",     "007",
      "back\\", "\x1b[1m", "é",    "NA",   "{",   "\xef\xbb\xbfz", "sep=,", "Source"};
  nlohmann::json rows;
  for (const std::string& source : labels) {
    for (const std::string& target : labels)
      rows.push_back({{"source", source}, {"target", target}});
  }
  shell.write("g.json", rows.dump());
  const Graph graph = read_graph(shell.path("g.json"), {.keep_directions = true});
  REQUIRE(graph.node_count() == labels.size());
  for (const char* style : {"tsv", "json", "csv --raw"}) {
    INFO(style);
    CHECK((edges_in(shell.run(std::string("umvc edges g.json --directed --to ") + style).out,
                    {.keep_directions = true}) == edge_text(graph)));
  }
  for (const char* style : {"ids", "tsv"}) {
    REQUIRE(shell.run(std::string("umvc rank g.json -o list --to ") + style).status == 0);
    CHECK(read_node_list(shell.path("list"), graph).nodes.size() == labels.size());
  }
}

TEST_CASE("CSV guards formulas and says so once") {
  const Shell shell;
  const Outcome outcome =
      shell.run("printf '=A1 @b\\n+49 -5\\n' | umvc edges --directed --to csv --no-header | sort");
  CHECK(outcome.out == "'+49,-5\n'=A1,'@b\n");
  CHECK_HAS(outcome.err, "--raw");
  CHECK(outcome.err.find("--raw") == outcome.err.rfind("--raw"));
  CHECK_HAS(shell.run("printf 'a b\\n\\033[2Jc\\n' | umvc edges").err, "\"\\x1b[2Jc\"");
}

TEST_CASE("a node list reads the same however it was saved") {
  const Shell shell;
  const Graph graph = graph_of("1-2 2-3 3-4");
  for (const char* text :
       {"2\n3\n", "\xef\xbb\xbfnode\r\n2\r\n3\r\n2\r\n", "Watched\n 2 \n\n# note\n\"3\"",
        "2.0\n3.0\n", "2,3\n", "\"\",\"x\"\n\"1\",2\n\"2\",3\n", "rank\tnode\n2\t3\n1\t2\n",
        "2,\n3,\n"}) {
    INFO(text);
    shell.write("list", text);
    CHECK(read_node_list(shell.path("list"), graph).labels == std::vector<std::string>{"2", "3"});
  }
  shell.write("list", "Lee, ANN\nbob\n");
  GraphBuilder builder;
  builder.add_edge("lee, ann", "bob");
  CHECK(read_node_list(shell.path("list"), builder.build(), {.ignore_case = true}).nodes.size() ==
        2);
}

TEST_CASE("a day as the upper limit of a window includes that day") {
  CHECK(Shell()
            .run("printf 'a,b,2024-01-01T23:00\\nc,d,2024-01-02T23:00\\ne,f,2024-01-03T00:00\\n' | "
                 "umvc edges --directed --no-header --since 2024-01-02 --until 2024-01-02")
            .out == "c\td\n");
}
