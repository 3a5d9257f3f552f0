#include <algorithm>
#include <fstream>

#include "base/random.hpp"
#include "support/catch.hpp"
#include "support/datasets.hpp"
#include "support/shell.hpp"

using namespace umvc;
using namespace test;

namespace {

Diagnosis diagnose_graph(const Graph& graph, const RankOptions& options = {}) {
  return diagnose(Input{graph, {}, {}}, options);
}

DirectionFinding direction_in(const Diagnosis& diagnosis) {
  return diagnosis.ranking.posterior.value().direction;
}

/// Each of `members` of 600 nodes names a few others, as in a survey.
Graph survey_of(unsigned members, bool sorts_ends) {
  Random random(1);
  GraphBuilder builder({.keep_directions = true});
  for (unsigned member = 0; member < members; ++member) {
    for (unsigned answer = 1 + random.below(6U); answer > 0; --answer) {
      std::array ends{std::to_string(member * 7 % 600), std::to_string(random.below(600U))};
      if (sorts_ends) std::ranges::sort(ends);
      builder.add_edge(ends[0], ends[1]);
    }
  }
  return builder.build();
}

}  // namespace

TEST_CASE("a clean cliff gives the size and the cut, in a large graph too") {
  for (const HeavyTailOptions options :
       {HeavyTailOptions{70, 5000, 7000}, {1000, 150000, 260000}}) {
    const Diagnosis diagnosis =
        diagnose_graph(to_graph(generate_heavy_tail(options)), {.covers = 50});
    CHECK(diagnosis.verdict == Verdict::core);
    CHECK(static_cast<double>(diagnosis.core_size) == Approx(options.core_size).epsilon(0.05));
    CHECK(static_cast<double>(diagnosis.likely_members) == Approx(options.core_size).epsilon(0.05));
    CHECK(diagnosis.core_size_low <= options.core_size);
    CHECK(diagnosis.core_size_high >= options.core_size);
    CHECK(diagnosis.lower_bound <= options.core_size);
    CHECK(diagnosis.strays == 0);
  }
}

TEST_CASE("a whole network has no core, and a handful of edges says nothing") {
  Random random(1);
  CHECK(diagnose_graph(random_graph(400, 0.015, random)).verdict == Verdict::none);
  CHECK(diagnose_graph(graph_of("a-b a-c a-d a-e a-f")).verdict == Verdict::unclear);
  CHECK_HAS(message_of<InputError>([&] { diagnose_graph(Graph()); }),
            "no edge or message to diagnose");
}

TEST_CASE("rows that all start at a member are noticed, and sorted ends are not") {
  const Graph survey = survey_of(200, false);
  const Diagnosis one_way = diagnose_graph(survey);
  CHECK(direction_in(one_way) == DirectionFinding::one_way);
  CHECK_HAS(one_way.ranking.notes.at(0), "one-way");
  for (const NodeId node : std::span(one_way.ranking.nodes).first(195))
    REQUIRE(std::ranges::count(survey.directions(node), Direction::in) < survey.degree(node));

  const Graph sorted = survey_of(200, true);
  CHECK(direction_in(diagnose_graph(sorted)) == DirectionFinding::uninformative);
  CHECK((rank_posterior(sorted).nodes ==
         rank_posterior(sorted, {.direction = UseDirection::ignore}).nodes));
}

TEST_CASE("the commands say when to doubt a ranking") {
  const Shell shell;
  shell.run(
      "umvc generate heavy-tail --core-size 30 --nodes 900 --edges 1500 -o core\n"
      "umvc generate sbm --core-size 200 --nodes 200 -p 0.03 -q 0 -o whole\n"
      "umvc generate mail -o mail");
  CHECK_HAS(shell.run("umvc rank whole").err, "umvc diagnose");
  CHECK(shell.run("umvc rank core").succeeded_without("diagnose"));
  for (const std::string command :
       {"rank core --method posterior", "diagnose core", "diagnose mail"})
    CHECK_HAS(shell.run("umvc " + command + " --core-size 3").err, "below the proved lower bound");
  CHECK(shell.run("umvc diagnose core | head -8 | cut -f 1 | xargs").out ==
        "quantity verdict method core_size core_size_low core_size_high lower_bound strays\n");
  CHECK_HAS(shell.run("umvc diagnose mail").out, "verdict\tcore\nmethod\tattribution\n");
  CHECK_HAS(shell.run("umvc diagnose core --report core").error_with_status(2),
            "core is already an input");
}

