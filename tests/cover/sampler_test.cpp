#include "cover/sampler.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "cover/lanes.hpp"
#include "support/catch.hpp"
#include "support/graphs.hpp"

using namespace umvc;
using namespace test;

namespace {

using Cover = std::vector<NodeId>;
using Draw = std::function<Cover()>;

Cover sorted(Cover nodes) {
  std::ranges::sort(nodes);
  return nodes;
}

/// The chance of each cover, from every order of the edges and then of the matched nodes.
std::map<Cover, double> exact_distribution(const reference::Graph& graph) {
  std::map<Cover, double> matchings;
  std::vector<reference::Pair> edges = graph.edges;
  do {
    matchings[sorted(reference::matched_nodes(graph, edges))] += 1 / std::tgamma(edges.size() + 1);
  } while (std::ranges::next_permutation(edges).found);
  std::map<Cover, double> covers;
  for (const auto& [matched, chance] : matchings) {
    Cover order = matched;
    do {
      covers[sorted(reference::prune(graph, order))] += chance / std::tgamma(order.size() + 1);
    } while (std::ranges::next_permutation(order).found);
  }
  return covers;
}

/// Whether every cover comes as often as it should, to within 4.5 standard deviations.
bool fits_exactly(const Graph& graph, const Draw& sample, int draws = 30000) {
  const auto exact = exact_distribution(to_reference(graph));
  std::map<Cover, int> counts;
  for (int draw = 0; draw < draws; ++draw) ++counts[sorted(sample())];
  for (const auto& [cover, chance] : exact) {
    if (std::abs(counts[cover] - draws * chance) >
        4.5 * std::sqrt(draws * chance * std::abs(1 - chance)) + 0.01)
      return false;
  }
  return counts.size() == exact.size();
}

/// Whether each node is in the sampler's covers as often as in the reference's.
bool fits_frequencies(const Graph& graph, const Draw& sample) {
  constexpr int draws = 4000;
  const reference::Graph plain = to_reference(graph);
  std::vector<reference::Pair> edges = plain.edges;
  std::mt19937_64 random(1);
  std::vector<double> expected(graph.node_count());
  std::vector<double> found(graph.node_count());
  for (int draw = 0; draw < draws; ++draw) {
    for (const NodeId node : reference::random_minimal_cover(plain, edges, random))
      ++expected[node];
    for (const NodeId node : sample()) ++found[node];
  }
  return std::ranges::equal(expected, found, [](double a, double b) {
    const double share = (a + b) / (2 * draws);
    return std::abs(a - b) <= 4.5 * std::sqrt(2 * draws * share * (1 - share));
  });
}

Draw exact_sampler(const Graph& graph) {
  const auto oriented = std::make_shared<OrientedEdges>(graph);
  return [oriented, sampler = CoverSampler(*oriented), index = 0U]() mutable {
    Random random(7, index++);
    sampler.match(random);
    std::vector<NodeId> cover;
    for (const auto slot : sampler.prune(random)) cover.push_back(oriented->node_in(slot));
    return Cover(cover.begin(), cover.end());
  };
}

/// One cover of each run, from every lane in turn. Those of one run are not quite independent.
Draw fast_sampler(const Graph& graph) {
  return [graph, run = 0U]() mutable {
    ++run;
    const std::uint32_t covers = run % 8 == 0 ? 130 : 4;
    return covers_in_lanes(graph, {covers, run})[run / 8 % covers];
  };
}

/// The tempting shortcut: visit the nodes, not the edges, in random order.
Draw biased_in_matching(const Graph& graph) {
  return [plain = to_reference(graph), random = Random(7)]() mutable {
    std::vector<std::vector<reference::Pair>> stars(plain.size());
    for (NodeId node = 0; node < plain.size(); ++node) {
      for (const NodeId other : plain.neighbors[node]) stars[node].emplace_back(node, other);
      random.shuffle(stars[node]);
    }
    random.shuffle(stars);
    std::vector<reference::Pair> edges;
    for (const auto& star : stars) edges.insert(edges.end(), star.begin(), star.end());
    Cover cover = reference::matched_nodes(plain, edges);
    random.shuffle(cover);
    return reference::prune(plain, cover);
  };
}

/// Prunes in the order of matching.
Draw biased_in_pruning(const Graph& graph) {
  return [plain = to_reference(graph), random = Random(7)]() mutable {
    std::vector<reference::Pair> edges = plain.edges;
    random.shuffle(edges);
    return reference::prune(plain, reference::matched_nodes(plain, edges));
  };
}

const char* const kite = "0-1 0-2 0-3 0-4 1-2 3-4 4-5";

std::vector<Graph> larger_graphs() {
  Random random(5);
  return {to_graph(generate_heavy_tail({40, 150, 400})), random_graph(60, 0.06, random),
          random_graph(25, 0.6, random)};
}

}  // namespace

