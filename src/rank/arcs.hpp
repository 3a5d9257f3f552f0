// Helpers for methods that pass messages along edges.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>

#include "base/buffer.hpp"
#include "umvc/graph/graph.hpp"

namespace umvc {

/// For the arc from a node to a neighbour, the arc back.
inline Buffer<std::uint64_t> reverse_arcs(const Graph& graph) {
  Buffer<std::uint64_t> reverse(2 * graph.edge_count());
  Buffer<std::uint64_t> next(graph.node_count());
  for (NodeId node = 0; node < graph.node_count(); ++node) next[node] = graph.first_arc(node);
  // Lists are ascending, so the nodes meet each neighbour's arcs in order.
  std::uint64_t arc = 0;
  for (NodeId node = 0; node < graph.node_count(); ++node) {
    for (const NodeId neighbor : graph.neighbors(node)) reverse[arc++] = next[neighbor]++;
  }
  return reverse;
}

inline double logistic(double log_odds) { return 1 / (1 + std::exp(-log_odds)); }

/// The logarithm of the sum of two numbers, from their logarithms.
inline double log_sum(double a, double b) {
  const auto [low, high] = std::minmax(a, b);
  return high - low < 36 ? high + std::log1p(std::exp(low - high)) : high;
}

/// The logarithm of a long product, which takes a logarithm only when the product nears overflow.
struct LogProduct {
  double logs = 0;
  double product = 1;

  void multiply(double factor) {
    product *= factor;
    if (product > 1e100 || product < 1e-100) logs += std::log(std::exchange(product, 1));
  }
  double log() const { return logs + std::log(product); }
};

}  // namespace umvc
