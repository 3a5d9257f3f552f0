// Sweeps of belief propagation, in turn with updates of the parameters.
#include "rank/posterior/fit.hpp"

#include "rank/arcs.hpp"
#include "rank/verdict.hpp"

namespace umvc::posterior {
namespace {

constexpr double damping = 0.2;
constexpr double known_log_odds = 700;
/// The share of strays that is assumed at first. A start that is a vertex cover has none, and the
/// multiplicative updates could never raise a rate of 0.
constexpr double first_stray_share = 0.02;
/// The parameters are fitted to the start this many times before the first sweep.
constexpr int first_updates = 7;
/// A fit has converged when a sweep moves the probabilities and the strays by less than these
/// shares of the core's size.
constexpr double chance_tolerance = 3e-4;
constexpr double stray_tolerance = 5e-4;

class Fitter {
 public:
  Fitter(const Network& network, bool uses_direction, std::span<const double> start, Prior prior)
      : network_(network),
        fit_{Model(network, uses_direction, prior)},
        chances_(start.begin(), start.end()),
        cavities_(network.arcs.size()) {
    fit_.log_odds.resize(start.size());
    begin_counts();
    for (std::size_t at = 0; at < start.size(); ++at) {
      const Variable& variable = network.variables[at];
      const double own = start[at];
      count_variable(variable, own);
      for (auto arc = network.first_arcs[at]; arc < network.first_arcs[at + 1]; ++arc) {
        const double far = cavities_[arc] = start[network.arcs[arc].far_variable];
        count_arc(variable, network.arcs[arc], {{{1 - far, far}, {1 - far, far}}}, {1 - own, own});
      }
      fit_.counts.stray_ends[variable.degree_class] +=
          first_stray_share * variable.count * (1 - own) * network.class_of(at).degree;
    }
    for (ByBlocks& ends : fit_.counts.ends) ends[0][0] += first_stray_share * ends[0][1];
  }

  Fit run(ProgressMeter& meter) {
    constexpr unsigned least_rounds = 10;
    for (int step = 0; step < first_updates; ++step) fit_.model.update(network_, fit_.counts);
    unsigned rounds = 0;
    for (bool is_steady = false; rounds < most_rounds && !is_steady; meter.advance()) {
      fit_.model.update(network_, fit_.counts);
      const double strays = fit_.counts.strays();
      const double change = sweep<false>();
      const double size = fit_.counts.core_size();
      // With no core, the fit drifts for many rounds and gains nothing.
      const bool is_hopeless =
          network_.edge_count >= least_edges_for_shortcuts &&
          rules_out_small_core(size / network_.node_count, fit_.counts.inner_share());
      is_steady =
          ++rounds >= least_rounds &&
          (is_hopeless || (change < chance_tolerance * size &&
                           std::abs(fit_.counts.strays() - strays) < stray_tolerance * size));
    }
    sweep<true>();
    meter.advance(most_rounds - rounds);
    return std::move(fit_);
  }

 private:
  ByBlocks& ends_of(std::uint32_t kind) { return fit_.counts.ends[fit_.model.counted_kind(kind)]; }

  void begin_counts() {
    ExpectedCounts& counts = fit_.counts;
    counts.ends = {};
    for (std::uint32_t kind = 0; kind < kind_count; ++kind)
      ends_of(kind)[1][1] += network_.ends_between_clamped[kind];
    counts.members.clear();
    for (const DegreeClass& nodes : network_.classes) counts.members.push_back(nodes.clamped);
    counts.stray_ends.assign(counts.members.size(), 0);
  }

  /// Counts the variable, and both ends of its edges to clamped hubs.
  void count_variable(const Variable& variable, double chance) {
    fit_.counts.members[variable.degree_class] += variable.count * chance;
    for (std::uint32_t kind = 0; kind < kind_count; ++kind) {
      if (variable.clamped_neighbors[kind] == 0) continue;
      const double edges = static_cast<double>(variable.count) * variable.clamped_neighbors[kind];
      for (const std::size_t own : {0U, 1U}) {
        const double share = edges * (own == 1 ? chance : 1 - chance);
        ends_of(kind)[own][1] += share;
        ends_of(reverse_kind(kind))[1][own] += share;
      }
    }
  }

  /// The probability of each pair of blocks is `scales[own] * weights[own][far]`.
  void count_arc(const Variable& variable, const Arc& arc, const ByBlocks& weights,
                 std::array<double, 2> scales) {
    ByBlocks& ends = ends_of(arc.kind);
    for (const std::size_t own : {0U, 1U}) {
      for (const std::size_t far : {0U, 1U}) ends[own][far] += scales[own] * weights[own][far];
    }
    fit_.counts.stray_ends[variable.degree_class] += scales[0] * weights[0][0];
  }

