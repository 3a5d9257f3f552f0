#pragma once

#include <cstdint>
#include <optional>

#include "base/buffer.hpp"
#include "graph/edge_store.hpp"
#include "graph/labels.hpp"
#include "umvc/graph/graph.hpp"

namespace umvc {

/// The rows from a node to a neighbour and back, repeats included.
struct RowCounts {
  std::uint32_t out;
  std::uint32_t in;
};

struct GraphStorage {
  Labels labels;
  Buffer<std::uint64_t> offsets = Buffer<std::uint64_t>(1, 0);
  Buffer<NodeId> neighbors;
  Buffer<Direction> directions;
  bool has_directions = false;
  Buffer<RowCounts> row_counts;  ///< For each arc, if the rows were counted.
  bool is_undirected = false;    ///< The input says that the order of a row's ends means nothing.

  /// The place of `neighbor` among all the lists, if it is in the list of `node`.
  std::optional<std::uint64_t> arc_of(NodeId node, NodeId neighbor) const;
};

const GraphStorage& storage_of(const Graph& graph);
inline const Labels& labels_in(const Graph& graph) { return storage_of(graph).labels; }

/// Lays out the adjacency lists. The ends of `edges` are places in `labels`; each label must be
/// the end of an edge that is no self-loop. Repeats merge and self-loops drop.
Graph make_graph(Labels labels, EdgeStore edges, bool keep_directions, bool is_undirected = false);

}  // namespace umvc
