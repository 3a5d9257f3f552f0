// One fit of the model by expectation-maximisation, from one starting point.
#pragma once

#include "base/progress.hpp"
#include "rank/posterior/model.hpp"

namespace umvc::posterior {

constexpr unsigned most_rounds = 60;

struct Fit {
  Model model;
  ExpectedCounts counts{};
  Buffer<double> log_odds{};  ///< For each variable.
  double log_likelihood = 0;
};

/// `start` gives each variable's initial probability of being core. What the user knows overrules
/// it. Costs a pass over the links for each round.
Fit fit_model(const Network& network, std::span<const float> start, const Tuning& tuning,
              ProgressMeter& meter);

}  // namespace umvc::posterior
