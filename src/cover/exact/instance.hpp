#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "base/bit_set.hpp"
#include "graph/labels.hpp"
#include "umvc/graph/graph.hpp"

namespace umvc {

using Nodes = std::vector<NodeId>;

/// A graph as the exact solver sees it: no labels, and neighbours in no order.
struct Instance {
  Nodes origin;  ///< Each node's id in the graph that this one was made from.
  std::vector<std::size_t> offsets{0};
  Nodes arcs;

  NodeId size() const { return static_cast<NodeId>(origin.size()); }
  NodeId degree(NodeId node) const {
    return static_cast<NodeId>(offsets[node + 1] - offsets[node]);
  }
  std::span<const NodeId> neighbors(NodeId node) const {
    return {arcs.data() + offsets[node], degree(node)};
  }
};

/// A graph after the rule for leaves, which some minimum cover always obeys: take each one's
/// neighbour. In a recorded graph, little else is left.
struct LeafKernel {
  /// The choice among equally small covers follows a seeded hash of the labels, and not the ids.
  LeafKernel(const Graph& graph, std::uint64_t seed);

  Nodes taken;
  BitSet is_taken;
  Instance rest;   ///< The edges that `taken` leaves uncovered.
  Nodes place_of;  ///< Each node's id in `rest`, or `no_node`.
};

}  // namespace umvc
