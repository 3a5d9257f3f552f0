// Each input option reaches the reader from the command line, and a bad value is refused.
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
    CHECK(shell
              .run("umvc rank f --to json " + options +
                   " | sed -n 's/.*\"node\": *\"\\(.*\\)\", *\"rank.*/\\1/p' | tr -d '\\\\' | "
                   "LC_ALL=C sort | paste -s -d ' '")
              .out == nodes + "\n");
  }
}

TEST_CASE("a bad input option is wrong usage, and is named") {
  const Shell shell;
  shell.write("f", "a,b,2024-01-31\nb,c,2024-02-01\n");
  for (const auto& [options, cause] : std::vector<std::pair<std::string, std::string>>{
           {"--columns 1", "two or three columns"},
           {"--columns 1,1", "one column as both ends"},
           {"--delimiter '\"'", "not the quote"},
           {"--country-code 1000", "999"},
           {"--since 2024-03-01 --until 2024-01-01", "--since is later than --until"},
           {"--since soon", "cannot read the time"},
           {"--encoding runes", "unknown encoding"},
           {"--format runes", "there is no format"}}) {
    INFO(options);
    const Outcome outcome = shell.run("umvc rank f " + options);
    CHECK(outcome.status == 2);
    CHECK_HAS(outcome.err, cause);
  }
  CHECK_HAS(shell.run("umvc rank f --until 2024").err, "a bare number is seconds");
}
