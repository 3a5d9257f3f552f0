// The range of the core's size, where the fit itself is wrong.
#include "base/random.hpp"
#include "rank/core_shape.hpp"
#include "support/catch.hpp"
#include "support/graphs.hpp"

using namespace umvc;
using namespace test;

namespace {

bool holds(const Ranking& ranking, std::size_t truth) {
  return ranking.size.value().low <= truth && truth <= ranking.size.value().high;
}

/// The calls that 50 phones make, a tenth of them to each other.
GraphBuilder outgoing_calls(Random& random) {
  GraphBuilder builder({.keep_directions = true});
  for (unsigned phone = 0; phone < 50; ++phone) {
    for (unsigned calls = 3 + 200 / (1 + phone); calls > 0; --calls) {
      builder.add_edge("w" + std::to_string(phone), random.below(10U) == 0
                                                        ? "w" + std::to_string(random.below(50U))
                                                        : std::to_string(random.below(2000U)));
    }
  }
  return builder;
}

/// Most new nodes have one edge, and hubs attract more than their share, as in the Internet.
Graph network_of_stars(Random& random) {
  GraphBuilder builder;
  for (unsigned node = 1; node < 6000; ++node) {
    for (unsigned edges = 1 + random.below(2U); edges > 0; --edges) {
      const auto older = static_cast<unsigned>(std::pow(node, random.unit()));
      builder.add_edge(std::to_string(node), std::to_string(older - 1));
    }
  }
  return builder.build();
}

}  // namespace

//   a - H - M - b - c      x - y      The members are H, M, N and, at even odds, x and y.
//       | \ |   |
//       e   N   d
TEST_CASE("the shape of a small core is as counted by hand") {
  const Graph graph = graph_of("a-H H-M M-b b-c b-d H-e H-N M-N x-y");
  std::vector<float> chances(graph.node_count());
  for (const char* label : {"H", "M", "N"}) chances[graph.find(label).value()] = 1;
  for (const char* label : {"x", "y"}) chances[graph.find(label).value()] = 0.5;
  const CoreShape shape(graph, chances, 0.4F);
  CHECK(shape.overlooked == 1);   // b
  CHECK(shape.dispensable == 2);  // N, and half of x and y
  CHECK(shape.busiest_share == Approx(4.0 / 11));
  CHECK(shape.quiet_inner_share == Approx((2 + 2 + 1) / (3 + 2 + 1 + 3 + 0.3 * 5)));
}

TEST_CASE("the range allows that pairs of strangers are strays") {
  for (const unsigned pairs : {10U, 150U, 400U}) {
    Random random(pairs);
    GraphBuilder builder = outgoing_calls(random);
    for (unsigned pair = 0; pair < pairs; ++pair)
      builder.add_edge("x" + std::to_string(pair), "y" + std::to_string(pair));
    const Ranking ranking = rank_posterior(builder.build());
    INFO(pairs);
    CHECK((holds(ranking, 50) || ranking.verdict != Verdict::core));
    CHECK(ranking.size.value().low < 80);
  }
}

TEST_CASE("the range allows that numbers which only call members are outsiders") {
  Random random(1);
  GraphBuilder builder = outgoing_calls(random);
  for (unsigned call = 0; call < 20; ++call)
    builder.add_edge("service" + std::to_string(call % 8), "w" + std::to_string(random.below(50U)));
  CHECK(holds(rank_posterior(builder.build()), 50));
}

TEST_CASE("members who hide among the contacts of hubs widen the range, or rule out core") {
  Random random(1);
  const Graph whole = network_of_stars(random);
  for (const PlantBy by : {PlantBy::degree, PlantBy::walk}) {
    for (const unsigned size : {60U, 120U, 300U}) {
      const Ranking ranking = rank_posterior(to_graph(plant_core(whole, {size, by})),
                                             {.direction = UseDirection::ignore});
      INFO(size << " members, found " << ranking.size.value().expected);
      CHECK((holds(ranking, size) || ranking.verdict != Verdict::core));
    }
  }
}
