#include "rank/posterior/odds.hpp"

#include <numeric>

#include "base/parallel.hpp"
#include "rank/arcs.hpp"

namespace umvc::posterior {

// A member whose contacts are all members is not needed to cover any edge, so no fit finds it. The
// higher the inner share, the more such hidden members there are, and they are likeliest at the
// degrees at which members are common. In one-way rows they are among the sources.
Buffer<double> log_odds_of_nodes(const BestFit& best, const Tuning& tuning) {
  const Network& network = best.network;
  const Fit& fit = best.fit;
  const PosteriorFindings& findings = best.findings;
  std::vector<double> hidden_odds;  // by class
  for (const DegreeClass& nodes : network.classes) {
    const bool can_hide = findings.direction != DirectionFinding::one_way || nodes.kind != in_kind;
    const double chance =
        tuning.hidden_weight * findings.inner_share * logistic(fit.model.log_odds_at(nodes.degree));
    hidden_odds.push_back(can_hide ? chance / (1 - chance) : 0);
  }
  Buffer<double> of_variables(network.variables.size());
  parallel_each(of_variables.size(), [&](std::size_t at) {
    const Variable& variable = network.variables[at];
    const double hidden = variable.known == Known::nothing ? hidden_odds[variable.degree_class] : 0;
    // The odds that a node is a member for either reason are seen * (1 + hidden) + hidden.
    of_variables[at] = log_sum(fit.log_odds[at] + std::log1p(hidden), std::log(hidden));
  });
  Buffer<double> log_odds(network.variable_of.size());
  parallel_each(log_odds.size(), [&](std::size_t node) {
    log_odds[node] = of_variables[network.variable_of[node]];
  });
  return log_odds;
}

// The best threshold on the probability is half of the expected F1 score that it gives (Lipton,
// Elkan and Naryanaswamy, 2014). Iterating that equation converges to it with no sorting.
Odds::Odds(std::span<const double> log_odds) : chances(log_odds.size()) {
  size = parallel_sum<double>(log_odds.size(), [&](std::size_t node, double& sum) {
    const double chance = logistic(log_odds[node]);
    chances[node] = static_cast<float>(chance);
    sum += chance;
  });
  for (std::vector<float> kept(chances.begin(), chances.end());;) {
    std::erase_if(kept, [&](float chance) { return chance < least_member_chance; });
    members = kept.size();
    const double found = std::accumulate(kept.begin(), kept.end(), 0.0);
    const auto half_f1 = static_cast<float>(found / (static_cast<double>(members) + size));
    if (!(half_f1 > least_member_chance)) return;
    least_member_chance = half_f1;
  }
}

void shift_to_size(std::span<double> log_odds, std::span<const Known> known, double size) {
  const auto shifted = [&](std::size_t node, double shift) {
    return log_odds[node] + (known[node] == Known::nothing ? shift : 0);
  };
  double high = 30;
  for (const double value : log_odds) high = std::max(high, std::abs(value) + 30);
  double low = -high;
  while (high - low > 1e-6) {
    const double middle = (low + high) / 2;
    const auto sum = parallel_sum<double>(log_odds.size(), [&](std::size_t node, double& part) {
      part += logistic(shifted(node, middle));
    });
    (sum < size ? low : high) = middle;
  }
  for (std::size_t node = 0; node < log_odds.size(); ++node) log_odds[node] = shifted(node, low);
}

}  // namespace umvc::posterior
