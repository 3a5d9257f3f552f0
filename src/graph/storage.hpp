#pragma once

#include <cstdint>

#include "base/buffer.hpp"
#include "graph/edge_store.hpp"
#include "graph/labels.hpp"
#include "umvc/graph/graph.hpp"

namespace umvc {

struct GraphStorage {
  Labels labels;
  Buffer<std::uint64_t> offsets = Buffer<std::uint64_t>(1, 0);
  Buffer<NodeId> neighbors;
  Buffer<Direction> directions;
  bool has_directions = false;
};

const GraphStorage& storage_of(const Graph& graph);
inline const Labels& labels_in(const Graph& graph) { return storage_of(graph).labels; }

/// Lays out the adjacency lists. The ends of `edges` are places in `labels`; each label must be
/// the end of an edge that is no self-loop. Repeats merge and self-loops drop.
Graph make_graph(Labels labels, EdgeStore edges, bool keep_directions);

}  // namespace umvc
