#include "cover/exact/instance.hpp"

#include <algorithm>

#include "base/sort.hpp"
#include "graph/labels.hpp"

namespace umvc {

LeafKernel::LeafKernel(const Graph& graph, std::uint64_t seed)
    : is_taken(graph.node_count()), place_of(graph.node_count(), no_node) {
  const TieBreaker tie_breaker(seed);
  const auto hash = [&](NodeId node) { return tie_breaker(graph.label_hash(node)); };
  for (NodeId node = 0; node < graph.node_count(); ++node) {
    if (graph.degree(node) == 1) is_taken.insert(graph.neighbors(node)[0]);
  }
  // A lone edge needs only one of its two leaves.
  is_taken.for_each([&](std::size_t index) {
    const auto node = static_cast<NodeId>(index);
    const NodeId other = graph.neighbors(node)[0];
    if (graph.degree(node) > 1 || std::pair(hash(node), node) < std::pair(hash(other), other))
      taken.push_back(node);
  });
  is_taken.clear();
  for (const NodeId node : taken) is_taken.insert(node);

  Buffer<NodeId> degrees(graph.node_count(), 0);
  parallel_each(graph.node_count(), [&](NodeId node) {
    if (is_taken.contains(node)) return;
    for (const NodeId other : graph.neighbors(node))
      degrees[node] += is_taken.contains(other) ? 0U : 1U;
  });
  struct Hashed {
    std::uint64_t hash;
    NodeId node;
  };
  Buffer<Hashed> order;
  for (NodeId node = 0; node < graph.node_count(); ++node) {
    if (degrees[node] > 0) order.push_back({hash(node), node});
  }
  Buffer<Hashed> scratch;
  radix_sort(std::span(order), scratch, [](const Hashed& entry) { return entry.hash; });
  for (const Hashed& entry : order) {
    place_of[entry.node] = rest.size();
    rest.origin.push_back(entry.node);
    rest.offsets.push_back(rest.offsets.back() + degrees[entry.node]);
  }
  rest.arcs.resize(rest.offsets.back());
  parallel_each(rest.size(), [&](NodeId node) {
    const auto arcs = std::span(rest.arcs).subspan(rest.offsets[node], rest.degree(node));
    auto next = arcs.begin();
    for (const NodeId other : graph.neighbors(rest.origin[node])) {
      if (!is_taken.contains(other)) *next++ = place_of[other];
    }
    std::ranges::sort(arcs);
  });
}

}  // namespace umvc
