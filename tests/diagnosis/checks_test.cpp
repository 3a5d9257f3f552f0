// Each check by its `Doubt`, on evidence that is written out and comes from no method.
#include "diagnosis/checks.hpp"

#include <functional>
#include <set>

#include "diagnosis/conclusion.hpp"
#include "diagnosis/size.hpp"
#include "support/catch.hpp"

using namespace umvc;

namespace {

using Doubts = std::vector<Doubt>;
using Change = std::function<void(Evidence&)>;

/// 100 of 2,000 nodes touch all 5,000 edges, and seldom each other.
Evidence clear_core() {
  return {.nodes = 2000,
          .records = 5000,
          .members = 100,
          .expected = 100,
          .inner_share = 0.1,
          .cover_size = 100,
          .fit = {.size = 100, .needed = 100, .outsider_degree = 2.4}};
}

Evidence changed(const Change& change, Evidence evidence = clear_core()) {
  change(evidence);
  return evidence;
}

Doubts doubts_in(const Evidence& evidence) {
  return find_doubts(evidence, estimate_size(evidence, {}), {});
}

RuleEvidence rule_of(RuleExtent extent, bool is_given_whole = false) {
  return {.size = 100,
          .coverage = 1,
          .extent = extent,
          .is_given_whole = is_given_whole,
          .has_inner_records = true,
          .shown = 100};
}

/// For each doubt that can stand alone, a change to `clear_core` that raises it.
std::vector<std::pair<Doubt, Change>> causes() {
  return {
      {Doubt::flattened_messages,
       [](Evidence& e) {
         e.reading.if_regrouped = {{5, 0.99, 0.3}};
       }},
      {Doubt::few_records, [](Evidence& e) { e.records = 19; }},
      {Doubt::large_core,
       [](Evidence& e) {
         e.nodes = 200;
         e.fit.is_one_way = true;
       }},
      {Doubt::split_answers,
       [](Evidence& e) {
         e.pools = {{PoolKind::mirror, 1900, 5, 5}};
       }},
      {Doubt::rival_rule, [](Evidence& e) { e.rival = RivalEvidence{1900}; }},
      {Doubt::rival_fit, [](Evidence& e) { e.fit.disagreement = 0.9; }},
      {Doubt::mirror, [](Evidence& e) { e.fit.only_sending_share = 0.99; }},
      {Doubt::inward_core, [](Evidence& e) { e.inner_share = 0.6; }},
      {Doubt::wide_range, [](Evidence& e) { e.cut.hidden_people = 200; }},
      {Doubt::disputed_size, [](Evidence& e) { e.facts.size = 300; }},
      {Doubt::many_strays, [](Evidence& e) { e.strays = 2500; }},
      {Doubt::pairs_of_messages, [](Evidence& e) { e.reading.is_pairs_of_messages = true; }},
      {Doubt::misread, [](Evidence& e) { e.reading.is_in_doubt = true; }},
      {Doubt::regrouped_by_node, [](Evidence& e) { e.reading.most_regrouped_messages = 1; }},
      {Doubt::coarse_times, [](Evidence& e) { e.reading.has_coarse_times = true; }},
      {Doubt::needless_regrouping,
       [](Evidence& e) {
         e.reading.regrouped = {{100, 1, 0.98}};
       }},
  };
}

Doubts doubts_excused_by(const RuleEvidence& rule) {
  Doubts excused;
  for (const auto& [doubt, cause] : causes()) {
    Evidence evidence = changed(cause);
    evidence.rule = rule;
    if (doubts_in(evidence).empty()) excused.push_back(doubt);
  }
  return excused;
}

}  // namespace

TEST_CASE(
    "each cause raises its own doubt, which makes the verdict unclear and has its own words") {
  REQUIRE(doubts_in(clear_core()).empty());
  const Ranking clear = conclude({{}, clear_core()});
  CHECK(clear.verdict == Verdict::core);
  std::set<std::string> reasons{clear.reason};
  for (const auto& [doubt, cause] : causes()) {
    INFO(static_cast<int>(doubt));
    CHECK(doubts_in(changed(cause)) == Doubts{doubt});
    const Ranking ranking = conclude({{}, changed(cause)});
    CHECK(ranking.verdict == Verdict::unclear);
    CHECK(reasons.insert(ranking.reason).second);
  }
}

