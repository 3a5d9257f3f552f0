// From a fit to each node's probability of being core, and from those to a size and a cut.
#pragma once

#include "rank/posterior/fit.hpp"

namespace umvc::posterior {

/// The two fits mixed, with an allowance for members that neither can see.
Buffer<double> log_odds_of_nodes(const Graph& graph, const Network& network, const Fit& fit,
                                 const Fit& generous, bool is_one_way);

struct Odds {
  explicit Odds(std::span<const double> log_odds);

  Buffer<float> chances;
  double size = 0;  ///< Their sum.
  /// The cut with the highest expected F1 keeps so many nodes, down to this probability.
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
