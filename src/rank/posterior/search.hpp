// The likelihood has many local maxima, so the model is fitted from several starts.
#pragma once

#include "rank/posterior/fit.hpp"

namespace umvc::posterior {

/// The fits, best first. `frequencies` are the shares of the sampled covers that hold each node.
std::vector<Fit> fit_from_starts(const Network& network, std::span<const float> frequencies,
                                 bool uses_direction, const Control& control);

/// How far the fits that are nearly as good as the first lie from it: 0 for the same core, and 1
/// for a disjoint one, or if the fringe could as well be the core.
double disagreement(const Network& network, std::span<const Fit> fits);

}  // namespace umvc::posterior
