// The graph as belief propagation sees it.
#pragma once

#include <vector>

#include "base/buffer.hpp"
#include "graph/storage.hpp"
#include "rank/facts.hpp"

namespace umvc::posterior {

/// An edge seen from one end goes out, comes in, or does both.
constexpr std::uint32_t out_kind = 0;
constexpr std::uint32_t in_kind = 1;
constexpr std::uint32_t mutual_kind = 2;
constexpr std::uint32_t kind_count = 3;
constexpr std::uint32_t reverse_kind(std::uint32_t kind) {
  return kind == mutual_kind ? kind : 1 - kind;
}

/// A degree class: the nodes that have the same degree and the same kind, which says whether they
/// only send, only receive, or do both. They share their parameters in the model.
struct DegreeClass {
  double degree = 0;
  std::uint32_t kind = mutual_kind;
  double nodes = 0;
};

/// A variable of belief propagation: whether a node is core. The leaves of one node that the model
/// cannot tell apart share a variable, and `count` says how many they are.
struct Variable {
  NodeId node;  ///< One of them.
  std::uint32_t count;
  std::uint32_t degree_class;
  Known known;
};

/// An edge, kept at the earlier of its two variables and seen from there.
struct Link {
  std::uint32_t far_variable;
  std::uint32_t far_class : 30;  ///< Kept here, since looking it up would miss the cache.
  std::uint32_t kind : 2;
};

/// The variables by rising degree, with ties broken by a hash of the label. Each edge is thus kept
/// at its quieter end, and its far end is mostly one of a few hubs, which stay in the cache.
struct Network {
  Network(const Graph& graph, std::span<const Known> known, bool with_direction,
          std::uint64_t seed);

  std::span<const Link> links_of(std::size_t variable) const {
    return {links.data() + first_links[variable], links.data() + first_links[variable + 1]};
  }
  const DegreeClass& class_of(std::size_t variable) const {
    return classes[variables[variable].degree_class];
  }

  bool uses_direction;
  double node_count;
  double edge_count;
  std::vector<DegreeClass> classes;
  Buffer<Variable> variables;
  Buffer<std::uint32_t> variable_of;  ///< For each node.
  Buffer<std::uint64_t> first_links;
  Buffer<Link> links;

 private:
  std::uint32_t kind_of_arc(const GraphStorage& graph, std::uint64_t arc) const;
  std::uint32_t kind_of_node(const GraphStorage& graph, NodeId node) const;
  void add_variables(const Graph& graph, std::span<const Known> known, std::uint64_t seed);
  void add_links(const GraphStorage& graph);
};

}  // namespace umvc::posterior
