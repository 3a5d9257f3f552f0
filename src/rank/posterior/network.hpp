// The graph as belief propagation sees it.
#pragma once

#include <array>
#include <vector>

#include "base/bit_set.hpp"
#include "base/buffer.hpp"
#include "graph/storage.hpp"
#include "rank/facts.hpp"

namespace umvc::posterior {

/// From this many edges on, the fit takes shortcuts (docs/performance.md). In smaller graphs they
/// would save too little time.
constexpr std::uint64_t least_edges_for_shortcuts = 100'000;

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
  /// How many of the nodes are clamped hubs (see `Network`).
  double clamped = 0;
};

/// A variable of belief propagation: whether a node is core. Nodes that the model cannot tell apart
/// share one variable, and `count` says how many they are.
struct Variable {
  NodeId node = 0;  ///< One of them.
  std::uint32_t count = 1;
  std::uint32_t degree_class = 0;
  Known known = Known::nothing;
  std::array<std::uint32_t, kind_count> clamped_neighbors{};
};

/// An edge between two variables, seen from one of them.
struct Arc {
  std::uint32_t far_variable;
  std::uint32_t far_class : 30;  ///< Kept here, since looking it up would miss the cache.
  std::uint32_t kind : 2;
  std::uint64_t back;  ///< The arc in the other direction.
};

/// The graph, reduced to the variables and arcs on which belief propagation runs.
///
/// To save time, hubs that are core beyond doubt can be *clamped*: they are fixed as core, have no
/// variable, and pass no messages. Most other nodes then have only clamped neighbours, and those
/// with the same counts of them share a variable. The order of the variables and arcs does not
/// depend on the order of the input's rows.
struct Network {
  /// `frequencies` gives, for each node, the share of the sampled covers that hold it. If it is
  /// empty, no hub is clamped.
  Network(const Graph& graph, std::span<const float> frequencies, std::span<const Known> known,
          bool uses_direction, std::uint64_t seed);

  std::span<const Arc> arcs_of(std::size_t variable) const {
    return {arcs.data() + first_arcs[variable], arcs.data() + first_arcs[variable + 1]};
  }
  const DegreeClass& class_of(std::size_t variable) const {
    return classes[variables[variable].degree_class];
  }
  std::uint32_t kind_of(const GraphStorage& graph, std::uint64_t arc) const;

  Buffer<Variable> variables;  ///< Those with arcs come first, by falling degree.
  Buffer<std::uint64_t> first_arcs;
  Buffer<Arc> arcs;
  std::vector<DegreeClass> classes;  ///< By rising degree.
  /// The index of each node's variable. For a clamped hub, it is `variables.size()` plus the index
  /// of its degree class.
  Buffer<std::uint32_t> variable_of;
  std::array<double, kind_count> ends_between_clamped{};
  double node_count;
  double edge_count;

 private:
  void add_variables(const Graph& graph, std::span<const Known> known, std::uint64_t seed);
  void add_classes(const Graph& graph);
  void add_arcs(const Graph& graph);
  Variable variable_for(const GraphStorage& graph, NodeId node, Known known) const;

  bool uses_direction_;
  BitSet clamped_;
};

}  // namespace umvc::posterior
