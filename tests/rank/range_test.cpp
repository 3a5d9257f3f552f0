// The range of the core's size, where the fit itself is wrong.
#include "rank/range.hpp"

#include <numeric>

#include "base/random.hpp"
#include "rank/posterior/odds.hpp"
#include "rank/posterior/search.hpp"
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
//     / | \ |   |
//    f  e   N   d
TEST_CASE("the shape of a small core is as counted by hand") {
  const Graph graph = graph_of("a-H H-M M-b b-c b-d H-e H-N M-N x-y H-f");
  std::vector<float> chances(graph.node_count());
  for (const char* label : {"H", "M", "N"}) chances[graph.find(label).value()] = 1;
  for (const char* label : {"x", "y"}) chances[graph.find(label).value()] = 0.5;
  const CoreShape shape(graph, chances);
  CHECK(shape.needed == 2);  // H and M
  CHECK(shape.overlap == 1);
  CHECK(shape.overlooked == 1);  // b
  CHECK(shape.quiet_inner_share == Approx((2 + 2 + 1) / (4 + 2 + 1 + 3 + 0.3 * 5)));
  CHECK(shape.busiest_share == Approx(5.0 / 12));
  CHECK(shape.barely_seen_share == Approx(4.0 / 5));  // all but H, which has a, e and f
}

TEST_CASE("the range allows that pairs of strangers are strays") {
  for (const unsigned pairs : {10U, 150U, 400U}) {
    Random random(pairs);
    GraphBuilder builder = outgoing_calls(random);
    for (unsigned pair = 0; pair < pairs; ++pair)
      builder.add_edge("x" + std::to_string(pair), "y" + std::to_string(pair));
    const Ranking ranking = rank_posterior(builder.build(), {.rule = UseRule::off});
    INFO(pairs << " pairs, from " << ranking.size.value().low);
    CHECK(holds(ranking, 50));
  }
}

TEST_CASE("the range allows that numbers which only call members are outsiders") {
  Random random(1);
  GraphBuilder builder = outgoing_calls(random);
  for (unsigned call = 0; call < 20; ++call)
    builder.add_edge("service" + std::to_string(call % 8), "w" + std::to_string(random.below(50U)));
  CHECK(holds(rank_posterior(builder.build()), 50));
}

TEST_CASE("members who hide among the contacts of hubs widen the range") {
  Random random(1);
  const Graph whole = network_of_stars(random);
  for (const PlantBy by : {PlantBy::degree, PlantBy::walk}) {
    for (const unsigned size : {60U, 120U, 300U}) {
      const Ranking ranking = rank_posterior(to_graph(plant_core(whole, {size, by})),
                                             {.direction = UseDirection::ignore});
      INFO(size << " members, up to " << ranking.size.value().high);
      CHECK(holds(ranking, size));
    }
  }
}

TEST_CASE("the probabilities below the cut add up to a part of what the range allows") {
  const Ranking ranking = rank_posterior(to_graph(generate_heavy_tail({200, 9000, 15000})));
  const std::vector<double>& chances = ranking.columns.at(0).values;
  const std::size_t cut = ranking.estimated_core_size.value();
  const double below =
      std::accumulate(chances.begin() + static_cast<std::ptrdiff_t>(cut), chances.end(), 0.0);
  const auto room = static_cast<double>(ranking.size.value().high - cut);
  REQUIRE(room >= 10);
  CHECK(below > room / 10);
  CHECK(below < room / 2);
}

TEST_CASE("one busy line does not hide quiet phones") {
  for (const unsigned phones : {3U, 10U, 30U}) {
    GraphBuilder builder;
    unsigned contacts = 0;
    for (unsigned phone = 0; phone <= phones; ++phone) {
      for (unsigned left = phone == 0 ? 900 : 6 + phone % 4; left > 0; --left)
        builder.add_edge(std::to_string(phone), std::to_string(1000 + contacts++));
      builder.add_edge("0", std::to_string(phone));
    }
    CHECK(rank_posterior(builder.build()).estimated_core_size == phones + 1);
  }
}

TEST_CASE("a hub's score is the same log-odds whether or not it was settled") {
  const Graph graph = to_graph(generate_block_model({40, 3000, 0.2, 0.02}));
  std::vector<float> frequencies;
  for (const std::uint32_t count : count_minimal_covers(graph, {100, 1}).counts)
    frequencies.push_back(static_cast<float>(count) / 100);
  const auto log_odds_with = [&](std::span<const float> settling) {
    const posterior::Network network(graph, settling, std::vector<Known>(graph.node_count()), false,
                                     1);
    const posterior::Fit fit = posterior::fit_from_starts(network, frequencies, false, {})[0];
    return posterior::log_odds_of_nodes(graph, network, fit, fit, false);
  };
  const Buffer<double> plain = log_odds_with({});
  const Buffer<double> settled = log_odds_with(frequencies);
  for (const NodeId hub : rank_degree(graph, {.top = 40}).nodes)
    CHECK(settled[hub] == Approx(plain[hub]).epsilon(0.25));
}
