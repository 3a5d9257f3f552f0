// The search for the best fit. The likelihood has many local maxima, so the model is fitted from
// two starts, and with and without direction where that is in doubt.
#pragma once

#include <optional>

#include "rank/posterior/fit.hpp"

namespace umvc::posterior {

struct BestFit {
  Network network;
  Fit fit;
  PosteriorFindings findings;
  std::optional<Fit> other_fit{};  ///< From the other start.
};

/// `frequencies` are the shares of the sampled covers that hold each node.
BestFit find_best_fit(const Graph& graph, std::span<const float> frequencies,
                      std::span<const Known> known, const RankOptions& options,
                      const Tuning& tuning, const Control& control);

}  // namespace umvc::posterior
