#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "base/bit_set.hpp"
#include "umvc/error.hpp"
#include "umvc/graph/graph.hpp"

namespace umvc {

template <class GraphOrMessages>
BitSet to_node_set(const GraphOrMessages& graph, std::span<const NodeId> nodes) {
  BitSet set(graph.node_count());
  for (const NodeId node : nodes) {
    if (node >= graph.node_count()) throw UsageError("a node id is not in the graph");
    set.insert(node);
  }
  return set;
}

/// In ascending order.
inline std::vector<NodeId> members_of(const BitSet& set) {
  std::vector<NodeId> nodes;
  set.for_each([&](std::size_t node) { nodes.push_back(static_cast<NodeId>(node)); });
  return nodes;
}

inline bool all_neighbors_in(const Graph& graph, NodeId node, const BitSet& set) {
  return std::ranges::all_of(graph.neighbors(node),
                             [&](NodeId neighbor) { return set.contains(neighbor); });
}

}  // namespace umvc
