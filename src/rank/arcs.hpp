// Helpers for methods that pass messages along edges.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>

#include "base/buffer.hpp"
#include "umvc/graph/graph.hpp"

namespace umvc {

/// An arc is an edge seen from one of its ends. For each arc, this gives the index of the same edge
/// seen from the other end.
inline Buffer<std::uint64_t> reverse_arcs(const Graph& graph) {
  Buffer<std::uint64_t> reverse(2 * graph.edge_count());
  Buffer<std::uint64_t> next(graph.node_count());
  for (NodeId node = 0; node < graph.node_count(); ++node) next[node] = graph.first_arc(node);
  // Neighbour lists are sorted, so this loop reaches the arcs of each neighbour in their stored
  // order.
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

/// A product of many factors, which may be too large or small for a double. Logarithms are slow, so
/// it takes one only when the running product nears overflow or underflow.
struct LogProduct {
  double logs = 0;
  double product = 1;

  static LogProduct of_log(double log) {
    return std::abs(log) < 200 ? LogProduct{0, std::exp(log)} : LogProduct{log, 1};
  }
  void multiply(double factor) {
    product *= factor;
    if (product > 1e100 || product < 1e-100) logs += std::log(std::exchange(product, 1));
  }
  void multiply(double factor, std::uint32_t times) {
    if (times == 1) return multiply(factor);
    logs += times * std::log(factor);
  }
  void multiply(const LogProduct& other) {
    logs += other.logs;
    multiply(other.product);
  }
  double value() const { return logs == 0 ? product : std::exp(log()); }
  double log() const { return logs + std::log(product); }
};

}  // namespace umvc
