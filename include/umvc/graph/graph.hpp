#pragma once

#include <compare>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace umvc {

/// A node's place in one graph, from 0. It is not the node's label.
using NodeId = std::uint32_t;

struct Edge {
  NodeId source;
  NodeId target;

  bool operator==(const Edge&) const = default;
  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the implied `< 0` for a pointer test
  std::strong_ordering operator<=>(const Edge&) const = default;
};

/// The ways in which the edge from a node to one of its neighbours was seen.
enum class Direction : std::uint8_t { out = 1, in = 2, both = 3 };

struct GraphStorage;

/// An immutable, simple, undirected graph in which every node has an edge and a label.
///
/// The order of nodes and of neighbours follows from the labels and edges alone, never from the
/// order in which they were added. Copies share their memory. A node id that is out of range, and
/// any use of a graph that was moved from, throw `UsageError`.
class Graph {
 public:
  Graph();
  /// For the library's own builders; use `GraphBuilder` or `read_graph`.
  explicit Graph(std::shared_ptr<const GraphStorage> storage);

  NodeId node_count() const {
    if (!storage_) refuse(0);
    return node_count_;
  }
  std::uint64_t edge_count() const { return offsets_[node_count()] / 2; }
  NodeId degree(NodeId node) const {
    check(node);
    return static_cast<NodeId>(offsets_[node + 1] - offsets_[node]);
  }

  /// In ascending order.
  std::span<const NodeId> neighbors(NodeId node) const {
    const NodeId count = degree(node);
    return {neighbors_ + offsets_[node], count};
  }

  /// Where the node's neighbours start, were all the lists laid end to end. It indexes arrays that
  /// hold a value for each of the `2 * edge_count()` arcs.
  std::uint64_t first_arc(NodeId node) const {
    if (node > node_count()) refuse(node);
    return offsets_[node];
  }

  bool has_edge(NodeId a, NodeId b) const;

  /// Each edge once, with `source < target`, in ascending order.
  std::vector<Edge> edges() const;

  /// Each edge once for each direction in which it was seen, in ascending order. Needs directions.
  std::vector<Edge> directed_edges() const;

  bool has_directions() const;
  /// One entry for each of `neighbors(node)`; empty unless the graph was built to keep directions.
  std::span<const Direction> directions(NodeId node) const;

  std::string label(NodeId node) const;
  /// A hash of the label alone: the same in every graph and on every machine.
  std::uint64_t label_hash(NodeId node) const;
  std::optional<NodeId> find(std::string_view label) const;

  /// The graph of `edges` alone, under the same labels. If this graph keeps directions, the result
  /// takes its own from the order of each edge's ends.
  Graph subgraph(std::span<const Edge> edges) const;

 private:
  friend const GraphStorage& storage_of(const Graph& graph);

  void check(NodeId node) const {
    if (node >= node_count()) refuse(node);
  }
  [[noreturn]] void refuse(NodeId node) const;

  std::shared_ptr<const GraphStorage> storage_;
  const std::uint64_t* offsets_;
  const NodeId* neighbors_;
  NodeId node_count_;
};

}  // namespace umvc
