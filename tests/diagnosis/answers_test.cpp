// What `ask` asks, and what the answers do to the cut, the range and the verdict.
#include <fmt/format.h>

#include <functional>
#include <set>

#include "diagnosis/share.hpp"
#include "support/catch.hpp"
#include "support/graphs.hpp"
#include "support/shell.hpp"

using namespace umvc;
using namespace test;

namespace {

using IsWatched = std::function<bool(const std::string& label)>;

Input read_case(const std::string& name) {
  return read_input(std::vector{project_file("tests/" + name + ".gz")},
                    {.keep_directions = true, .keep_deliveries = true});
}

IsWatched starting_with(const std::string& prefix) {
  return [prefix](const std::string& label) { return label.starts_with(prefix); };
}

/// One round of questions.
RankOptions answered(const Input& input, const IsWatched& is_watched, RankOptions options = {}) {
  for (const Question& question : ask(input, diagnose(input, options)))
    options.answers.push_back({question.node, is_watched(input.label(question.node))});
  return options;
}

std::set<NodeId> members_of(const Diagnosis& found) {
  const auto members = std::span(found.ranking.nodes).first(found.likely_members);
  return {members.begin(), members.end()};
}

std::set<NodeId> watched_in(const Input& input, const IsWatched& is_watched) {
  std::set<NodeId> nodes;
  for (NodeId node = 0; node < input.node_count(); ++node) {
    if (is_watched(input.label(node))) nodes.insert(node);
  }
  return nodes;
}

bool holds(const Diagnosis& found, std::size_t truth) {
  return found.core_size_low <= truth && truth <= found.core_size_high;
}

/// A firm of 20 hubs and 300 staff. The staff deal only with hubs, and so do 900 outsiders.
Input hubs_and_staff() {
  GraphBuilder builder;
  for (int at = 0; at < 1200; ++at) {
    const std::string name =
        at < 300 ? fmt::format("staff{}@firm.example", at) : fmt::format("x@{}.test", at * 7919);
    builder.add_edge(name, fmt::format("hub{}@firm.example", at % 20));
    if (at % 3 == 0) builder.add_edge(name, fmt::format("hub{}@firm.example", at / 3 % 19));
  }
  Input input;
  input.graph = builder.build();
  return input;
}

const IsWatched is_in_firm = [](const std::string& label) { return label.ends_with(".example"); };

struct Truth {
  std::string name;
  Input input;
  IsWatched is_watched;
  RankOptions options{};
};

/// Each pair of rival readings, from both sides.
std::vector<Truth> truths() {
  const Input office = read_case("diagnosis/faults/office_saas.csv");
  const Input shops = read_case("diagnosis/faults/mirror2.txt");
  const Input site = read_case("diagnosis/faults/site-with-menu.tsv");
  const IsWatched is_source = [](const std::string& label) {
    return label.starts_with("https://shop.example/post/") ||
           label.starts_with("https://shop.example/menu/");
  };
  return {{"hosts", office, starting_with("10.1.")},
          {"services", office, std::not_fn(starting_with("10.1."))},
          {"payers", shops, starting_with("p")},
          {"shops", shops, starting_with("s")},
          {"payers with no rule", shops, starting_with("p"), {.rule = UseRule::off}},
          {"shops with no rule", shops, starting_with("s"), {.rule = UseRule::off}},
          {"a whole site", site, starting_with("https://shop.example/")},
          {"its sources", site, is_source},
          {"a whole firm", hubs_and_staff(), is_in_firm},
          {"its hubs", hubs_and_staff(), starting_with("hub")}};
}

}  // namespace

TEST_CASE("ten true answers settle each pair of rival readings, either way") {
  for (const auto& [name, input, is_watched, options] : truths()) {
    INFO(name);
    CHECK_HAS(diagnose(input, options).ranking.reason, "umvc ask");
    const Diagnosis found = diagnose(input, answered(input, is_watched, options));
    const std::set<NodeId> truth = watched_in(input, is_watched);
    CHECK(members_of(found) == truth);
    CHECK(holds(found, truth.size()));
    CHECK(found.verdict == Verdict::core);
  }
}