TEST_CASE("evidence that only resembles a cause raises no doubt") {
  const std::vector<Change> changes{
      [](Evidence& e) {
        e.reading.if_regrouped = {{100, 1, 0.98}};
      },
      [](Evidence& e) {
        e.reading.regrouped = {{100, 0.99, 0.3}};
      },
      [](Evidence& e) { e.reading.most_regrouped_messages = 50; },
      [](Evidence& e) { e.records = 20; },
      [](Evidence& e) { e.nodes = 300; },
      [](Evidence& e) { e.strays = 1000; },
      [](Evidence& e) { e.facts.size = 102; },
      [](Evidence& e) { e.fit = {.size = 100, .needed = 100, .only_sending_share = 1}; },
      [](Evidence& e) {
        e.fit.only_sending_share = 1;
        e.fit.has_known_receivers = true;
      },
      [](Evidence& e) {
        e.rival = RivalEvidence{1900};
        e.fit.is_one_way = true;
      },
      [](Evidence& e) {
        e.rival = RivalEvidence{1900};
        e.fit.outsider_degree = 1;
      }};
  for (std::size_t at = 0; at < changes.size(); ++at) {
    INFO(at);
    CHECK(doubts_in(changed(changes[at])).empty());
  }
}

TEST_CASE("a large core means a whole network only if nothing else accounts for it") {
  const Evidence whole = changed([](Evidence& e) { e.nodes = 200; });
  CHECK(doubts_in(whole) == Doubts{Doubt::whole_network, Doubt::large_core});
  CHECK(conclude({{}, whole}).verdict == Verdict::none);
  for (const Change& account : std::vector<Change>{
           [](Evidence& e) { e.records = 19; }, [](Evidence& e) { e.fit.is_one_way = true; },
           [](Evidence& e) { e.facts.members = 1; }, [](Evidence& e) { e.facts.outsiders = 1; },
           [](Evidence& e) { e.facts.size = 100; },
           [](Evidence& e) {
             e.reading.if_regrouped = {{5, 0.99, 0.3}};
           },
           [](Evidence& e) { e.rule = rule_of(RuleExtent::unknown); }})
    CHECK(verdict_under(doubts_in(changed(account, whole))) == Verdict::unclear);
}

TEST_CASE("the verdict is the lowest that any doubt allows, in any order") {
  CHECK(verdict_under({}) == Verdict::core);
  CHECK(verdict_under(Doubts{Doubt::misread, Doubt::whole_network}) == Verdict::none);
  CHECK(verdict_under(Doubts{Doubt::whole_network, Doubt::misread}) == Verdict::none);
}

TEST_CASE("a rule excuses only the doubts that it says something about") {
  CHECK(doubts_excused_by(rule_of(RuleExtent::part)).empty());
  CHECK(doubts_excused_by(rule_of(RuleExtent::unknown)).empty());
  CHECK(doubts_excused_by(rule_of(RuleExtent::whole)) ==
        Doubts{Doubt::large_core, Doubt::inward_core});
  CHECK(doubts_excused_by(rule_of(RuleExtent::whole, true)) ==
        Doubts{Doubt::large_core, Doubt::rival_rule, Doubt::rival_fit, Doubt::mirror,
               Doubt::inward_core, Doubt::wide_range});
  RuleEvidence one_side = rule_of(RuleExtent::whole);
  one_side.has_inner_records = false;
  CHECK(doubts_excused_by(one_side).empty());
}

TEST_CASE("the range lies within what the user knows") {
  const auto range = [](const FactEvidence& facts) {
    const Evidence evidence = changed([&](Evidence& e) { e.facts = facts; });
    const SizeEstimate size = size_to_report(evidence, estimate_size(evidence, {}));
    return std::pair(size.low, size.high);
  };
  const auto [low, high] = range({});
  CHECK((low < 98 && high > 103));
  CHECK(range({.members = 98}).first == 98);
  CHECK(range({.outsiders = 1897}).second == 103);
  CHECK(range({.members = 100, .outsiders = 1900}) == range({.size = 100}));
  CHECK(range({.size = 100}) == std::pair<std::size_t, std::size_t>(100, 100));
}
