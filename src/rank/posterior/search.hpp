// The likelihood has many local maxima, so the model is fitted from two starts.
#pragma once

#include "rank/posterior/fit.hpp"

namespace umvc::posterior {

/// The fits, best first. `frequencies` are the shares of the sampled covers that hold each node.
std::vector<Fit> fit_from_starts(const Network& network, std::span<const float> frequencies,
                                 bool uses_direction, const Control& control);

/// The best fit, refitted under the generous prior. Where the graph allows it, this fit takes the
/// leaves of a star for members, instead of its centre.
Fit fit_generously(const Network& network, const Fit& best, const Control& control);

/// The largest distance between the first fit and any that is nearly as good. It is 0 if they have
/// the same core, and 1 if their cores are disjoint.
double disagreement(const Network& network, std::span<const Fit> fits);

}  // namespace umvc::posterior
