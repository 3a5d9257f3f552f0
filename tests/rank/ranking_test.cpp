#include <algorithm>
#include <numeric>

#include "rank/order.hpp"
#include "support/catch.hpp"
#include "support/graphs.hpp"

using namespace umvc;
using namespace test;

TEST_CASE("umvc puts the union first and scores by degree") {
  // Each hub has more leaves than a matching can take, so the hubs are the only cover.
  const Graph graph = graph_of("h-1 h-2 h-3 h-x g-4 g-5 g-x");
  const Ranking ranking = rank_umvc(graph);
  CHECK(labels_of(graph, std::span(ranking.nodes).first(2)) == LabelSet{"g", "h"});
  CHECK(ranking.scores == std::vector{1 + 4 / 5.0, 1 + 3 / 5.0, 0.4, 0.2, 0.2, 0.2, 0.2, 0.2});
  CHECK(ranking.columns.at(1).values == std::vector<double>{1, 1, 0, 0, 0, 0, 0, 0});
  CHECK(ranking.estimated_core_size == 2);
}

TEST_CASE("every method ranks each node once and the same on any number of threads") {
  const Graph graph = to_graph(generate_heavy_tail({60, 500, 900}));
  for (const Method& method : methods()) {
    INFO(method.name);
    set_thread_count(1);
    const Ranking ranking = method.rank(graph, {}, {});
    CHECK(std::set(ranking.nodes.begin(), ranking.nodes.end()).size() == graph.node_count());
    CHECK(std::ranges::is_sorted(ranking.scores, std::greater()));
    CHECK(ranking.estimated_core_size.has_value() == method.estimates_core_size);
    set_thread_count(4);
    const Ranking again = method.rank(graph, {}, {});
    CHECK(again.nodes == ranking.nodes);
    CHECK(again.scores == ranking.scores);
    CHECK(method.rank(graph, {.top = 7}, {}).nodes ==
          std::vector(ranking.nodes.begin(), ranking.nodes.begin() + 7));
    const auto kept = std::max<std::size_t>(ranking.estimated_core_size.value_or(0), 7);
    CHECK(method.rank(graph, {.top = 7, .keep_whole_core = true}, {}).nodes ==
          std::vector(ranking.nodes.data(), ranking.nodes.data() + kept));
    CHECK(method.rank(Graph(), {}, {}).nodes.empty());
  }
}

TEST_CASE("the order is by key and then by the seeded hash of the label") {
  const Graph graph = to_graph(generate_heavy_tail({500, 100000, 130000}));
  for (const std::uint64_t seed : {1U, 2U}) {
    const std::uint64_t salt = Random(seed).next();
    std::vector<NodeId> expected(graph.node_count());
    std::iota(expected.begin(), expected.end(), 0);
    std::ranges::sort(expected, {}, [&](NodeId node) {
      return std::pair(~graph.degree(node), mix_bits(graph.label_hash(node) ^ salt));
    });
    CHECK((rank_degree(graph, {.seed = seed}).nodes == expected));
    expected.resize(2000);
    CHECK((rank_degree(graph, {.seed = seed, .top = 2000}).nodes == expected));
  }
}

TEST_CASE("real scores keep their order across zero") {
  const Graph graph = graph_of("0-1 2-3 3-4");
  CHECK(rank_by_scores(graph, std::vector{-1.5, 2.0, -0.25, 0.0, 1e-300}, {}).nodes ==
        std::vector<NodeId>{1, 4, 3, 2, 0});
}
