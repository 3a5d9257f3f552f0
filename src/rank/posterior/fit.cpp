// The model is a degree-corrected block model: each node draws its side, degree and role, and then
// the edge ends pair up at random, a fringe end nearly always with a core end.
#include "rank/posterior/fit.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "base/parallel.hpp"
#include "rank/arcs.hpp"
#include "rank/posterior/constants.hpp"
#include "rank/posterior/degree_model.hpp"
#include "rank/posterior/propagation.hpp"

namespace umvc::posterior {
namespace {

double sum_of(const std::vector<double>& values) {
  return std::accumulate(values.begin(), values.end(), 0.0);
}

/// P(role | side, degree), with all degrees above three alike.
class RoleTable {
 public:
  RoleTable(const Kinds& kinds, const Expectation& expected) : is_used_(kinds.has_roles) {
    for (std::size_t index = 0; index < kinds.list.size(); ++index) {
      const Kind& kind = kinds.list[index];
      counts_[0][bin_of(kind)][static_cast<std::size_t>(kind.role)] += expected.core[index];
      counts_[1][bin_of(kind)][static_cast<std::size_t>(kind.role)] +=
          kind.count - expected.core[index];
    }
  }

  double chance(const Kind& kind, bool is_core) const {
    const auto& counts = counts_[is_core ? 0 : 1][bin_of(kind)];
    return is_used_ ? (counts[static_cast<std::size_t>(kind.role)] + 1) /
                          (counts[0] + counts[1] + counts[2] + 3)
                    : 1;
  }

 private:
  static std::size_t bin_of(const Kind& kind) { return std::min<std::size_t>(kind.degree, 4) - 1; }

