#include "umvc/cover/bounds.hpp"

#include <algorithm>

#include "base/parallel.hpp"
#include "base/progress.hpp"
#include "cover/node_set.hpp"
#include "cover/sampler.hpp"
#include "cover/sampling.hpp"

namespace umvc {

CoverBounds matching_bounds(const Graph& graph, const SampleOptions& options,
                            const Control& control) {
  return bound_by_samples<CoverSampler>(OrientedEdges(graph), graph.node_count(), options, control);
}

double union_bound_a(std::uint64_t core_size) {
  const auto k = static_cast<double>(core_size);
  return (k + 1) * (k + 1) / 4 + k;
}

double union_bound_b(std::uint64_t core_size, CoverBounds bounds) {
  if (core_size < bounds.lower) throw UsageError("no cover is as small as the core size");
  return (static_cast<double>(core_size - bounds.lower) + 2) * bounds.upper;
}

Kernel degree_kernel(const Graph& graph, std::uint64_t core_size) {
  const auto is_forced = [&](NodeId node) { return graph.degree(node) > core_size; };
  Kernel kernel;
  for (NodeId node = 0; node < graph.node_count(); ++node) {
    if (is_forced(node)) {
      kernel.forced.push_back(node);
    } else if (!std::ranges::all_of(graph.neighbors(node), is_forced)) {
      kernel.rest.push_back(node);
    }
  }
  return kernel;
}

CoreCheck check_core(const Graph& graph, std::span<const NodeId> core) {
  const BitSet in_core = to_node_set(graph, core);
  const std::vector<NodeId> members = members_of(in_core);
  BitSet interior(graph.node_count());
  for (const NodeId node : members)
    interior.insert_if(node, all_neighbors_in(graph, node, in_core));

  CoreCheck check;
  for (NodeId node = 0; node < graph.node_count(); ++node) {
    if (in_core.contains(node)) continue;
    for (const NodeId neighbor : graph.neighbors(node)) {
      if (neighbor < node || in_core.contains(neighbor)) continue;
      if (++check.uncovered_edges <= 5) check.uncovered_examples.push_back({node, neighbor});
    }
  }
  check.is_cover = check.uncovered_edges == 0;
  for (const NodeId node : members) {
    const bool reaches_out = !interior.contains(node);
    const bool reaches_in = std::ranges::any_of(
        graph.neighbors(node), [&](NodeId other) { return interior.contains(other); });
    check.with_edge_outside += reaches_out ? 1U : 0U;
    check.with_interior_neighbor += reaches_in ? 1U : 0U;
    check.guaranteed_in_union += check.is_cover && (reaches_out || reaches_in) ? 1U : 0U;
  }
  check.is_minimal = check.is_cover && check.with_edge_outside == members.size();
  return check;
}

std::vector<Neighborhood> neighborhood_bounds(const Graph& graph, const SampleOptions& options,
                                              const Control& control) {
  std::vector<Neighborhood> results(graph.node_count());
  ProgressMeter meter(control, "neighbourhoods", graph.node_count());
  share_work(graph.node_count(), [&](WorkQueue& queue) {
    std::vector<Edge> edges;
    while (const auto index = queue.next()) {
      const auto center = static_cast<NodeId>(*index);
      NodeId leaves = 0;  // core nodes that lose their only edge with the centre
      edges.clear();
      for (const NodeId member : graph.neighbors(center)) {
        leaves += graph.degree(member) == 1 ? 1U : 0U;
        for (const NodeId other : graph.neighbors(member)) {
          if (other != center) edges.push_back({member, other});
        }
      }
      const Graph local = graph.subgraph(edges);
      const SampleOptions own{options.covers,
                              Random(options.seed, graph.label_hash(center)).next()};
      results[center] = {graph.degree(center), local.node_count() + leaves,
                         matching_bounds(local, own)};
      meter.advance();
    }
  });
  return results;
}

}  // namespace umvc
