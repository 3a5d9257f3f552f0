// The range of the core's size, where the fit itself is wrong.
#include <cmath>

#include "base/random.hpp"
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
