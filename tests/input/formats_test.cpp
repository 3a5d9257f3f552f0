#include <sstream>

#include "support/reading.hpp"
#include "support/shell.hpp"

using namespace umvc;
using namespace test;
using namespace std::string_literals;

namespace {

std::string repeated(const std::string& text, int count) {
  std::string all;
  for (int at = 0; at < count; ++at) all += text;
  return all;
}

}  // namespace

TEST_CASE("formats with numbered nodes are told by their content") {
  for (const char* text :
       {"%%MatrixMarket matrix coordinate real general\n% note\n4 4 3\n1 2 .5\n3 2 1\n2 1 2\n",
        "%%MatrixMarket matrix array real symmetric\n3 3\n0\n1\n0\n0\n2\n0\n",
        "%%MatrixMarket matrix array integer general\n3 3\n0\n1\n0\n0\n0\n1\n0\n0\n0\n",
        "c note\np edge 3 2\nn 1 9\ne 1 2\ne 2 3\ns 2\n", "p sp 3 2\na 1 2 7\na 2 3 7\n",
        "p td 3 2\r\n1 2\r\nc note\r\n2 3\r\n", "% note\n4 2\n2\n1 3\n2\n\n",
        "3 2 1\n2 9\n1 9 3 9\n2 9\n", "3 2 111 2\n5 1 1 2 9\n5 1 1 1 9 3 9\n5 1 1 2 9\n",
        "*Vertices 3\n*Edges\n1 2 5 c Red\n*arcs :2 \"x\"\n4: 2 3\n",
        "*Network n\n*Vertices 3\n*Edgeslist\n2 1 3\n*Partition p\n*Vertices 3\n1\n1\n2\n",
        "*Vertices 3\n*Matrix\n0 1 0\n0 0 1\n0 0 0\n",
        "% sym unweighted\n% 2 3 3\n1 2\t1 99\n2 3\t1 98\n", "# Nodes: 3 Edges: 2\n1\t2\n2\t3\n",
        "Creator \"x\"\ngraph[node[id 1 label \"same\"]node[id 2 label \"same\"]node[id "
        "3]edge[source 1 target 2]edge[target 3 source 2]]",
        "[[1, 2], [2, 3]]", "[[1, 2, -Infinity], [2, 3, NaN], [NaN, -4, \"\\\"NaN\"]]",
        "[1,2]\n[2.0,3]\n", "#prog\n# GMT Mon\n# \n2 1 3\n1\n3\n"}) {
    INFO(text);
    CHECK(edges_in(text) == "1-2 2-3");
  }
  CHECK(edges_in("3 2\n2 1\n1 3\n", {}, "edges.graph") == "1-2 1-3 2-3");
  CHECK(edges_in("p q 1 2\nq r 3 4\n") == "p-q q-r");
  CHECK(edges_in("[1] [2]\n{A} <a@x>\n") == "<a@x>-{A} [1]-[2]");
}

TEST_CASE("formats with named nodes give the names") {
  for (
      const char* text :
      {"*Vertices 3\n1 \"a&\" 0.1 0.2\n2 b\n3 \"c é\n*Arcslist\n2 1 3\n",
       "graph [ # note\n edge [ source 7 target 8 ] node [ id 7 label \"a&amp;\" graphics [ id 1 ] "
       "] node [ id 8 label \"b\" ]\n"
       "node [ id 9 label \"c &#233;\" ] edge [ source 8 target 9 ] ]",
       R"(<graphml><key id="k" for="node" attr.name="name"/><graph><node id="n0"><data key="k">a&amp;</data></node><node id="b"/>
              <node id="n2"><data key="k">c é</data></node><edge source="n0" target="b"/><edge source="b" target="n2"/></graph></graphml>)",
       "<?xml version='1.0' encoding='ISO-8859-1'?><!-- <x> --><gexf><graph><nodes><node id='0' "
       "label='a&amp;'/><node id='1' label='b'/>"
       "<node id='2' label='c \xe9'/></nodes><edges><edge source='0' target='1'/><edge source='1' "
       "target='2'/></edges></graph></gexf>",
       R"({"links":[{"source":0,"target":1},{"source":1,"target":2}],"nodes":[{"name":"a&"},{"name":"b"},{"name":"c \u00e9"}]})",
       R"({"nodes":[{"id":"a&"},{"id":"b"},{"id":"c é"}],"links":[{"source":0,"target":1},{"source":1,"target":2}]})",
       R"({"directed":false,"graph":{"name":"g"},"nodes":[{"id":5,"label":"a&"},{"id":"b"}],"edges":[{"source":5,"target":"b"},{"target":{"id":"c é"},"source":"b"}]})",
       R"({"elements":{"nodes":[{"data":{"id":"b"}}],"edges":[{"data":{"source":"a&","target":"b"}},{"data":{"source":"b","target":"c é"}}]}})",
       "{\"from\":\"b\",\"to\":[\"a&\",\"c é\"],\"links\":7}\n{\"to\":null,\"from\":\"z\"}\n",
       "b\tpp\ta&\tc é\nlone\n"}) {
    INFO(text);
    CHECK(edges_in(text) == "a&-b b-c é");
  }
  CHECK(edges_in("a binds b c\n", {}, "net.SIF.gz") == "a-b a-c");
}

TEST_CASE("two-mode files keep their sides apart") {
  for (const char* text : {"% bip unweighted\n1 1\n1 2\n",
                           "%%MatrixMarket matrix coordinate pattern general\n1 2 2\n1 1\n1 2\n",
                           "*Vertices 3 1\n1 \"1\"\n2 \"1\"\n3 \"2\"\n*Edges\n1 2\n1 3\n"}) {
    CHECK(edges_in(text) == "left:1-right:1 left:1-right:2");
  }
}

