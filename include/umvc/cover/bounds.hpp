// What Benson and Kleinberg prove about U(k), the union of the minimal covers of at most k nodes.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "umvc/control.hpp"
#include "umvc/cover/cover.hpp"
#include "umvc/graph/graph.hpp"

namespace umvc {

/// The size of a minimum cover lies between these.
struct CoverBounds {
  NodeId lower = 0;
  NodeId upper = 0;
};

/// The paper's l and u: the most edges in a random maximal matching, and the smallest pruned cover.
CoverBounds matching_bounds(const Graph& graph, const SampleOptions& options = {.covers = 20},
                            const Control& control = {});

/// Lemma 1(a): U(k) has at most (k + 1)^2 / 4 + k nodes.
double union_bound_a(std::uint64_t core_size);

/// Lemma 1(b): U(k) has at most (k - lower + 2) upper nodes. Needs `core_size >= bounds.lower`.
double union_bound_b(std::uint64_t core_size, CoverBounds bounds);

/// U(k) lies within `forced` and `rest`. Both are ascending.
struct Kernel {
  std::vector<NodeId> forced;  ///< Degree above k, so in every cover of at most k nodes.
  std::vector<NodeId> rest;    ///< The ends of the edges that `forced` leaves uncovered.
};

Kernel degree_kernel(const Graph& graph, std::uint64_t core_size);

struct CoreCheck {
  bool is_cover = false;
  bool is_minimal = false;  ///< False for a set that is no cover.
  std::uint64_t uncovered_edges = 0;
  std::vector<Edge> uncovered_examples;  ///< At most five.
  NodeId with_edge_outside = 0;          ///< Proposition 1: core nodes with a neighbour outside.
  NodeId with_interior_neighbor = 0;     ///< Proposition 2: with a neighbour that has none outside.
  NodeId guaranteed_in_union = 0;        ///< Either of the two; 0 for a set that is no cover.
};

CoreCheck check_core(const Graph& graph, std::span<const NodeId> core);

/// One point of the paper's Figure 2. The core is a node's neighbours, and the graph is every edge
/// that touches one of them, without the node itself.
struct Neighborhood {
  NodeId core_size = 0;
  NodeId nodes = 0;  ///< Within two steps of the node, which is not counted.
  CoverBounds bounds;
};

/// The experiment for each node, in parallel.
std::vector<Neighborhood> neighborhood_bounds(const Graph& graph,
                                              const SampleOptions& options = {.covers = 20},
                                              const Control& control = {});

}  // namespace umvc
