#include <algorithm>
#include <cmath>

#include "rank/arcs.hpp"
#include "rank/posterior/propagation.hpp"
#include "reference/covers.hpp"
#include "support/catch.hpp"
#include "support/datasets.hpp"

using namespace umvc;
using namespace umvc::posterior;
using namespace test;

namespace {

/// Compares the messages' fixed point with the sum over all sets of nodes.
void check_against_enumeration(const Graph& graph, double most_leak, double tolerance,
                               Random& random) {
  const Kinds kinds(graph, std::vector<Known>(graph.node_count()), false);
  const Layout layout(graph, kinds, std::vector<float>(graph.node_count()), 1);
  std::vector<Weights> field(kinds.list.size());
  for (Weights& weights : field) weights = {3 * random.unit() - 1, most_leak * random.unit()};
  std::vector<Weights> of_node(graph.node_count());
  for (const Place& place : layout.places) of_node[place.node] = field[place.kind];
  double total = 0;
  double strays = 0;
  std::vector<double> as_core(graph.node_count());
  const std::vector<Edge> edges = graph.edges();
  for (reference::Mask set = 0; set < 1U << graph.node_count(); ++set) {
    const auto has = [&](NodeId node) { return (set >> node & 1) != 0; };
    double weight = 1;
    int uncovered = 0;
    for (NodeId node = 0; node < graph.node_count(); ++node)
      weight *= has(node) ? std::exp(of_node[node].log_odds) : 1;
    for (const auto [a, b] : edges) {
      if (has(a) || has(b)) continue;
      weight *= of_node[a].leak * of_node[b].leak;
      ++uncovered;
    }
    total += weight;
    strays += weight * uncovered;
    for (NodeId node = 0; node < graph.node_count(); ++node)
      as_core[node] += has(node) ? weight : 0;
  }

  Propagation messages(layout, std::vector<float>(graph.node_count(), 0.5F), field);
  Expectation expected;
  for (int sweep = 0; sweep < 50; ++sweep) expected = messages.sweep(field);
  const std::vector<float> log_odds = messages.log_odds(field);
  for (NodeId place = 0; place < graph.node_count(); ++place) {
    REQUIRE(logistic(log_odds[place]) ==
            Approx(as_core[layout.places[place].node] / total).margin(tolerance));
  }
  REQUIRE(expected.stray_edges == Approx(strays / total).margin(tolerance));
  REQUIRE(messages.log_total_weight(field) == Approx(std::log(total)).margin(tolerance));
}

double precision(const Ranking& ranking, const std::vector<NodeId>& core) {
  return score_ranking(ranking.nodes, core, core.size()).precision_at_core_size;
}

}  // namespace

TEST_CASE("message passing is exact on trees and close on sparse graphs with cycles") {
  Random random(1);
  for (unsigned trial = 0; trial < 60; ++trial) {
    GraphBuilder tree;
    const unsigned nodes = 2 + random.below(10U);
    for (unsigned node = 1; node < nodes; ++node)
      tree.add_edge(std::to_string(node), std::to_string(random.below(node)));
    check_against_enumeration(tree.build(), trial % 2 == 0 ? 0 : 0.7, 1e-5, random);
    check_against_enumeration(graph_of("0-1 1-2 2-3 3-4 4-5 5-0 0-6 6-7 7-8 8-3 8-9"),
                              trial % 2 == 0 ? 0 : 0.7, 0.06, random);
  }
  GraphBuilder star;  // a hub takes the path with logarithms
  for (int leaf = 0; leaf < 17; ++leaf) star.add_edge("hub", std::to_string(leaf));
  check_against_enumeration(star.build(), 0.5, 1e-5, random);
}

