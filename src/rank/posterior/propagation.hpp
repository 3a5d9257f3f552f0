// Belief propagation over the sets of nodes. A set's weight is the product of its nodes' prior odds
// and, for each edge that it leaves uncovered, of the leaks of both ends. It is exact on trees.
#pragma once

#include <span>
#include <vector>

#include "base/buffer.hpp"
#include "rank/posterior/layout.hpp"

namespace umvc::posterior {

/// The weights of the nodes of one kind.
struct Weights {
  double log_odds = 0;
  double leak = 0;
};

/// What the weights and the graph together expect.
struct Expectation {
  std::vector<double> core;  ///< For each kind, its nodes in the core.
  double stray_edges = 0;
  double variance = 0;  ///< The sum of q (1 - q) over the nodes.
};

/// Each `field` has the weights of each kind.
class Propagation {
 public:
  /// `start` is a probability for each place.
  Propagation(const Layout& layout, std::span<const float> start, std::span<const Weights> field);

  /// Updates each node's messages in turn, so that news travels within one sweep.
  Expectation sweep(std::span<const Weights> field);

  /// For each place, from the messages as they stand.
  std::vector<float> log_odds(std::span<const Weights> field) const;

  /// The Bethe estimate of the log of the total weight of all sets.
  double log_total_weight(std::span<const Weights> field) const;

 private:
  /// A neighbour as it would be were the edge to it absent.
  struct Message {
    float core;
    float leaking;  // the chance that it is fringe, times its leak

    /// The edge's weight if the receiver is fringe; it is 1 if the receiver is core.
    double fringe_factor(double leak) const { return core + leak * leaking; }
  };

  double log_fringe_weight(const Place& place, double leak) const;

  const Layout& layout_;
  Buffer<Message> incoming_;
};

}  // namespace umvc::posterior