TEST_CASE("the real datasets with one-way rows are recovered") {
  for (const std::string name :
       {"chip-Lee2002", "genetic-Tong2004", "ppi-Ho2002", "ppi-Gavin2006", "survey-Korea1973"}) {
    INFO(name);
    const auto folder = shared_file("found/" + name);
    if (!folder) return;
    std::ifstream core(*folder / ("core-" + name + ".txt"));
    const RealDataset dataset{
        read_input(std::vector{*folder / (name + ".txt")}, {.keep_directions = true}),
        {std::istream_iterator<std::string>(core), {}}};
    const Graph& graph = dataset.input.graph;
    CHECK(dataset.score(rank_posterior(graph)).precision >= 0.97);
    CHECK(dataset.score(rank_posterior(graph, {.direction = UseDirection::ignore})).precision >=
          dataset.score(rank_umvc(graph)).precision - 0.03);
  }
}

TEST_CASE("a table whose recipients were not all read gets no verdict of core") {
  const auto verdict_of = [](const std::string& header, const std::string& end_of_row) {
    std::string table = header + "\n";
    for (int row = 0; row < 200; ++row)
      table += "m" + std::to_string(row % 4) + ",u" + std::to_string(row) + end_of_row + "\n";
    const Input input = parse_input(table, "f");
    const Diagnosis found = diagnose(input);
    CHECK(found.ranking.verdict == found.verdict);
    CHECK(rank_input(input, find_method("posterior")).verdict == found.verdict);
    return found.verdict;
  };
  CHECK(verdict_of("from,to", "") == Verdict::core);
  CHECK(verdict_of("from,to,cc", ",") == Verdict::core);
  CHECK(verdict_of("from,to,cc", ",v") == Verdict::unclear);
  CHECK(verdict_of("from,to", ";v") == Verdict::unclear);
}

TEST_CASE("members who may be spelt in two ways get no verdict of core until they are merged") {
  for (const auto& [one, other] : {std::pair("x", "X"), {"617555", "+1617555"}}) {
    std::string table;
    for (const std::string prefix : {one, other}) {
      for (int row = 0; row < 200; ++row) {
        table.append(prefix).append(std::to_string(1000 + row % 4)).append(",");
        table.append(prefix).append(std::to_string(2000 + row)).append("\n");
      }
    }
    CHECK(diagnose(parse_input(table, "f")).verdict == Verdict::unclear);
    const Diagnosis merged =
        diagnose(parse_input(table, "f", {.ignore_case = true, .country_code = 1}));
    CHECK(merged.verdict == Verdict::core);
    CHECK(merged.core_size == 4);
  }
}

TEST_CASE("sources alone are no core: neither a crawl nor the pairs of mail get that verdict") {
  Random random(1);
  std::string crawl;
  for (int row = 0; row < 10000; ++row) {
    crawl += std::to_string(row / 10) + " " +
             std::to_string(random.below(random.coin() ? 1000U : 6000U)) + "\n";
  }
  const Diagnosis found = diagnose(parse_input(crawl, "f", {.keep_directions = true}));
  CHECK(found.core_size > 900);
  CHECK(found.core_size_high < 1300);
  CHECK(found.verdict == Verdict::unclear);

  std::string mail = "from,to\n";
  for (int row = 0; row < 200; ++row)
    mail += "m" + std::to_string(row % 4) + ",u" + std::to_string(row) + ";v\n";
  CHECK(diagnose(parse_input(mail, "f", {.messages = true, .pairs = true})).verdict ==
        Verdict::unclear);
}

TEST_CASE("a known member settles whether the payers or the shops were watched") {
  std::string rows;
  for (int payer = 0; payer < 300; ++payer) {
    for (const int shop : {payer % 8, payer / 8 % 8, payer / 64})
      rows.append("p").append(std::to_string(payer)).append(" s").append(std::to_string(shop)) +=
          '\n';
  }
  rows += "s7 p1\n";  // a refund does not make a payer a shop
  const Input input = parse_input(rows, "f", {.keep_directions = true});
  const auto verdict_with = [&](const RankOptions& options) {
    return diagnose(input, options).verdict;
  };
  const NodeId shop = input.find("s1").value_or(0);
  const NodeId payer = input.find("p1").value_or(0);
  CHECK(verdict_with({}) == Verdict::unclear);
  CHECK(verdict_with({.known_core = {shop}}) == Verdict::core);
  CHECK(verdict_with({.known_fringe = {payer}}) == Verdict::unclear);
  CHECK(verdict_with({.known_core = {payer}}) != Verdict::core);
  CHECK(verdict_with({.known_fringe = {shop}}) != Verdict::core);
}

TEST_CASE("the report of mail with times charts the members and lists second addresses") {
  const Shell shell;
  const Outcome page =
      shell.run("umvc generate mail --core-size 5 | umvc diagnose --report r -o d && cat r");
  CHECK_HAS(page.out, "class=\"spans\"");
  CHECK_HAS(page.out, "Addresses that were joined");
  CHECK_HAS(page.out, "sends and receives");
}

TEST_CASE("the range never starts below the known members") {
  const Graph graph = read_graph(project_file("data/example.txt"));
  const std::vector<NodeId> known = rank_degree(graph, {.top = 30}).nodes;
  CHECK(diagnose_graph(graph, {.known_core = known}).core_size_low >= 30);
}