TEST_CASE("graph formats carry times") {
  for (const char* text :
       {"% asym positive\n1 2 9 77\n", "graph [ edge [ source 1 target 2 time 77 ] ]",
        R"({"w":3,"src":1,"dst":2,"ts":77})",
        "<gexf><edge source='1' target='2' start='77'/></gexf>",
        "<graphml><key id='d' attr.name='timestamp'/><graph><edge source='1' target='2'><data "
        "key='d'>77</data></edge></graph></graphml>"}) {
    CHECK(parse_input(text, "f", {.times = Times::keep}).timeline.value().start() == 77);
  }
}

TEST_CASE("damaged and oversized and foreign files are refused") {
  for (const auto& [text, cause] : std::initializer_list<std::pair<std::string, std::string>>{
           {"%%MatrixMarket matrix coordinate pattern general\n3 3 2\n1 2\n",
            "promises 2 entry lines, and the file has 1"},
           {"%%MatrixMarket matrix coordinate pattern general\n3 3 1\n1 4\n",
            "f:3: expected a node from 1 to 3"},
           {"%%MatrixMarket matrix coordinate pattern general\n99999999999 3 1\n1 2\n",
            "within the limit"},
           {"p edge 2000000000 4000000000000\ne 1 2\n", "the file has 1"},
           {"p td 3 2\n1 2\n", "truncated"},
           {"6 7\n2 3 4\n1 3\n1 2 4 5\n1 3\n", "truncated"},
           {"*Vertices 2\n*Edges\n1 3\n", "f:3: expected a node"},
           {"*Vertices 2\n*Matrix\n0 1\n1\n", "truncated"},
           {"graph [ edge [ source 1 target 2 ]", "truncated"},
           {"graph [ node [ id 1 ] node [ id 1 ] ]", "a second node has the id"},
           {"graph [ " + repeated("a [ ", 300), "nesting"},
           {"<graphml><graph><edge source='a' target='b'/>", "truncated"},
           {"<gexf>" + repeated("<a>", 300), "nesting"},
           {"<!DOCTYPE gexf [<!ENTITY e 'b'>]><gexf><edge source='a' target='&e;'/></gexf>",
            "not expanded"},
           {"<!DOCTYPE gexf SYSTEM 'x.dtd'><gexf><edge source='a' target='b&e;'/></gexf>",
            "not expanded"},
           {R"({"links":[{"source":1,"target":2},{"source":2)", "truncated"},
           {repeated("[", 300), "nesting"},
           {R"({"source":{"0":1},"target":{"0":2}})", "orient=\"records\""},
           {"[1,2]\n[3]\n", "f:2: cannot tell which keys"},
           {"digraph g {\n a -> b\n}\n", "DOT"},
           {"<!DOCTYPE html>\n<html lang=en>\n", "HTML"},
           {"0 1 0\n1 0 1\n0 1 0\n", "adjacency matrix"}}) {
    INFO(text);
    CHECK_HAS(error_in(text), cause);
  }
  CHECK_HAS(warnings_in("# Nodes: 3 Edges: 2\n1 2\n"), "truncated");
}

TEST_CASE("text is decoded by its mark or repaired with a warning") {
  CHECK(edges_in("\xff\xfe"
                 "a\0\t\0\xe9\0\r\0\n\0"s) == "a-é");
  CHECK(edges_in("\0a\0 \0\xe9\0\n"s) == "a-é");
  CHECK(edges_in("a \xe9\x80\nb é€\n") == "a-é€ b-é€");
  CHECK_HAS(warnings_in("a \xe9\n"), "--encoding");
  CHECK(edges_in("a \xe4\n", {.encoding = "cp1251"}) == "a-д");
  CHECK_HAS(error_in("\xff\xfe"
                     "a\0 \0b\0\n"s),
            "not valid UTF-16LE");
  CHECK(edges_in(repeated("é€ 𝄞\n", 60000)) == "é€-𝄞");  // characters that straddle blocks
}

TEST_CASE("other people's files give their known counts with no options") {
  const auto expected = shared_file("formats/EXPECTED.tsv");
  if (!expected) return;
  const std::vector<std::string> lines = split(trim(read_file(*expected)), '\n');
  REQUIRE(lines.size() > 1);
  for (const std::string& line : std::span(lines).subspan(1)) {
    const std::vector<std::string> cells = split(line, '\t');
    INFO(cells[0]);
    const auto path = expected->parent_path() / cells[0];
    for (const Graph& graph : {read_graph(path), parse_input(read_file(path), "unnamed").graph}) {
      CHECK(std::to_string(graph.node_count()) == cells[2]);
      CHECK(std::to_string(graph.edge_count()) == cells[3]);
    }
  }
}

TEST_CASE("the tiny files that other tools misread give their known counts") {
  const auto cases = shared_file("inputs.tsv");
  if (!cases) return;
  const Shell shell;
  const std::vector<std::string> lines = split(trim(read_file(*cases)), '\n');
  REQUIRE(lines.size() > 1);
  for (const std::string& line : std::span(lines).subspan(1)) {
    const std::vector<std::string> cells = split(line, '\t');
    shell.write("escaped", cells[0]);
    CHECK_HAS(shell.run("printf %b \"$(cat escaped)\" | umvc edges").err,
              " " + cells[1] + " nodes, " + cells[2] + " edge");
  }
}