TEST_CASE("stray edges do not force their ends into the core") {
  GeneratedGraph generated = generate_block_model({40, 3000, 0.2, 0.02});
  const Graph clean = to_graph(generated);
  Random random(2);
  const auto fringe_label = [&] {
    while (true) {
      const auto label =
          static_cast<NodeId>(std::stoul(clean.label(random.below(clean.node_count()))));
      if (!std::ranges::binary_search(generated.core, label)) return label;
    }
  };
  for (int stray = 0; stray < 60; ++stray)
    generated.edges.push_back({fringe_label(), fringe_label()});
  const Graph graph = to_graph(generated);
  const Ranking ranking = rank_posterior(graph);
  CHECK(rank_umvc(graph).estimated_core_size > 100);
  CHECK(ranking.columns.at(0).values.at(39) > 0.99);
  // Every cover needs 55 more nodes or so. A node with several strays may still look like core.
  CHECK(std::ranges::count_if(ranking.columns.at(0).values,
                              [](double chance) { return chance > 0.5; }) <= 43);
  CHECK(rank_posterior(clean).estimated_core_size == 40);
  CHECK(precision(ranking, core_of(graph, generated)) == 1);
  CHECK_HAS(ranking.notes.at(1), "strays");
  CHECK(ranking.warnings.empty());
}

TEST_CASE("known facts are kept and contradictions are named") {
  const Graph graph = graph_of("h-1 h-2 h-3 h-4 g-5 g-6 g-7 g-4 x-y");
  const auto node = [&](const char* label) { return graph.find(label).value(); };
  const auto chance = [&](const Ranking& ranking, const char* label) {
    return ranking.columns.at(0).values.at(static_cast<std::size_t>(
        std::ranges::find(ranking.nodes, node(label)) - ranking.nodes.begin()));
  };
  const Ranking informed =
      rank_posterior(graph, {.known_core = {node("5")}, .known_fringe = {node("x"), node("h")}});
  CHECK(chance(informed, "5") == 1);
  CHECK(chance(informed, "x") == 0);
  CHECK(chance(informed, "y") > 0.99);
  CHECK(chance(informed, "1") > 0.99);
  for (const std::size_t size : {1U, 3U, 6U, 11U})
    CHECK(rank_posterior(graph, {.core_size = size}).estimated_core_size == size);

  CHECK_HAS(message_of<InputError>([&] {
              rank_posterior(graph, {.known_core = {node("g")}, .known_fringe = {node("g")}});
            }),
            "fringe: \"g\"");
  CHECK_HAS(message_of<InputError>([&] {
              rank_posterior(graph, {.known_core = {node("g"), node("h")}, .core_size = 1});
            }),
            "\"h\"");
  CHECK_HAS(rank_posterior(graph, {.known_fringe = {node("x"), node("y")}}).warnings.at(0),
            "share an edge");
}

TEST_CASE("direction is used only when the file carries it") {
  const auto note = [](const char* edges, UseDirection wish = UseDirection::detect) {
    return rank_posterior(graph_of(edges, true), {.direction = wish}).notes.at(0);
  };
  CHECK_HAS(note("a-b b-a a-c"), "direction was used");
  CHECK_HAS(note("a-b a-c"), "direction was ignored");
  CHECK_HAS(note("a-b b-a a-c c-a"), "direction was ignored");
  CHECK_HAS(note("a-b a-c", UseDirection::use), "direction was used");
  CHECK_HAS(note("a-b b-a a-c", UseDirection::ignore), "direction was ignored");
}

TEST_CASE("the posterior is a probability on any graph and doubts one with no core") {
  for_each_graph(4, [](const Graph& graph) {
    const Ranking ranking = rank_posterior(graph, {.covers = 10});
    for (const double value : ranking.columns.at(0).values) {
      REQUIRE(value > 0);
      REQUIRE(value <= 1);
    }
  });
  Random random(3);
  CHECK_HAS(rank_posterior(random_graph(300, 0.02, random)).warnings.at(0),
            "little sign of a small core");
}

TEST_CASE("the posterior beats UMVC on the real datasets") {
  for_each_dataset({.keep_directions = true}, [](std::size_t at, const RealDataset& dataset) {
    INFO(dataset_names[at]);
    const Graph& graph = dataset.input.graph;
    const reference::Recovery found = dataset.score(rank_posterior(graph));
    const reference::Recovery umvc = dataset.score(rank_umvc(graph));
    CHECK(found.precision >= std::max(umvc.precision - 0.01, 0.87));
    CHECK(found.auprc >= umvc.auprc - 0.01);
    CHECK(dataset.score(rank_posterior(graph, {.direction = UseDirection::ignore})).precision >=
          0.70);
  });
}
