// The posterior's model, summed over every choice of core.
#pragma once

#include <cmath>

#include "rank/posterior/model.hpp"

namespace reference {

struct ExactPosterior {
  std::vector<double> chances;  ///< By variable.
  umvc::posterior::ExpectedCounts counts;
  double log_likelihood = 0;
};

/// For a small network with no clamped hub.
inline ExactPosterior exact_posterior(const umvc::posterior::Network& network,
                                      const umvc::posterior::Model& model) {
  const std::size_t variables = network.variables.size();
  ExactPosterior exact{std::vector<double>(variables),
                       {{},
                        std::vector<double>(network.classes.size()),
                        std::vector<double>(network.classes.size())}};
  const auto class_of = [&](std::size_t at) { return network.variables[at].degree_class; };
  std::vector<double> weights(std::size_t{1} << variables, 1);
  double total = 0;
  for (std::size_t core = 0; core < weights.size(); ++core) {
    for (std::size_t at = 0; at < variables; ++at) {
      const std::size_t own = core >> at & 1;
      weights[core] *= std::exp(model.log_node_weights[class_of(at)][own]);
      for (const auto& arc : network.arcs_of(at)) {
        const std::size_t far = core >> arc.far_variable & 1;
        if (arc.far_variable < at) continue;
        weights[core] *= model.edge_weights[arc.kind][own][far];
        if (own + far == 0)
          weights[core] *=
              model.stray_odds[class_of(at)] * model.stray_odds[class_of(arc.far_variable)];
      }
    }
    total += weights[core];
  }
  for (std::size_t core = 0; core < weights.size(); ++core) {
    const double chance = weights[core] / total;
    for (std::size_t at = 0; at < variables; ++at) {
      const std::size_t own = core >> at & 1;
      exact.chances[at] += own == 1 ? chance : 0;
      exact.counts.members[class_of(at)] += own == 1 ? chance : 0;
      for (const auto& arc : network.arcs_of(at)) {
        const std::size_t far = core >> arc.far_variable & 1;
        exact.counts.ends[model.counted_kind(arc.kind)][own][far] += chance;
        exact.counts.stray_ends[class_of(at)] += own + far == 0 ? chance : 0;
      }
    }
  }
  exact.log_likelihood = std::log(total);
  return exact;
}

}  // namespace reference
