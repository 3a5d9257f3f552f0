#include <algorithm>
#include <array>

#include "support/catch.hpp"
#include "support/graphs.hpp"

using namespace umvc;
using namespace test;

TEST_CASE("heavy-tail has exactly the sizes asked for whenever such a graph exists") {
  for (unsigned nodes = 2; nodes <= 9; ++nodes) {
    for (unsigned core = 1; core <= nodes; ++core) {
      const unsigned fringe = nodes - core;
      const unsigned least = std::max(fringe, (nodes + 1) / 2);
      const unsigned most = core * fringe + core * (core - 1) / 2;
      CAPTURE(nodes, core);
      for (const unsigned edges : {least - 1, most + 1})
        CHECK_HAS(message_of<UsageError>([&] {
                    generate_heavy_tail({core, nodes, edges});
                  }),
                  "edges, not");
      for (unsigned edges = least; edges <= most; ++edges) {
        const GeneratedGraph generated = generate_heavy_tail({core, nodes, edges});
        const Graph graph = to_graph(generated);
        REQUIRE(generated.edges.size() == edges);
        REQUIRE(graph.edge_count() == edges);
        REQUIRE(graph.node_count() == nodes);
        REQUIRE(generated.core.size() == core);
        REQUIRE(is_cover(graph, core_of(graph, generated)));
      }
    }
  }
}

TEST_CASE("heavy-tail is skewed on both sides and hides its core") {
  const GeneratedGraph generated = generate_heavy_tail({300, 10000, 20000});
  const Graph graph = to_graph(generated);
  const auto core = core_of(graph, generated);
  std::vector<NodeId> core_degrees;
  std::vector<NodeId> fringe_degrees;
  for (NodeId node = 0; node < graph.node_count(); ++node) {
    (std::ranges::binary_search(core, node) ? core_degrees : fringe_degrees)
        .push_back(graph.degree(node));
  }
  for (auto degrees : {core_degrees, fringe_degrees}) {
    std::ranges::sort(degrees);
    CHECK(degrees.back() > 20 * degrees[degrees.size() / 2]);
  }
  const auto in_core = [&](NodeId label) {
    return std::ranges::binary_search(generated.core, label);
  };
  CHECK(std::ranges::count_if(generated.edges, [&](Edge edge) {
          return in_core(edge.source) && in_core(edge.target);
        }) == 1000);
  CHECK(std::ranges::count_if(generated.edges, in_core, &Edge::source) ==
        Approx(10500).margin(400));
  CHECK(generated.core[150] == Approx(5000).margin(1200));
}

TEST_CASE("the block model has its two densities and costs no more than its edges") {
  const GeneratedGraph model = generate_block_model({300, 3300, 0.2, 0.01});
  const auto in_core = [&](NodeId label) {
    return std::ranges::binary_search(model.core, label) ? 1U : 0U;
  };
  std::array<int, 3> by_core_ends{};
  for (const auto [source, target] : model.edges)
    ++by_core_ends.at(in_core(source) + in_core(target));
  CHECK(by_core_ends[0] == 0);
  CHECK(by_core_ends[1] == Approx(9000).margin(400));
  CHECK(by_core_ends[2] == Approx(8970).margin(400));
  CHECK(to_graph(model).edge_count() == model.edges.size());
  CHECK(generate_block_model({5, 8, 1, 1}).edges.size() == 25);
  CHECK(generate_block_model({500000, 1000000, 0, 4e-9}).edges.size() == Approx(1000).margin(150));
}

TEST_CASE("planting by degree prefers hubs and a walk stays together") {
  const Graph graph = to_graph(generate_heavy_tail({30, 2000, 4000}));
  const auto planted_edges = [&](PlantBy by) {
    return plant_core(graph, {.core_size = 60, .by = by}).edges.size();
  };
  CHECK(planted_edges(PlantBy::degree) > 3 * planted_edges(PlantBy::uniform));
  const GeneratedGraph walked = plant_core(graph, {.core_size = 60, .by = PlantBy::walk});
  const Graph planted = to_graph(walked);
  const std::vector<NodeId> core = core_of(planted, walked);
  for (const NodeId node : core)
    CHECK(std::ranges::find_first_of(planted.neighbors(node), core) !=
          planted.neighbors(node).end());
}
