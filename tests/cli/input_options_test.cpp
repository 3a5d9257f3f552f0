// Each input option reaches the reader from the command line.
#include <nlohmann/json.hpp>

#include <set>

#include "support/reading.hpp"
#include "support/shell.hpp"

using namespace umvc;
using namespace test;

TEST_CASE("the input options take effect") {
  struct Case {
    std::string options, text, nodes;
  };
  const Shell shell;
  for (const auto& [options, text, nodes] : std::vector<Case>{
           {"--quote '~'", "~a,x~,b\nb,c\n", "a,x b c"},
           {"--quote none", "\"a,b\nb,c\n", "\"a b c"},
           {"--delimiter '§'", "a§b\nb§c\n", "a b c"},
           {"--comments none", "#a b\nb c\n", "#a b c"},
           {"--missing NA,x", "a b\nb NA\nx c\n", "a b"},
           {"--country-code +44", "07700900001,a\n+447700900001,b\n", "+447700900001 a b"},
           {"--columns s,t+u", "s,t,u\na,b,c\n", "a b c"},
           {"--encoding latin2", "\xb1 b\n", "b ą"},
           {"--format sets", "a x;b;c\nb;d\n", "a x b c d"},
           {"--format sets --quote \"'\"", "'a x' b c\nb d\n", "a x b c d"}}) {
    INFO(options);
    shell.write("f", text);
    std::set<std::string> labels;
    for (const auto& row : nlohmann::json::parse(shell.run("umvc rank f --to json " + options).out))
      labels.insert(row.at("node").get<std::string>());
    CHECK(join({labels.begin(), labels.end()}, " ") == nodes);
  }
}

TEST_CASE("a year that ends the window and leaves no row is explained") {
  const Shell shell;
  shell.write("f", "a,b,2024-01-31\nb,c,2024-02-01\n");
  CHECK_HAS(shell.run("umvc rank f --until 2024").err, "a bare number is seconds");
}