  /// One round of belief propagation over all the variables, which also renews the expected counts.
  /// Returns the total change in the nodes' probabilities.
  template <bool with_likelihood>
  double sweep() {
    begin_counts();
    fit_.log_likelihood = 0;
    for (std::uint32_t kind = 0; kind < kind_count; ++kind) {
      for (const std::size_t own : {0U, 1U})
        log_hub_weights_[kind][own] = std::log(fit_.model.edge_weights[kind][own][1]);
      fit_.log_likelihood += network_.ends_between_clamped[kind] * log_hub_weights_[kind][1] / 2;
    }
    for (std::size_t at = 0; at < network_.classes.size(); ++at)
      fit_.log_likelihood += network_.classes[at].clamped * fit_.model.log_node_weights[at][1];
    double change = 0;
    for (std::size_t at = 0; at < network_.variables.size(); ++at) {
      const Variable& variable = network_.variables[at];
      const double against =
          std::exp(std::clamp(-(fit_.log_odds[at] = receive<with_likelihood>(at)), -100.0, 100.0));
      const double chance = 1 / (1 + against);
      change += variable.count * std::abs(chance - std::exchange(chances_[at], chance));
      count_variable(variable, chance);
      send<with_likelihood>(at, against);
    }
    return change;
  }

  /// Combines a variable's incoming messages, and returns its log-odds of being core. It leaves the
  /// weights of its arcs in `weights_`, for `send`.
  template <bool with_likelihood>
  double receive(std::size_t at) {
    const Model& model = fit_.model;
    const Variable& variable = network_.variables[at];
    const std::span<const Arc> arcs = network_.arcs_of(at);
    auto [log_fringe, log_core] = model.log_node_weights[variable.degree_class];
    for (std::uint32_t kind = 0; kind < kind_count; ++kind) {
      log_fringe += variable.clamped_neighbors[kind] * log_hub_weights_[kind][0];
      log_core += variable.clamped_neighbors[kind] * log_hub_weights_[kind][1];
    }
    LogProduct odds{log_core - log_fringe};
    const std::size_t first = network_.first_arcs[at];
    if (weights_.size() < arcs.size()) weights_.resize(arcs.size());
    for (std::size_t arc = 0; arc < arcs.size(); ++arc) {
      const ByBlocks& weights = weights_[arc] = model.arc_weights(
          arcs[arc].kind, variable.degree_class, arcs[arc].far_class, cavities_[first + arc]);
      // The message that `send` will write some arcs from now lies anywhere in memory.
      constexpr std::size_t lead = 24;
      __builtin_prefetch(
          &cavities_[network_.arcs[std::min(first + arc + lead, cavities_.size() - 1)].back]);
      odds.multiply((weights[1][0] + weights[1][1]) / (weights[0][0] + weights[0][1]));
      if constexpr (with_likelihood) log_core += std::log(weights[1][0] + weights[1][1]);
    }
    const double log_odds = odds.log();
    if constexpr (with_likelihood) {
      fit_.log_likelihood +=
          variable.count * (log_core + (variable.known == Known::core     ? 0
                                        : variable.known == Known::fringe ? -log_odds
                                                                          : log_sum(0, -log_odds)));
    }
    return variable.known == Known::nothing ? log_odds
           : variable.known == Known::core  ? known_log_odds
                                            : -known_log_odds;
  }

  /// Updates a variable's outgoing messages, and counts its arcs. `against` is the odds that it is
  /// fringe.
  template <bool with_likelihood>
  void send(std::size_t at, double against) {
    const std::span<const Arc> arcs = network_.arcs_of(at);
    for (std::size_t arc = 0; arc < arcs.size(); ++arc) {
      const ByBlocks& weights = weights_[arc];
      const double as_fringe = weights[0][0] + weights[0][1];
      const double as_core = weights[1][0] + weights[1][1];
      const double cavity =
          std::clamp(as_fringe / (as_fringe + against * as_core), 1e-15, 1 - 1e-15);
      double& sent = cavities_[arcs[arc].back];
      sent = damping * sent + (1 - damping) * cavity;
      const double total = cavity * as_core + (1 - cavity) * as_fringe;
      if constexpr (with_likelihood) fit_.log_likelihood -= std::log(total) / 2;
      count_arc(network_.variables[at], arcs[arc], weights, {(1 - cavity) / total, cavity / total});
    }
  }

  const Network& network_;
  Fit fit_;
  std::vector<double> chances_;
  /// The messages: for each arc, the probability that its far end is core if that edge is ignored.
  Buffer<double> cavities_;
  std::vector<ByBlocks> weights_;
  std::array<std::array<double, 2>, kind_count> log_hub_weights_{};
};

}  // namespace

Fit fit_model(const Network& network, bool uses_direction, std::span<const double> start,
              ProgressMeter& meter, Prior prior) {
  return Fitter(network, uses_direction, start, prior).run(meter);
}

}  // namespace umvc::posterior