TEST_CASE("each sampler has the paper's distribution on tiny graphs") {
  for (const char* edges : {"0-1", "0-1 1-2 2-3", "0-1 1-2 2-0", "0-1 1-2 2-3 3-4 4-0", kite,
                            "0-1 0-2 0-3 1-2 1-3 2-3 3-4", "0-2 0-3 0-4 1-2 1-3 1-4 4-5 5-6"}) {
    INFO(edges);
    CHECK(fits_exactly(graph_of(edges), exact_sampler(graph_of(edges))));
    CHECK(fits_exactly(graph_of(edges), fast_sampler(graph_of(edges)), 2000));
  }
}

TEST_CASE("each sampler has the reference's frequencies on larger graphs") {
  for (const Graph& graph : larger_graphs()) {
    CHECK(fits_frequencies(graph, exact_sampler(graph)));
    CHECK(fits_frequencies(graph, fast_sampler(graph)));
  }
}

TEST_CASE("the fast sampler's union and frequencies stay within the exact one's spread") {
  const Graph graph = to_graph(generate_heavy_tail({400, 2500, 6000}));
  const CoverCounts truth = count_minimal_covers(graph, {6000, 99});
  struct Spread {
    std::vector<NodeId> unions;
    std::vector<double> errors;
  };
  const auto spread_of = [&](Sampler sampler) {
    Spread spread;
    for (std::uint64_t seed = 1; seed <= 15; ++seed) {
      const CoverCounts sample = count_minimal_covers(graph, {300, seed, sampler});
      spread.unions.push_back(sample.union_size);
      double& error = spread.errors.emplace_back();
      for (NodeId node = 0; node < graph.node_count(); ++node)
        error += std::abs(sample.counts[node] / 300.0 - truth.counts[node] / 6000.0);
    }
    std::ranges::sort(spread.unions);
    std::ranges::sort(spread.errors);
    return spread;
  };
  const Spread exact = spread_of(Sampler::exact);
  const Spread fast = spread_of(Sampler::fast);
  CHECK(fast.unions[7] >= exact.unions.front());
  CHECK(fast.unions[7] <= exact.unions.back());
  CHECK(fast.errors[7] <= exact.errors.back());
}

TEST_CASE("the fast sampler counts its own minimal covers, on any number of threads") {
  const Graph graph = to_graph(generate_heavy_tail({3000, 20000, 70000}));
  for (const std::uint32_t covers : {1U, 70U, 200U}) {
    const SampleOptions options{covers, 3, Sampler::fast};
    set_thread_count(1);
    std::vector<std::uint32_t> counts(graph.node_count());
    NodeId late_nodes = 0;
    std::uint32_t drawn = 0;
    for (const Cover& cover : covers_in_lanes(graph, options)) {
      if (drawn % 33 == 0) {
        CHECK(check_core(graph, cover).uncovered_edges == 0);
        CHECK(prune_to_minimal(graph, cover) == cover);
      }
      const bool is_late = ++drawn > covers - (covers + 9) / 10;
      for (const NodeId node : cover) late_nodes += counts[node]++ == 0 && is_late ? 1U : 0U;
    }
    set_thread_count(3);
    const CoverCounts sample = count_minimal_covers(graph, options);
    CHECK(sample.counts == counts);
    CHECK(sample.late_nodes == late_nodes);
  }
  set_thread_count(0);
}

TEST_CASE("the distribution tests reject biased samplers") {
  const Graph tiny = graph_of(kite);
  const Graph large = larger_graphs()[1];
  for (const auto biased : {biased_in_matching, biased_in_pruning}) {
    CHECK_FALSE(fits_exactly(tiny, biased(tiny)));
    CHECK_FALSE(fits_frequencies(large, biased(large)));
  }
}

TEST_CASE("every sampled cover is a minimal cover and every matching is maximal") {
  Random random(6);
  for (unsigned trial = 0; trial < 150; ++trial) {
    const Graph graph =
        trial % 5 == 0 ? to_graph(generate_heavy_tail({30, 300, 700, trial}))
                       : random_graph(2 + random.below(40U), random.unit() * random.unit(), random);
    const Draw sample = exact_sampler(graph);
    for (int draw = 0; draw < 4; ++draw) REQUIRE(is_minimal_cover(graph, sample()));
    Cover matched;
    for (const auto [source, target] : random_maximal_matching(graph, trial)) {
      REQUIRE(graph.has_edge(source, target));
      matched.insert(matched.end(), {source, target});
    }
    REQUIRE(is_cover(graph, matched));
    const Cover pruned = prune_to_minimal(graph, matched, trial);
    REQUIRE(is_minimal_cover(graph, pruned));
    REQUIRE(std::ranges::includes(sorted(matched), pruned));
    REQUIRE(is_minimal_cover(graph, random_minimal_cover(graph, trial)));
  }
}

TEST_CASE("the late nodes are those that the last tenth of the covers add") {
  const Graph graph = to_graph(generate_heavy_tail({200, 400, 450}));
  const CoverCounts all = count_minimal_covers(graph, {.covers = 10});
  CHECK(all.late_nodes > 0);
  CHECK(all.union_size - all.late_nodes == count_minimal_covers(graph, {.covers = 9}).union_size);
  const std::atomic<bool> stop = true;
  CHECK_THROWS_AS(count_minimal_covers(graph, {}, {.stop = &stop}), Cancelled);
}
