#include "reference/baselines.hpp"

#include <algorithm>

#include "rank/path_count.hpp"
#include "support/catch.hpp"
#include "support/graphs.hpp"

using namespace umvc;
using namespace test;

namespace {

std::vector<double> scores_by_node(const Ranking& ranking) {
  std::vector<double> scores(ranking.nodes.size());
  for (std::size_t row = 0; row < scores.size(); ++row)
    scores[ranking.nodes[row]] = ranking.scores[row];
  return scores;
}

void require_close(const Ranking& ranking, const std::vector<double>& expected,
                   double margin = 1e-8) {
  const std::vector<double> found = scores_by_node(ranking);
  for (std::size_t node = 0; node < expected.size(); ++node)
    REQUIRE(found[node] == Approx(expected[node]).epsilon(1e-9).margin(margin));
}

}  // namespace

TEST_CASE("betweenness and Path-Core agree with their definitions") {
  const auto check = [](const Graph& graph) {
    INFO(edge_text(graph));
    require_close(rank_betweenness(graph), reference::betweenness(to_reference(graph)));
    require_close(rank_path_core(graph), reference::path_core(to_reference(graph)));
  };
  for_each_graph(5, check);
  Random random(1);
  for (unsigned trial = 0; trial < 40; ++trial) {
    check(random_graph(60, 0.015 + 0.06 * random.unit(), random));  // trees, bridges, long cycles
    check(to_graph(generate_heavy_tail({6, 70, 70 + 2 * trial, trial})));  // leaves and twins
  }
}

TEST_CASE("no small change improves the Borgatti-Everett scores") {
  Random random(2);
  const Graph graph = random_graph(30, 0.25, random);
  const reference::Graph plain = to_reference(graph);
  const Ranking ranking = rank_borgatti_everett(graph);
  CHECK(ranking.warnings.empty());
  const std::vector<double> scores = scores_by_node(ranking);
  for (NodeId node = 0; node < graph.node_count(); ++node) {
    for (const double step : {-1e-4, 1e-4}) {
      std::vector<double> changed = scores;
      changed[node] += step;
      CHECK(reference::borgatti_everett_error(plain, changed) >
            reference::borgatti_everett_error(plain, scores));
    }
  }
  // On a star the error has no minimum: it falls for ever as the centre's score grows.
  CHECK_HAS(rank_borgatti_everett(graph_of("a-1 a-2 a-3")).warnings.at(0), "did not converge");
}

TEST_CASE("belief propagation reaches the plain algorithm's fixed point") {
  const GeneratedGraph model = generate_block_model({10, 45, 0.6, 0.25});
  const Graph graph = to_graph(model);
  std::vector<double> start(graph.node_count(), 0.01);
  for (const NodeId node : core_of(graph, model)) start[node] = 0.99;
  const Ranking ranking = rank_belief_propagation(graph);
  CHECK(ranking.warnings.empty());
  const std::vector<double> expected =
      reference::belief_propagation(to_reference(graph), start, 60);
  const std::vector<double> found = scores_by_node(ranking);
  // The odds of core nodes rest on the floor under the fringe's density, so compare probabilities.
  for (NodeId node = 0; node < graph.node_count(); ++node) {
    CHECK(1 / (1 + std::exp(-found[node])) ==
          Approx(1 / (1 + std::exp(-expected[node]))).epsilon(0.01));
  }
}

TEST_CASE("path counts beyond the range of a double give the right shares") {
  // A chain of 1,100 diamonds has 2^1100 shortest paths from end to end.
  constexpr int diamonds = 1100;
  GraphBuilder builder;
  for (int at = 0; at < diamonds; ++at) {
    for (const std::string side : {"left", "right"}) {
      builder.add_edge(std::to_string(at), side + std::to_string(at));
      builder.add_edge(side + std::to_string(at), std::to_string(at + 1));
    }
  }
  builder.add_edge("0", std::to_string(diamonds));
  const Graph graph = builder.build();
  const auto score_of = [&](const Ranking& ranking, const std::string& label) {
    const auto place = std::ranges::find(ranking.nodes, graph.find(label).value());
    return ranking.scores[static_cast<std::size_t>(place - ranking.nodes.begin())];
  };
  // Two detours in its own diamond, and half of the one around the closing edge.
  CHECK(score_of(rank_path_core(graph), "left500") == Approx(2.5));
  const Ranking betweenness = rank_betweenness(graph);
  CHECK(std::ranges::all_of(betweenness.scores, [](double score) { return std::isfinite(score); }));
  CHECK(score_of(betweenness, "left500") == Approx(score_of(betweenness, "right599")));
}

TEST_CASE("path counts of different sizes add up beyond the range of a double") {
  PathCount huge = 1;
  for (int doubling = 0; doubling < 2000; ++doubling) huge += huge;
  PathCount sum = huge;
  sum += huge * PathCount(0x1p200) / PathCount(0x1p198);
  sum += 1;
  CHECK(static_cast<double>(sum / huge) == 5);
}
