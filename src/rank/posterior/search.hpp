// The likelihood has many local maxima, so the model is fitted from two starts.
#pragma once

#include "rank/posterior/fit.hpp"

namespace umvc::posterior {

/// The fits, best first. `frequencies` are the shares of the sampled covers that hold each node.
std::vector<Fit> fit_from_starts(const Network& network, std::span<const float> frequencies,
                                 bool uses_direction, const Control& control);

/// The best fit again, under the generous prior. Where the graph allows it, this one takes the
/// leaves of a star for the members, and not its centre.
Fit fit_generously(const Network& network, const Fit& best, const Control& control);

/// How far the fits that are nearly as good as the first lie from it: 0 for the same core, and 1
/// for a disjoint one.
double disagreement(const Network& network, std::span<const Fit> fits);

}  // namespace umvc::posterior