TEST_CASE("one wrong answer in ten never gives core with a wrong range") {
  for (const auto& [name, input, is_watched, options] : truths()) {
    const RankOptions told = answered(input, is_watched, options);
    REQUIRE(told.answers.size() == 10);
    for (std::size_t at = 0; at < 10; ++at) {
      INFO(name << ", answer " << at);
      RankOptions wrong = told;
      wrong.answers[at].is_member = told.answers[at].is_member == false;
      const Diagnosis found = diagnose(input, wrong);
      CHECK((found.verdict != Verdict::core || holds(found, watched_in(input, is_watched).size())));
    }
  }
}

TEST_CASE("answers that fit neither reading leave the verdict unclear") {
  const Input office = read_case("diagnosis/faults/office_saas.csv");
  CHECK(diagnose(office, answered(office, starting_with(""))).verdict == Verdict::unclear);
  const Input firm = hubs_and_staff();
  bool is_next_watched = true;
  const auto every_other = [&](const std::string&) { return is_next_watched = !is_next_watched; };
  const Diagnosis found = diagnose(firm, answered(firm, every_other));
  CHECK(found.verdict == Verdict::unclear);
  CHECK(holds(found, 20 + 150));
}

TEST_CASE(
    "where the likely members may be the wrong side, a rule's answers do not vouch for them") {
  for (std::uint64_t seed = 1; seed <= 3; ++seed) {
    const GeneratedGraph made = generate_block_model({60, 90, 0, 0.2, seed});
    // With no rule, nothing in the records says which side was watched.
    for (const bool has_rule : {true, false}) {
      std::vector<std::string> labels = generate_labels(made, LabelKind::ipv4, 20, seed);
      GraphBuilder builder;
      for (const auto [source, target] : made.edges)
        builder.add_edge(labels[source - 1], labels[target - 1]);
      Input input;
      input.graph = builder.build();
      const auto is_watched = [&](const std::string& label) {
        return std::ranges::any_of(made.core,
                                   [&](std::uint32_t at) { return labels[at - 1] == label; });
      };
      RankOptions options{.rule = has_rule ? UseRule::detect : UseRule::off};
      for (int round = 0; round < 3; ++round) {
        options = answered(input, is_watched, options);
        const Diagnosis found = diagnose(input, options);
        INFO("seed " << seed << ", round " << round << ", rule " << has_rule);
        CHECK(
            (found.verdict != Verdict::core || holds(found, watched_in(input, is_watched).size())));
      }
    }
  }
}

TEST_CASE("names that the user chose fix themselves, and do not speak for a pool") {
  const Input firm = hubs_and_staff();
  std::set<NodeId> drawn;
  for (const Question& question : ask(firm, diagnose(firm), 30)) drawn.insert(question.node);
  RankOptions options;
  for (const NodeId node : watched_in(firm, starting_with("staff"))) {
    if (options.answers.size() < 10 && !drawn.contains(node))
      options.answers.push_back({node, true});
  }
  CHECK(diagnose(firm, options).likely_members == 30);
}

TEST_CASE("no name is asked twice, and an empty answer says nothing") {
  const Input firm = hubs_and_staff();
  RankOptions options;
  std::set<NodeId> asked;
  for (int round = 0; round < 3; ++round) {
    const Diagnosis found = diagnose(firm, options);
    CHECK(found.ranking.scores == diagnose(firm).ranking.scores);
    for (const Question& question : ask(firm, found)) {
      asked.insert(question.node);
      options.answers.push_back({question.node});
    }
  }
  CHECK(asked.size() == 30);
  // Those that were left empty do not end the sample.
  CHECK(diagnose(firm, answered(firm, is_in_firm, options)).likely_members == 320);
}

TEST_CASE("answers stay good under another seed, and settled pools are not asked again") {
  const Input firm = hubs_and_staff();
  RankOptions options = answered(firm, is_in_firm);
  options.seed = 99;
  const Diagnosis found = diagnose(firm, options);
  CHECK(found.likely_members == 320);
  CHECK(ask(firm, found).empty());
}

