// From a fit to each node's probability of being core, and from those to a size and a cut.
#pragma once

#include "rank/posterior/best_fit.hpp"

namespace umvc::posterior {

/// Each node's log-odds of being core, with an allowance for hidden members.
Buffer<double> log_odds_of_nodes(const BestFit& best, const Tuning& tuning);

/// Each node's probability of being core, and the size and the cut that follow from them.
struct Odds {
  explicit Odds(std::span<const double> log_odds);

  Buffer<float> chances;
  double size = 0;  ///< Their sum.
  /// The number of nodes above the cut that has the highest expected F1 score. They are those with
  /// a probability of at least `least_member_chance`.
  std::size_t members = 0;
  float least_member_chance = 0;
};

/// Adds one number to the log-odds of the nodes that are not known, so that all the probabilities
/// add up to `size`.
void shift_to_size(std::span<double> log_odds, std::span<const Known> known, double size);

}  // namespace umvc::posterior
