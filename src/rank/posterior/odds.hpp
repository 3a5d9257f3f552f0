// From a fit to each node's probability of being core, and from those to a size and a cut.
#pragma once

#include "rank/posterior/fit.hpp"

namespace umvc::posterior {

Buffer<double> log_odds_of_nodes(const Graph& graph, const Network& network, const Fit& fit);

struct Odds {
  explicit Odds(std::span<const double> log_odds);

  Buffer<float> chances;
  double size = 0;  ///< Their sum.
  /// The cut with the highest expected F1 keeps so many nodes, down to this probability.
  std::size_t members = 0;
  float least_member_chance = 0;
};

/// Adds one number to the log-odds of the nodes that are not known, so that all the probabilities
/// add up to `size`.
void shift_to_size(std::span<double> log_odds, std::span<const Known> known, double size);

}  // namespace umvc::posterior