TEST_CASE("with no rival reading, the questions are the names nearest to the cut") {
  const Input input = read_input(std::vector{project_file("data/example.txt")});
  const Diagnosis found = diagnose(input);
  const std::vector<Question> questions = ask(input, found, 6);
  REQUIRE(questions.size() == 6);
  const auto near = std::span(found.ranking.nodes).subspan(found.likely_members - 3, 9);
  for (const Question& question : questions) CHECK(std::ranges::count(near, question.node) == 1);

  const NodeId first = questions[0].node;
  CHECK(diagnose(input, {.answers = {{first, true}}}).ranking.scores ==
        diagnose(input, {.known_core = {first}}).ranking.scores);
  CHECK_THROWS_AS(diagnose(input, {.known_fringe = {first}, .answers = {{first, true}}}),
                  InputError);
}

TEST_CASE("an answer for a doubtful address makes one person or two") {
  const auto person_of = [](const Diagnosis& found, NodeId node) {
    const std::vector<NodeId>& nodes = found.ranking.nodes;
    return found.ranking
        .persons[static_cast<std::size_t>(std::ranges::find(nodes, node) - nodes.begin())];
  };
  for (const Input& input : {read_case("people/owners/forwarded-to-nicknames.mbox"),
                             read_input(std::vector{project_file("data/mail.mbox")})}) {
    const Diagnosis open = diagnose(input);
    const Question question = ask(input, open).at(0);
    CHECK_HAS(question.reason, "a second address of");
    const Diagnosis one = diagnose(input, {.answers = {{question.node, true}}});
    CHECK(members_of(one) == members_of(open));
    CHECK(members_of(one).contains(person_of(one, question.node)));
    const Diagnosis two = diagnose(input, {.answers = {{question.node, false}}});
    CHECK(person_of(two, question.node) == question.node);
    CHECK(!members_of(two).contains(question.node));
  }
}

TEST_CASE("a known owner does not push a small mailbox below the cut") {
  const Input input = read_case("people/owners/one-large-mailbox.mbox");
  const Diagnosis open = diagnose(input);
  REQUIRE(open.likely_members == 4);
  CHECK(members_of(diagnose(input, {.known_core = {open.ranking.nodes[1],
                                                   open.ranking.nodes[2]}})) == members_of(open));
}

TEST_CASE("a pool is taken or rejected only on several answers that nearly agree") {
  const auto share = [](std::size_t agreeing, std::size_t disagreeing) {
    return PoolShare({.agreeing = agreeing, .disagreeing = disagreeing}, {});
  };
  CHECK((share(10, 0).is_taken && !share(10, 0).is_open));
  CHECK((share(9, 1).is_taken && share(9, 1).is_open));
  CHECK(!share(2, 0).is_taken);
  CHECK((share(0, 10).is_rejected && share(0, 10).median == 0));
  CHECK((!share(1, 9).is_rejected && !share(5, 5).is_taken));
  const PoolShare many = share(3000, 7000);
  CHECK((many.low > 0.25 && many.high < 0.3 && !many.is_open));
}

TEST_CASE("ten answers find the networks of a country that deal only with its hubs") {
  const auto folder = shared_file("grouped");
  if (!folder) return;
  const Input input = read_input(std::vector{*folder / "bgp-Bangladesh/bgp-Bangladesh.txt"},
                                 {.keep_directions = true});
  const NodeList core = read_nodes_of(input, *folder / "bgp-Bangladesh/core-bgp-Bangladesh.txt");
  const auto is_listed = [&](const std::string& label) {
    return std::ranges::count(core.labels, label) > 0;
  };
  const auto table =
      std::make_shared<NodeTable>(read_node_table(input, *folder / "countries-bgp-Bangladesh.csv"));
  CHECK(members_of(diagnose(input, answered(input, is_listed, {.node_table = table}))) ==
        watched_in(input, is_listed));
}
