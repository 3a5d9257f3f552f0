// One person is one node: the options that merge labels, and the warnings that name them.
#include "base/text.hpp"
#include "support/reading.hpp"
#include "support/shell.hpp"

using namespace umvc;
using namespace test;

TEST_CASE("labels at every integer boundary stay themselves, in graphs of any size") {
  std::vector<std::string> labels;
  for (const int bits : {6, 8, 15, 16, 24, 30, 31, 32, 53, 63}) {
    for (const std::uint64_t step : {0U, 1U, 2U})
      labels.push_back(std::to_string((std::uint64_t{1} << bits) - 1 + step));
  }
  labels.insert(labels.end(), {"0", "99999999", "100000000", "18446744073709551615",
                               "18446744073709551616", "-1", "-2147483648"});
  // Few rows are numbered through a directory, and many through a bitmap.
  for (const unsigned filler : {0U, 3000U}) {
    std::string rows;
    for (unsigned row = 0; row < filler; ++row) rows += "2 " + std::to_string(row % 50 + 3) + "\n";
    for (const std::string& label : labels) {
      for (const std::string other : {"1", "text"}) {
        INFO(label << " and " << other << " after " << filler << " rows");
        const Graph graph =
            parse_input(join({rows, label, " ", other, "\n"}, ""), "f", {.header = Header::absent})
                .graph;
        REQUIRE(graph.node_count() == (filler > 0 ? 53 : 2));
        CHECK(graph.label(graph.neighbors(graph.find(other).value())[0]) == label);
      }
    }
  }
  // Enough rows for the bitmap to reach 2^24, and for several blocks.
  std::string rows;
  for (unsigned row = 0; row < 600000; ++row) rows += "2 " + std::to_string(row + 70000) + "\n";
  for (const std::string label : {"16777215", "16777216", "2147483647", "2147483648"}) {
    const Graph graph = parse_input(join({rows, "1 ", label, "\n"}, ""), "f").graph;
    CHECK(graph.node_count() == 600003);
    CHECK(graph.label(graph.neighbors(graph.find("1").value())[0]) == label);
  }
}

TEST_CASE("aliases follow chains, and a conflict or a cycle is an error") {
  const std::string rows = "from,to\na,x\nb,y\nc,a\n";
  CHECK(edges_in(rows, {.aliases = {{"a", "b"}, {"b", "c"}}}) == "c-x c-y");
  CHECK(edges_in(rows, {.ignore_case = true, .aliases = {{"A", "B"}}}) == "b-c b-x b-y");
  CHECK_HAS(error_in(rows, {.aliases = {{"a", "b"}, {"a", "c"}}}), "stands for both");
  CHECK_HAS(error_in(rows, {.aliases = {{"a", "b"}, {"b", "a"}}}), "cycle");
  CHECK_HAS(warnings_in(rows, {.aliases = {{"p", "q"}}}), "none of the aliases");
  CHECK_HAS(warnings_in(rows, {.aliases = {{"p", "a"}}}), "none of the aliases");
  CHECK(warnings_in("from,to\n1.0,2.0\n1.0,4.0\n", {.aliases = {{"1.0", "3.0"}}}).empty());

  const Shell shell;
  shell.write("g", rows);
  shell.write("core", "a\n");
  for (const char* aliases : {"alias\tnode\na\tc\nb\tc\n", "a,c\nb,c\n"}) {
    shell.write("aliases", aliases);
    CHECK_HAS(shell.run("umvc bounds g --aliases aliases --core core").out, "is_cover\t1");
  }
  shell.write("aliases", "a,c\nb\n");
  CHECK_HAS(shell.run("umvc edges g --aliases aliases").err, "aliases:2:");
}

TEST_CASE("phone numbers take their country's rule, and only when asked") {
  const auto spelled = [](const std::string& number, std::uint32_t country) {
    return edges_in("from\tto\n" + number + "\tx\n", {.country_code = country});
  };
  CHECK(spelled("030 1234567", 49) == "+49301234567-x");
  CHECK(spelled("06 1234 5678", 39) == "+390612345678-x");
  CHECK(spelled("0044 20 7946 0000", 49) == "+442079460000-x");
  CHECK(spelled("+44 (0)20 7946-0000", 49) == "+442079460000-x");
  CHECK(spelled("1 (212) 555-0100", 1) == "+12125550100-x");
  CHECK(spelled("33612345601", 44) == "+33612345601-x");
  CHECK(spelled("447700900123", 1) == "+447700900123-x");
  CHECK(spelled("7700900123", 44) == "+447700900123-x");
  CHECK(spelled("112", 49) == "112-x");
  const std::string rows = "from,to\n+49301234567,a\n030 1234567,b\n";
  CHECK(parse_input(rows, "f").graph.node_count() == 4);
  CHECK_HAS(warnings_in(rows), "--country-code 49");
}

TEST_CASE("padding and accents merge only with --normalize, which a warning names") {
  for (const std::string twin : {"Zo\u00eb L ", "Zo\u00eb\u00a0L", "Zoe\u0308 L"}) {
    const std::string rows =
        "{\"from\":\"Zo\u00eb L\",\"to\":\"a\"}\n{\"from\":\"" + twin + "\",\"to\":\"b\"}\n";
    CHECK(parse_input(rows, "f").graph.node_count() == 4);
    CHECK_HAS(warnings_in(rows), "--normalize");
    CHECK(edges_in(rows, {.normalize = true}) == "Zo\u00eb L-a Zo\u00eb L-b");
  }
}

TEST_CASE("any character can be the quote, or none") {
  CHECK(edges_in("from,to\n\u00fea,b\u00fe,c\n", {.quote = U'\u00fe'}) == "a,b-c");
  CHECK(edges_in("from,to\n\"a,b\n", {.quote = 0}) == "\"a-b");
}

TEST_CASE("a row of units and a last total are skipped, also when times are read") {
  const std::string rows =
      "from,to,time,amount\n[id],[id],[s],[EUR]\n1,2,10,5\n2,3,20,5\n3,1,30,5\nTotal,3 rows,,15\n";
  for (const Times times : {Times::ignore, Times::keep}) {
    CHECK(edges_in(rows, {.times = times}) == "1-2 1-3 2-3");
    CHECK_HAS(warnings_in(rows, {.times = times}),
              R"(f:2: skipped "[id],[id],[s],[EUR]" as a row of units)");
    CHECK_HAS(warnings_in(rows, {.times = times}),
              R"(f:6: skipped "Total,3 rows,,15" as a footer)");
  }
  CHECK(edges_in("from,to\nShell,Total\nBP,Shell\nTotal,BP\n") == "BP-Shell BP-Total Shell-Total");
}
