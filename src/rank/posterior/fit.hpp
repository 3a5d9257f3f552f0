// One fit of the model, from one start.
#pragma once

#include "base/progress.hpp"
#include "rank/posterior/model.hpp"

namespace umvc::posterior {

constexpr unsigned most_rounds = 80;

struct Fit {
  Model model;
  ExpectedCounts counts{};
  std::vector<double> log_odds{};  ///< For each site.
  double log_likelihood = 0;
};

/// `start` is each site's first probability of being core.
Fit fit_model(const Network& network, bool uses_direction, std::span<const double> start,
              ProgressMeter& meter, Prior prior = Prior::fitted);

}  // namespace umvc::posterior
