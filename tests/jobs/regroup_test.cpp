// Pairs that were made from messages.
#include <fmt/format.h>

#include "base/random.hpp"
#include "support/catch.hpp"
#include "support/messages.hpp"
#include "support/shell.hpp"

using namespace umvc;
using namespace test;

TEST_CASE("pairs are put back together by time, by sender or by neighbourhood") {
  const std::string rows = "a b 10\na c 10\na c 10\nb a 10\na d 20\nd d 20\n";
  CHECK(messages_in(rows, {.regroup = Regroup::time}) == "a>b+c a>d b>a");
  CHECK(messages_in(rows, {.regroup = Regroup::sender}) == "a>b+c+d b>a");
  CHECK(messages_in(rows, {.regroup = Regroup::clique}) == ">a+b >a+b+c+d >a+c >a+d");
  CHECK(messages_in(rows, {.until = 15, .regroup = Regroup::sender}) == "a>b+c b>a");
  CHECK_HAS(message_of<InputError>([] { parse_input("a b\n", "f", {.regroup = Regroup::time}); }),
            "time");
  CHECK_HAS(message_of<InputError>([] {
              parse_input("graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] ]",
                          "f.gml", {.regroup = Regroup::sender});
            }),
            "no direction");
}

TEST_CASE("flattened mail is noticed, and regrouping gives its owners") {
  const Shell shell;
  shell.run("umvc generate mail --core-size 6 --messages 1500 --flatten -o flat --core-out owners");
  for (const std::string command : {"diagnose", "explain"})
    CHECK_HAS(shell.run("umvc " + command + " -q flat").err,
              "--regroup time puts them back together");
  CHECK_HAS(shell.run("umvc diagnose flat").out, "verdict\tunclear");
  CHECK_HAS(shell.run("umvc diagnose flat --regroup time").out, "verdict\tcore");
  CHECK(shell.run("umvc rank flat --regroup time --top 6 --to ids | sort").out ==
        shell.read("owners"));
  const Outcome direct = shell.run("umvc rank flat --regroup time");
  REQUIRE(direct.status == 0);
  CHECK(shell.run("umvc messages flat --regroup time | umvc rank --messages").out == direct.out);
  CHECK_HAS(shell.run("umvc rank flat --regroup time --pairs").error_with_status(2),
            "only one of --pairs and --regroup");
}

TEST_CASE("regrouping pairs that were recorded as pairs gets no verdict of core") {
  const Outcome outcome = Shell().run(
      "umvc generate heavy-tail --core-size 30 --nodes 900 --edges 1500 | awk 'NR > 1 { print $1, "
      "$2, 1700000000 + NR }' | umvc diagnose --regroup time");
  CHECK_HAS(outcome.out, "verdict\tunclear");
  CHECK_HAS(outcome.out, "may not be flattened messages");
  const Outcome by_sender = Shell().run(
      "umvc generate heavy-tail --core-size 30 --nodes 900 --edges 1500 | umvc diagnose --regroup "
      "sender");
  CHECK_HAS(by_sender.out, "verdict\tunclear");
}

TEST_CASE("a dense whole network gets no verdict of core when it is regrouped") {
  Random random(1);
  std::string rows;
  for (int source = 0; source < 300; ++source) {
    for (int target = 0; target < source; ++target) {
      if (random.below(10U) < (target < 10 ? 6U : 1U))
        rows += fmt::format("{} {} {}\n", source, target, 1700000000 + 3600 * source + target % 2);
    }
  }
  for (const Regroup how : {Regroup::sender, Regroup::clique, Regroup::time}) {
    const Input input = parse_input(rows, "f", {.regroup = how});
    CHECK(diagnose(input).verdict == Verdict::unclear);
    CHECK_HAS(rank_input(input, default_method(input), {}).reason, "any dense network");
  }
}

TEST_CASE("the real datasets are called flattened only where they were") {
  const auto folder = shared_file("recorded");
  if (!folder) return;
  const auto file_of = [&](const std::string& name) {
    return std::vector{*folder / name / (name + ".txt")};
  };
  for (const std::string name :
       {"email-Clinton", "flights-India", "trade-RICardo", "diaries-NSW"}) {
    const Diagnosis found =
        diagnose(read_input(file_of(name), {.times = Times::keep, .keep_directions = true}));
    CHECK(contains(found.ranking.reason, "again with `regroup=time`") == (name == "email-Clinton"));
  }
  CHECK(diagnose(read_input(file_of("email-Clinton"), {.regroup = Regroup::time})).likely_members ==
        1);
  CHECK(static_cast<double>(
            diagnose(read_input(file_of("coauthors-NTU-allpairs"), {.regroup = Regroup::clique}))
                .likely_members) == Approx(107).margin(5));
}
