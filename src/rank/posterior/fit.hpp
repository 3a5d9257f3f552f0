// One fit of the model by expectation-maximisation, from one starting point.
#pragma once

#include "base/progress.hpp"
#include "rank/posterior/model.hpp"

namespace umvc::posterior {

constexpr unsigned most_rounds = 80;

struct Fit {
  Model model;
  ExpectedCounts counts{};
  std::vector<double> log_odds{};  ///< For each variable.
  double log_likelihood = 0;
};

/// `start` gives each variable's initial probability of being core.
Fit fit_model(const Network& network, bool uses_direction, std::span<const double> start,
              ProgressMeter& meter, Prior prior = Prior::fitted);

}  // namespace umvc::posterior
