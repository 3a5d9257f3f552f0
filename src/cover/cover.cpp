#include "umvc/cover/cover.hpp"

#include "cover/lanes.hpp"
#include "cover/node_set.hpp"
#include "cover/sampler.hpp"
#include "cover/sampling.hpp"

namespace umvc {

std::vector<Edge> random_maximal_matching(const Graph& graph, std::uint64_t seed) {
  const OrientedEdges oriented(graph);
  CoverSampler sampler(oriented);
  Random random(seed);
  std::vector<Edge> matching;
  for (const auto [source, target] : sampler.match(random))
    matching.push_back({oriented.node_in(source), oriented.node_in(target)});
  return matching;
}

std::vector<NodeId> prune_to_minimal(const Graph& graph, std::span<const NodeId> cover,
                                     std::uint64_t seed) {
  BitSet kept = to_node_set(graph, cover);
  std::vector<NodeId> order = members_of(kept);
  Random(seed).shuffle(order);
  for (const NodeId node : order) {
    if (all_neighbors_in(graph, node, kept)) kept.erase(node);
  }
  return members_of(kept);
}

std::vector<NodeId> random_minimal_cover(const Graph& graph, std::uint64_t seed) {
  const OrientedEdges oriented(graph);
  CoverSampler sampler(oriented);
  Random random(seed);
  sampler.match(random);
  BitSet cover(graph.node_count());
  for (const auto slot : sampler.prune(random)) cover.insert(oriented.node_in(slot));
  return members_of(cover);
}

CoverCounts count_minimal_covers(const Graph& graph, const SampleOptions& options,
                                 const Control& control) {
  if (options.sampler == Sampler::fast) return count_covers_in_lanes(graph, options, control);
  const OrientedEdges oriented(graph);
  return count_samples<CoverSampler>(
      oriented, graph.node_count(), oriented.slot_count(),
      [&](OrientedEdges::Slot slot) { return oriented.node_in(slot); }, options, control);
}

}  // namespace umvc
