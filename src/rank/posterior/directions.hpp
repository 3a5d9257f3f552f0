// What the graph says, before any fit, about whether the order of a row's ends means anything.
#pragma once

#include <algorithm>

#include "umvc/graph/graph.hpp"

namespace umvc::posterior {

inline double count_arcs(const Graph& graph, NodeId node, Direction direction) {
  return static_cast<double>(std::ranges::count(graph.directions(node), direction));
}

struct Directions {
  /// The graph must keep directions.
  explicit Directions(const Graph& graph);

  double mutual_share = 0;  ///< Of the pairs, those that occur both ways.
  /// How much more the nodes lean towards being sources or targets than coin flips would make them,
  /// in standard deviations.
  double lean_deviations = 0;
  /// That of the directions under the better of two explanations that need no core. One is coin
  /// flips. In the other each node has its own tendency to be the source, as it has when the two
  /// ends of each row were merely sorted.
  double log_likelihood = 0;
};

}  // namespace umvc::posterior
