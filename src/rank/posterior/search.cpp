#include "rank/posterior/search.hpp"

#include <algorithm>
#include <cmath>

#include "base/parallel.hpp"
#include "rank/arcs.hpp"
#include "rank/constants.hpp"

namespace umvc::posterior {
namespace {

using Start = std::vector<double>;

/// The mean degree of the core over that of the fringe.
double degree_ratio(const Network& network, const Fit& fit) {
  const auto mean_degree = [&](std::size_t block, double nodes) {
    return (fit.counts.ends_between(block, 0) + fit.counts.ends_between(block, 1) + 1e-9) /
           (nodes + 1e-9);
  };
  const double size = fit.counts.core_size();
  return mean_degree(1, size) / mean_degree(0, std::max(network.node_count - size, 0.0));
}

template <class ChanceOf>
Start start_from(const Network& network, const ChanceOf& chance_of) {
  Start start(network.variables.size());
  for (std::size_t at = 0; at < start.size(); ++at) {
    const Known known = network.variables[at].known;
    // No start is certain, so that the fit can still move any node.
    start[at] = 0.001 + 0.989 * (known == Known::nothing ? static_cast<double>(chance_of(at))
                                 : known == Known::core  ? 1
                                                         : 0);
  }
  return start;
}

/// The second start: the vertex cover that results from greedily leaving out the busiest nodes. It
/// suits a core of quiet members whose contacts are the hubs.
Start cover_without_hubs(const Network& network) {
  std::vector<bool> is_in(network.variables.size(), true);
  for (std::size_t at = 0; at < is_in.size(); ++at)
    is_in[at] = std::ranges::any_of(network.arcs_of(at),
                                    [&](const Arc& arc) { return !is_in[arc.far_variable]; });
  return start_from(network, [&](std::size_t at) { return is_in[at]; });
}

/// The score by which fits are compared: the log-likelihood, plus a reward for a core that is
/// busier than its fringe.
double merit_of(const Network& network, const Fit& fit) {
  return fit.log_likelihood + tuned::busy_core_reward * network.edge_count *
                                  std::log(std::max(degree_ratio(network, fit), 1e-3));
}

}  // namespace

std::vector<Fit> fit_from_starts(const Network& network, std::span<const float> frequencies,
                                 bool uses_direction, const Control& control) {
  const auto frequency_of = [&](std::size_t at) {
    return network.arcs_of(at).empty() ? 0 : frequencies[network.variables[at].node];
  };
  const std::array starts{start_from(network, frequency_of), cover_without_hubs(network)};
  ProgressMeter meter(control, uses_direction ? "fitting with direction" : "fitting",
                      starts.size() * most_rounds);
  std::vector<Fit> fits(starts.size(), Fit{Model(network, uses_direction)});
  parallel_for(starts.size(), [&](std::size_t at) {
    fits[at] = fit_model(network, uses_direction, starts[at], meter);
  });
  const auto is_inverted = [&](const Fit& fit) {
    return degree_ratio(network, fit) <= tuned::most_inverted_ratio;
  };
  if (!std::ranges::all_of(fits, is_inverted)) std::erase_if(fits, is_inverted);
  std::ranges::stable_sort(fits, std::greater(),
                           [&](const Fit& fit) { return merit_of(network, fit); });
  return fits;
}

Fit fit_generously(const Network& network, const Fit& best, const Control& control) {
  ProgressMeter meter(control, "looking for quiet members", most_rounds);
  return fit_model(network, best.model.uses_direction,
                   start_from(network, [&](std::size_t at) { return logistic(best.log_odds[at]); }),
                   meter, Prior::generous);
}

double disagreement(const Network& network, std::span<const Fit> fits) {
  const double least_merit = merit_of(network, fits[0]) -
                             tuned::rival_shortfall * network.edge_count - tuned::rival_margin;
  double most = 0;
  for (const Fit& fit : fits) {
    if (merit_of(network, fit) < least_merit) continue;
    double apart = 0;
    for (std::size_t at = 0; at < network.variables.size(); ++at)
      apart += network.variables[at].count *
               std::abs(logistic(fit.log_odds[at]) - logistic(fits[0].log_odds[at]));
    most = std::max(most, apart / (fit.counts.core_size() + fits[0].counts.core_size() + 1e-9));
  }
  return most;
}

}  // namespace umvc::posterior