  bool is_used_;
  std::array<std::array<std::array<double, 3>, 4>, 2> counts_{};
};

Histograms fit_degrees(const Kinds& kinds, const Model& model, const Expectation& expected,
                       double inner_share) {
  const std::size_t bins = degree_bin(kinds.list.front().degree) + 1;
  Histograms counts{std::vector<double>(bins, 0.5), std::vector<double>(bins, 0.5)};
  for (std::size_t index = 0; index < kinds.list.size(); ++index) {
    const Kind& kind = kinds.list[index];
    counts.core[degree_bin(kind.degree)] += expected.core[index];
    counts.fringe[degree_bin(kind.degree)] += kind.count - expected.core[index];
  }
  return model.degree_bias ? imply_fringe(counts.core, inner_share, *model.degree_bias) : counts;
}

struct Parameters {
  std::vector<Weights> field;
  double inner_share = 0;
  double log_scale = 0;  // the log-likelihood, less the log of the sets' total weight
};

/// The maximisation step. `shift` is added to the log-odds of every node.
Parameters maximize(const Kinds& kinds, const Model& model, const Expectation& expected,
                    double shift) {
  const auto ends = 2 * kinds.edge_count;
  const auto exposure = [&](const Kind& kind) {
    return model.strays == Strays::by_degree ? 1 : 1.0 / std::max(kind.degree, 2U);
  };
  double core_ends = 1e-3;
  double exposed_ends = 1e-3;
  for (std::size_t index = 0; index < kinds.list.size(); ++index) {
    const Kind& kind = kinds.list[index];
    core_ends += expected.core[index] * kind.degree;
    exposed_ends += (kind.count - expected.core[index]) * kind.degree * exposure(kind);
  }
  const double strays = model.stray_edges.value_or(
      std::min(stray_shrinkage * expected.stray_edges, most_stray_share * ends / 2));
  const double stray_ends = std::clamp(2 * strays, 1e-12, exposed_ends / 2);
  const double inner_ends = std::min(std::max(2 * core_ends - ends + stray_ends, 2.0), core_ends);

  Parameters fitted{{}, inner_ends / core_ends, -ends / 2 * std::log(inner_ends)};
  const Histograms degrees = fit_degrees(kinds, model, expected, fitted.inner_share);
  const double nodes = sum_of(degrees.core) + sum_of(degrees.fringe);
  const RoleTable roles(kinds, expected);
  for (const Kind& kind : kinds.list) {
    const std::size_t bin = degree_bin(kind.degree);
    const double stray_chance = stray_ends * exposure(kind) / exposed_ends;
    // A covered edge weighs the product of its ends: the inner share for a core end, and the chance
    // of being no stray for a fringe end. That is what keeps a fringe hub out of the core.
    const double as_core = std::log(degrees.core[bin] / nodes * roles.chance(kind, true)) +
                           kind.degree * std::log(fitted.inner_share);
    const double as_fringe = std::log(degrees.fringe[bin] / nodes * roles.chance(kind, false)) +
                             kind.degree * std::log1p(-stray_chance);
    fitted.field.push_back(
        {kind.known == Known::nothing ? as_core - as_fringe + shift
         : kind.known == Known::core  ? certainty
                                      : -certainty,
         stray_chance / (1 - stray_chance) * std::sqrt(inner_ends / stray_ends)});
    fitted.log_scale +=
        kind.count * (kind.known == Known::core ? as_core - certainty + shift : as_fringe);
  }
  return fitted;
}

}  // namespace

// Only the neighbours that the start puts firmly in the fringe count as evidence. They can be
// fringe only if all their neighbours are core, so they send the node their prior probability.
Buffer<float> settle_hubs(const Graph& graph, const Kinds& kinds, std::span<const float> start,
                          const std::function<bool(NodeId)>& may_settle) {
  Expectation expected{std::vector<double>(kinds.list.size())};
  for (NodeId node = 0; node < graph.node_count(); ++node)
    expected.core[kinds.index_of[node]] += start[node];
  const std::vector<Weights> field = maximize(kinds, {.stray_edges = 0}, expected, 0).field;
  std::vector<double> surprises(field.size());
  std::ranges::transform(field, surprises.begin(),
                         [](const Weights& own) { return log_sum(0, -own.log_odds); });
  Buffer<float> evidence(graph.node_count());
  parallel_each(graph.node_count(), [&](NodeId node) {
    evidence[node] = start[node] == 0 ? static_cast<float>(surprises[kinds.index_of[node]]) : 0;
  });
  Buffer<float> settled(graph.node_count(), 0);
  parallel_each(graph.node_count(), [&](NodeId node) {
    if (start[node] < 1 || kinds.of(node).known != Known::nothing || !may_settle(node)) return;
    const double prior = field[kinds.index_of[node]].log_odds;
    double sum = 0;
    for (const NodeId other : graph.neighbors(node)) sum += evidence[other];
    if (prior + sum / settling_margin > settled_log_odds)
      settled[node] = static_cast<float>(prior + sum);
  });
  return settled;
}

Fit fit_model(const Layout& layout, const Model& model, std::span<const float> start,
              ProgressMeter& meter) {
  Expectation expected{std::vector<double>(layout.kinds.list.size()),
                       first_stray_share * layout.kinds.edge_count};
  for (std::size_t at = 0; at < start.size(); ++at)
    expected.core[layout.places[at].kind] += double{start[at]} * layout.places[at].count;
  Parameters fitted = maximize(layout.kinds, model, expected, 0);
  Propagation messages(layout, start, fitted.field);
  double shift = 0;  // steers the fit towards a known core size
  for (unsigned round = 1;; ++round) {
    const Expectation last = std::exchange(expected, messages.sweep(fitted.field));
    const double size = sum_of(expected.core);
    double change = model.stray_edges ? 0 : std::abs(expected.stray_edges - last.stray_edges);
    for (std::size_t index = 0; index < last.core.size(); ++index)
      change += std::abs(expected.core[index] - last.core[index]);
    if (round == most_rounds || (round >= 5 && change < tolerance * size)) {
      meter.advance(most_rounds - round + 1);
      return {messages.log_odds(fitted.field),
              fitted.log_scale + messages.log_total_weight(fitted.field) - shift * size, size,
              expected.stray_edges, fitted.inner_share};
    }
    if (model.core_size)
      shift = std::clamp(
          shift + std::clamp((*model.core_size - size) / (2 * expected.variance + 1), -0.5, 0.5),
          -4.0, 4.0);
    fitted = maximize(layout.kinds, model, expected, shift);
    meter.advance();
  }
}

}  // namespace umvc::posterior
