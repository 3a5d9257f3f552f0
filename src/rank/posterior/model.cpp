#include "rank/posterior/model.hpp"

#include <numeric>

#include "rank/arcs.hpp"
#include "rank/constants.hpp"

namespace umvc::posterior {
namespace {

constexpr int steps_per_update = 3;

/// The coefficients of r, s and t in the stray odds at this degree. The rate t does not apply to
/// leaves.
StrayRates stray_terms(double degree) { return {1, 1 / degree, degree > 1 ? 1 / degree : 0}; }

/// The counts of edge ends, made symmetric. A sweep counts the two ends of an edge at different
/// times, so the raw counts differ a little.
std::array<ByBlocks, kind_count> balanced_ends(const ExpectedCounts& counts) {
  std::array<ByBlocks, kind_count> ends{};
  for (std::uint32_t kind = 0; kind < kind_count; ++kind) {
    for (const std::size_t own : {0U, 1U}) {
      for (const std::size_t far : {0U, 1U})
        ends[kind][own][far] =
            (counts.ends[kind][own][far] + counts.ends[reverse_kind(kind)][far][own]) / 2 + 1e-3;
    }
  }
  return ends;
}

// Looks for a gap in the degrees that sets the hubs apart. Returns the number of degree classes
// below it, or 0 if there is none.
//
// If hubs touch most edges and are far busier than all other nodes, they are the members, and quiet
// members are unlikely. The smooth prior of step 1 cannot express that. The test uses h * ln(the
// h-th highest degree / the next one). In a heavy tail with no gap, that is exponentially
// distributed with a mean near 1.
std::size_t classes_below_gap(const Network& network) {
  std::vector<double> known_fringe(network.classes.size());
  for (const Variable& variable : network.variables)
    known_fringe[variable.degree_class] += variable.known == Known::fringe ? variable.count : 0;
  double hubs = 0;
  double ends = 0;
  std::size_t below = 0;
  for (std::size_t at = network.classes.size(); at-- > 1;) {
    const DegreeClass& nodes = network.classes[at];
    hubs += nodes.nodes - known_fringe[at];
    ends += (nodes.nodes - known_fringe[at]) * nodes.degree;
    const double ratio = nodes.degree / (network.classes[at - 1].degree + 1);
    if (ends > tuned::least_hub_share * network.edge_count && ratio >= tuned::least_gap_ratio &&
        hubs * std::log(ratio) > tuned::least_gap_surprise)
      below = at;
  }
  return below;
}

}  // namespace

double ExpectedCounts::core_size() const {
  return std::accumulate(members.begin(), members.end(), 0.0);
}

Model::Model(const Network& network, bool with_direction, Prior prior)
    : uses_direction(with_direction),
      log_node_weights(network.classes.size()),
      stray_odds(network.classes.size()),
      prior_(prior),
      classes_below_gap_(classes_below_gap(network)) {}

void Model::update(const Network& network, const ExpectedCounts& counts) {
  for (int step = 0; step < steps_per_update; ++step) {
    fit_prior(network, counts);
    fit_stray_rates(network, counts);
  }
  const ExpectedCounts balanced{balanced_ends(counts), {}, {}};
  const double mean_degree = 2 * network.edge_count / network.node_count;
  const double stray_cost =
      tuned::stray_cost + tuned::dense_stray_cost * counts.inner_share() * mean_degree;
  const double least_prior = std::log(
      tuned::generous_odds * std::min(counts.inner_share(), tuned::most_generous_inner_share) +
      1e-30);
  // The share of a block's edge ends that have this kind and this far block. For the fringe it is
  // conditional on the far block, whose probability is already in the stray odds.
  const auto share = [&](std::uint32_t kind, std::size_t own, std::size_t far) {
    return balanced.ends[kind][own][far] /
           (balanced.ends_between(own, far) + (own == 1 ? balanced.ends_between(1, 1 - far) : 0));
  };
  for (std::uint32_t kind = 0; kind < kind_count; ++kind) {
    const std::uint32_t used = counted_kind(kind);
    for (const std::size_t own : {0U, 1U}) {
      for (const std::size_t far : {0U, 1U})
        edge_weights[kind][own][far] = share(used, own, far) * share(reverse_kind(used), far, own) *
                                       2 * network.edge_count / balanced.ends[used][own][far];
    }
    edge_weights[kind][0][0] *= std::exp(-stray_cost);
  }
  for (std::size_t at = 0; at < stray_odds.size(); ++at) {
    const double degree = network.classes[at].degree;
    const double fitted = intercept_ + slope_ * std::log(degree);
    const double prior = prior_ == Prior::generous ? log_sum(fitted, least_prior) : fitted;
    const double gap_bonus = classes_below_gap_ == 0   ? 0
                             : at < classes_below_gap_ ? -tuned::cost_below_gap
                                                       : tuned::bonus_above_gap;
    stray_odds[at] = stray_odds_at(degree);
    log_node_weights[at] = {-log_sum(0, prior) - degree * std::log1p(stray_odds[at]),
                            -log_sum(0, -prior) + gap_bonus};
  }
  if (!uses_direction) return;
  for (const std::size_t block : {0U, 1U}) fit_one_way_nodes(network, counts, block);
}

/// A Newton step for the logistic regression of the block on the logarithm of the degree.
void Model::fit_prior(const Network& network, const ExpectedCounts& counts) {
  std::array<double, 2> gradient{};
  std::array<double, 3> hessian{0.1, 0, 0.1};  // a ridge, which damps the step and moves no optimum
  for (std::size_t at = 0; at < network.classes.size(); ++at) {
    const double x = std::log(network.classes[at].degree);
    const double chance = logistic(intercept_ + slope_ * x);
    const double residual = counts.members[at] - network.classes[at].nodes * chance;
    const double weight = network.classes[at].nodes * chance * (1 - chance);
    gradient = {gradient[0] + residual, gradient[1] + residual * x};
    hessian = {hessian[0] + weight, hessian[1] + weight * x, hessian[2] + weight * x * x};
  }
  const double rise = std::max((hessian[0] * gradient[1] - hessian[1] * gradient[0]) /
                                   (hessian[0] * hessian[2] - hessian[1] * hessian[1]),
                               tuned::least_degree_slope - slope_);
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
  stray_rates_.back() = std::min(stray_rates_.back(), tuned::most_strays_per_node);
}

/// Step 3 of the model, for one block. The weight of the nodes that only send, only receive or do
/// both is multiplied by the ratio of their observed number to the number that step 2 predicts.
void Model::fit_one_way_nodes(const Network& network, const ExpectedCounts& counts,
                              std::size_t block) {
  using ByKind = std::array<double, kind_count>;
  const auto ends = balanced_ends(counts);
  const auto ends_of = [&](std::uint32_t kind) {
    return ends[kind][block][0] + ends[kind][block][1];
  };
  const double all_ends = ends_of(out_kind) + ends_of(in_kind) + ends_of(mutual_kind);
  std::vector<ByKind> predicted(network.classes.size());
  ByKind seen{};
  seen.fill(tuned::one_way_pseudo_count);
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
