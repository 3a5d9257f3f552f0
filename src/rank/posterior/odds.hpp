// From a fit to each node's probability of being core, and from those to a size and a cut.
#pragma once

#include "rank/posterior/fit.hpp"

namespace umvc::posterior {

/// Each node's log-odds of being core. They mix the best fit with the generous one, and add a
/// probability of being a hidden member, which neither fit can see.
Buffer<double> log_odds_of_nodes(const Graph& graph, const Network& network, const Fit& fit,
                                 const Fit& generous, bool is_one_way);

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

/// Multiplies the negative log-odds of the nodes that are not known by one factor, so that all the
/// probabilities add up to about `size`. The order stays, and so do the likely members' scores.
void temper_to_size(std::span<double> log_odds, std::span<const Known> known, double size);

/// Adds one number to the log-odds of the nodes that are not known, so that all the probabilities
/// add up to `size`.
void shift_to_size(std::span<double> log_odds, std::span<const Known> known, double size);

}  // namespace umvc::posterior
