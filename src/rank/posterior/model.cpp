#include "rank/posterior/model.hpp"

#include <numeric>

namespace umvc::posterior {
namespace {

constexpr int steps_per_update = 3;

/// The coefficients of r, s and t in the stray odds at this degree. The rate t does not apply to
/// leaves.
StrayRates stray_terms(double degree) { return {1, 1 / degree, degree > 1 ? 1 / degree : 0}; }

/// `ExpectedCounts::ends`, but never 0.
double positive_ends(const Network& network, const ExpectedCounts& counts, std::uint32_t kind,
                     std::size_t own, std::size_t far) {
  return counts.ends(kind, own, far) + 1e-7 * network.edge_count;
}

}  // namespace

double ExpectedCounts::core_size() const {
  return std::accumulate(members.begin(), members.end(), 0.0);
}

Model::Model(const Network& network, const Tuning& tuning)
    : log_node_weights(network.classes.size()),
      prior_odds(network.classes.size()),
      stray_odds(network.classes.size()),
      stray_cost_(tuning.stray_cost +
                  tuning.dense_stray_cost * 2 * network.edge_count / network.node_count),
      pseudo_nodes_(tuning.one_way_pseudo_share * network.node_count + 1e-9) {}

void Model::update(const Network& network, const ExpectedCounts& counts) {
  for (int step = 0; step < steps_per_update; ++step) {
    fit_prior(network, counts);
    fit_stray_rates(network, counts);
  }
  const auto ends = [&](std::uint32_t kind, std::size_t own, std::size_t far) {
    return positive_ends(network, counts, kind, own, far);
  };
  const auto ends_between = [&](std::size_t own, std::size_t far) {
    return ends(out_kind, own, far) + ends(in_kind, own, far) + ends(mutual_kind, own, far);
  };
  // The share of a block's edge ends that have this kind and this far block. For the fringe it is
  // conditional on the far block, whose probability is already in the stray odds.
  const auto share = [&](std::uint32_t kind, std::size_t own, std::size_t far) {
    return ends(kind, own, far) /
           (ends_between(own, far) + (own == 1 ? ends_between(1, 1 - far) : 0));
  };
  for (std::uint32_t kind = 0; kind < kind_count; ++kind) {
    for (const std::size_t own : {0U, 1U}) {
      for (const std::size_t far : {0U, 1U})
        edge_weights[kind][own][far] = share(kind, own, far) * share(reverse_kind(kind), far, own) *
                                       2 * network.edge_count / ends(kind, own, far);
    }
    // The limit keeps the weight from underflowing in a very dense graph.
    edge_weights[kind][0][0] *= std::exp(-std::min(stray_cost_, 30.0));
  }
  for (std::size_t at = 0; at < stray_odds.size(); ++at) {
    const double degree = network.classes[at].degree;
    const double prior = log_odds_at(degree);
    stray_odds[at] = stray_odds_at(degree);
    log_node_weights[at] = {-log_sum(0, prior) - degree * std::log1p(stray_odds[at]),
                            -log_sum(0, -prior)};
  }
  if (network.uses_direction) {
    for (const std::size_t block : {0U, 1U}) fit_one_way_nodes(network, counts, block);
  }
  for (std::size_t at = 0; at < prior_odds.size(); ++at)
    prior_odds[at] = LogProduct::of_log(log_node_weights[at][1] - log_node_weights[at][0]);
}

/// A Newton step for the logistic regression of the block on the logarithm of the degree.
void Model::fit_prior(const Network& network, const ExpectedCounts& counts) {
  std::array<double, 2> gradient{};
  const double ridge = 1e-5 * network.node_count;  // it damps the step, and moves no optimum
  std::array<double, 3> hessian{ridge, 0, ridge};
  for (std::size_t at = 0; at < network.classes.size(); ++at) {
    const double x = std::log(network.classes[at].degree);
    const double chance = logistic(intercept_ + slope_ * x);
    const double residual = counts.members[at] - network.classes[at].nodes * chance;
    const double weight = network.classes[at].nodes * chance * (1 - chance);
    gradient = {gradient[0] + residual, gradient[1] + residual * x};
    hessian = {hessian[0] + weight, hessian[1] + weight * x, hessian[2] + weight * x * x};
  }
  const double rise = (hessian[0] * gradient[1] - hessian[1] * gradient[0]) /
                      (hessian[0] * hessian[2] - hessian[1] * hessian[1]);
  const double lift = (gradient[0] - hessian[1] * rise) / hessian[0];
  const double scale = std::max({1.0, std::abs(rise), std::abs(lift)});
  intercept_ += lift / scale;
  slope_ += rise / scale;
}

double Model::stray_odds_at(double degree) const {
  const StrayRates terms = stray_terms(degree);
  return std::inner_product(terms.begin(), terms.end(), stray_rates_.begin(), 0.0);
}

/// One multiplicative update of the stray rates, which keeps them positive.
void Model::fit_stray_rates(const Network& network, const ExpectedCounts& counts) {
  StrayRates seen{};
  StrayRates due{};
  for (std::size_t at = 0; at < network.classes.size(); ++at) {
    const double degree = network.classes[at].degree;
    const double odds = stray_odds_at(degree);
    const double fringe = std::max(network.classes[at].nodes - counts.members[at], 0.0);
    const StrayRates terms = stray_terms(degree);
    for (std::size_t rate = 0; rate < terms.size(); ++rate) {
      seen[rate] += terms[rate] * counts.stray_ends[at] / odds;
      due[rate] += terms[rate] * fringe * degree / (1 + odds);
    }
  }
  for (std::size_t rate = 0; rate < seen.size(); ++rate)
    stray_rates_[rate] =
        std::clamp(stray_rates_[rate] * seen[rate] / (due[rate] + 1e-9), 1e-9, 1e6);
}

/// Step 3 of the model, for one block. The weight of the nodes that only send, only receive or do
/// both is multiplied by the ratio of their observed number to the number that step 2 predicts.
void Model::fit_one_way_nodes(const Network& network, const ExpectedCounts& counts,
                              std::size_t block) {
  using ByKind = std::array<double, kind_count>;
  const auto ends_of = [&](std::uint32_t kind) {
    return positive_ends(network, counts, kind, block, 0) +
           positive_ends(network, counts, kind, block, 1);
  };
  const double all_ends = ends_of(out_kind) + ends_of(in_kind) + ends_of(mutual_kind);
  std::vector<ByKind> predicted(network.classes.size());
  ByKind seen{};
  seen.fill(pseudo_nodes_);
  ByKind due = seen;
  for (std::size_t at = 0; at < predicted.size(); ++at) {
    const DegreeClass& own = network.classes[at];
    const double out = std::pow(ends_of(out_kind) / all_ends, own.degree);
    const double in = std::pow(ends_of(in_kind) / all_ends, own.degree);
    predicted[at] = {out, in, std::max(1 - out - in, 1e-12)};
    const double nodes =
        block == 1 ? counts.members[at] : std::max(own.nodes - counts.members[at], 0.0);
    seen[own.kind] += nodes;
    for (std::uint32_t kind = 0; kind < kind_count; ++kind)
      due[kind] += nodes * predicted[at][kind];
  }
  for (std::size_t at = 0; at < predicted.size(); ++at) {
    double total = 0;
    for (std::uint32_t kind = 0; kind < kind_count; ++kind)
      total += predicted[at][kind] * seen[kind] / due[kind];
    const std::uint32_t kind = network.classes[at].kind;
    log_node_weights[at][block] += std::log(seen[kind] / due[kind] / total);
  }
}

}  // namespace umvc::posterior
