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

TEST_CASE("every command warns of an option that has no effect, and its advice holds") {
  const Shell box;
  box.write("star", "a b\na c\na d\n");
  box.write("core-star", "a\n");
  box.run("umvc generate mail -o mail");
  for (const auto& [command, option] : std::initializer_list<std::pair<std::string, std::string>>{
           {"bounds star", "--pairs"},
           {"cover star", "--pairs"},
           {"contain star --core-size 1", "--pairs"},
           {"diagnose star", "--pairs"},
           {"edges star", "--pairs"},
           {"cover star", "--time-limit=5"},
           {"bounds star --no-exact", "--time-limit=5"},
           {"diagnose star", "--time-zone=+01:00"},
           {"diagnose star", "--time-format=seconds"},
           {"rank mail", "--split=+"},
           {"rank star --to graphml", "--no-header"},
           {"rank star --to graphml", "--with-contacts"},
           {"evaluate star --method degree", "--covers=5"},
           {"evaluate star --method degree --covers 300", "--sampler=fast"},
           {"evaluate star", "--rule=off"},
           {"evaluate star", "--direction=use"},
           {"evaluate star --method all --covers 5 --rule off", "--people=off"},
           {"generate mail", "--to=json"},
           {"generate mail --flatten", "--delivery-headers"},
           {"bounds mail", "--time-limit=5"},
           {"bounds --neighborhoods star", "--no-exact"},
           {"contain star --core-size 1 --no-exact", "--time-limit=5"}}) {
    INFO(command << " " << option);
    const std::string run = "umvc " + command;
    CHECK(box.run(run).succeeded_without("not used"));
    CHECK_HAS(box.run(std::string(run).append(" ").append(option)).error_with_status(0),
              option.substr(0, option.find('=')).append(" was not used"));
  }
  CHECK_HAS(box.run("umvc rank mail --method umvc --core-size 5").error_with_status(2),
            "need --method attribution");
  const Outcome stars = box.run(
      "{ echo from,to; for n in $(seq 60); do echo hub$((n % 2))@x,p$n@y; done; } | umvc rank "
      "--messages --pairs");
  CHECK_HAS(stars.err, "2 nodes appear in at least one of 300 random minimal vertex covers");
  CHECK(stars.succeeded_without("little sign"));
  CHECK_HAS(box.run("umvc rank star --sede 1").error_with_status(2), "there is no option --sede");
  CHECK_HAS(box.run("umvc rank star --regroup").error_with_status(2), "--regroup needs a value");
  CHECK_HAS(box.run("umvc rnak star").error_with_status(2), "there is no command \"rnak\"");
}
