#pragma once

#include <span>
#include <vector>

#include "rank/posterior/fit.hpp"

namespace umvc::posterior {

/// Several fits, and how much each counts. No one model suits every graph, and their average is
/// wrong less often, and less confidently, than any of them.
struct Ensemble {
  std::vector<Fit> fits;        ///< The first has free degree histograms, and is the likeliest.
  std::vector<double> weights;  ///< They add up to 1.
  bool has_strays = false;
};

/// `start` has a probability for each place.
Ensemble fit_ensemble(const Layout& layout, std::span<const float> start,
                      std::optional<double> core_size, const Control& control);

/// An opinion on each place that rests on no model of degrees, and its share of the average.
struct Vote {
  std::span<const float> chances;
  double weight;
};

/// The log-odds of each place under the whole ensemble. `doubt` is how often a node that it calls
/// fringe is as likely core as any node of its degree.
std::vector<double> average_fits(const Layout& layout, const Ensemble& ensemble, const Vote& vote,
                                 double doubt);

double expected_size(const Layout& layout, std::span<const double> log_odds);

/// Adds one amount to the log-odds of all unknown nodes, so that the probabilities add up to the
/// size.
void shift_to_size(const Layout& layout, std::vector<double>& log_odds, double core_size);

/// How far the fits that count differ from the first: from 0 for the same core to 1 for disjoint
/// ones.
double disagreement(const Layout& layout, const Ensemble& ensemble);

}  // namespace umvc::posterior
