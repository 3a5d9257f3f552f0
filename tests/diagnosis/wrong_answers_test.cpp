// Made-up records that are easy to be sure and wrong about, and what the user knows.
#include <fmt/format.h>

#include "base/text.hpp"
#include "support/catch.hpp"
#include "support/graphs.hpp"
#include "support/shell.hpp"

using namespace umvc;
using namespace test;

namespace {

Input read_fault(const std::string& name) {
  return read_input(std::vector{project_file("tests/diagnosis/faults/" + name + ".gz")},
                    {.keep_directions = true, .keep_deliveries = true});
}

}  // namespace

TEST_CASE("the menu pages of a crawled site are members, as its other sources are") {
  const Diagnosis found = diagnose(read_fault("site-with-menu.tsv"));
  CHECK(found.likely_members == 180);
  CHECK(found.core_size_low <= 180);
}

TEST_CASE("where either side may have been watched, both are offered and the user can choose") {
  for (const std::string name : {"mirror2.txt", "office_saas.csv", "iot_one_cloud.csv"}) {
    INFO(name);
    const Input input = read_fault(name);
    const Diagnosis found = diagnose(input);
    CHECK(found.verdict == Verdict::unclear);
    CHECK_HAS(found.ranking.reason, "may have been watched");
    const auto busy_side = std::span(found.ranking.nodes).first(found.likely_members);
    const Diagnosis told = diagnose(input, {.known_fringe = {busy_side.begin(), busy_side.end()}});
    CHECK(told.likely_members == input.node_count() - found.likely_members);
  }
  CHECK_HAS(diagnose(read_fault("office_saas.csv")).ranking.reason, "300 nodes that fit 10.1.");
}

TEST_CASE("a domain of three letters is no public suffix") {
  CHECK(diagnose(read_fault("three-letter-domain.mbox")).likely_members == 5);
  for (const auto& [domain, organisation] : {std::pair("mail.qzx.de", "qzx.de"),
                                             {"a.b.firm.co.uk", "firm.co.uk"},
                                             {"mail.firm.ne.jp", "firm.ne.jp"},
                                             {"www.school.k12.ma.us", "school.k12.ma.us"},
                                             {"mail.firm.example", "firm.example"},
                                             {"co.uk", "co.uk"},
                                             {"localhost", "localhost"},
                                             {"", ""}})
    CHECK(organisation_of(domain) == organisation);
}

TEST_CASE("Italian accounts, hosts with a final dot and numbers at a domain have their rules") {
  for (const auto& [name, pattern] : {std::pair("iban-it.csv", "IT???09991*"),
                                      {"hostdot.csv", "*.campus.example"},
                                      {"sip.csv", "sip:+447700900*@ims.example"}})
    CHECK(diagnose(read_fault(name)).ranking.rule.value().pattern == pattern);
}

TEST_CASE("true facts close the range, and never take the verdict down to none") {
  for (std::uint64_t seed = 1; seed <= 10; ++seed) {
    const GeneratedGraph generated = generate_block_model({20, 60, 0.3, 0.15, seed});
    const Graph graph = to_graph(generated);
    RankOptions facts{.known_core = core_of(graph, generated)};
    CHECK(rank_posterior(graph, facts).verdict != Verdict::none);
    for (NodeId node = 0; node < graph.node_count(); ++node) {
      if (std::ranges::count(facts.known_core, node) == 0) facts.known_fringe.push_back(node);
    }
    const SizeEstimate size = rank_posterior(graph, facts).size.value();
    CHECK((size.low == 20 && size.high == 20));
  }
}

TEST_CASE("facts choose the posterior unless a method is named") {
  const Shell shell;
  REQUIRE(shell
              .run("umvc generate heavy-tail --core-size 30 --nodes 900 --edges 1500 -o g && "
                   "umvc rank g --to ids >all && head -2 all >in && tail -2 all >out")
              .status == 0);
  for (const std::string fact : {"--known-core in", "--known-fringe out", "--core-size 30"}) {
    INFO(fact);
    CHECK(shell
              .run(fmt::format("umvc rank g {0} >a && umvc rank g {0} --method posterior | cmp a",
                               fact))
              .status == 0);
    CHECK_HAS(shell.run("umvc rank g --method umvc " + fact).error_with_status(2), "posterior");
  }
}

TEST_CASE("rank and diagnose give one verdict for one reason") {
  const Shell shell;
  for (const std::string name : {"mirror2.txt", "office_saas.csv"}) {
    const std::string path = project_file("tests/diagnosis/faults/" + name + ".gz");
    const Outcome reason = shell.run(
        fmt::format("umvc diagnose '{}' | awk -F '\\t' '$1 == \"reason\" {{ print $2 }}'", path));
    REQUIRE(reason.out.size() > 50);
    const std::string said =
        shell.run(fmt::format("umvc rank '{}' --method posterior", path)).error_with_status(0);
    CHECK_HAS(said, "the verdict is unclear");
    CHECK_HAS(said, reason.out);
  }
}
