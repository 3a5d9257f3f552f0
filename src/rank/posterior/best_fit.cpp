#include "rank/posterior/best_fit.hpp"

#include <algorithm>
#include <cmath>

#include "base/parallel.hpp"
#include "rank/arcs.hpp"
#include "rank/posterior/directions.hpp"

namespace umvc::posterior {
namespace {

using Start = Buffer<float>;

template <class ChanceOf>
Start start_from(const Network& network, const ChanceOf& chance_of) {
  Start start(network.variables.size());
  for (std::size_t at = 0; at < start.size(); ++at) start[at] = chance_of(at);
  return start;
}

/// The second start: the vertex cover that results from greedily leaving out the busiest nodes. It
/// suits a core of quiet members whose contacts are the hubs.
Start cover_without_hubs(const Network& network) {
  Start start(network.variables.size());
  const auto is_left_out = [&](const Link& link) { return start[link.far_variable] == 0; };
  for (std::size_t at = start.size(); at-- > 0;)
    start[at] = std::ranges::any_of(network.links_of(at), is_left_out) ? 1 : 0;
  return start;
}

double size_of(const Network& network, const Start& start) {
  double size = 0;
  for (std::size_t at = 0; at < start.size(); ++at)
    size += network.variables[at].count * double{start[at]};
  return size;
}

/// The mean degree of the core over that of the fringe.
double degree_ratio(const Network& network, const Fit& fit) {
  const auto mean_degree = [&](std::size_t block, double nodes) {
    return (fit.counts.ends_between(block, 0) + fit.counts.ends_between(block, 1) + 1e-9) /
           (nodes + 1e-9);
  };
  const double size = fit.counts.core_size();
  return mean_degree(1, size) / mean_degree(0, std::max(network.node_count - size, 0.0));
}

/// 0 for two fits with the same core, and 1 for two whose cores are disjoint.
double distance(const Network& network, const Fit& one, const Fit& other) {
  const auto apart =
      parallel_sum<double>(network.variables.size(), [&](std::size_t at, double& sum) {
        sum += network.variables[at].count *
               std::abs(logistic(one.log_odds[at]) - logistic(other.log_odds[at]));
      });
  return apart / (one.counts.core_size() + other.counts.core_size() + 1e-9);
}

struct FitChooser {
  /// The fits from both starts, without one that has swapped core and fringe. The better is first.
  std::vector<Fit> fit_from_starts(const Network& network) const {
    const auto frequency_of = [&](std::size_t at) {
      return frequencies[network.variables[at].node];
    };
    std::vector starts{start_from(network, frequency_of), cover_without_hubs(network)};
    if (size_of(network, starts[1]) > tuning.most_second_start_ratio * size_of(network, starts[0]))
      starts.pop_back();
    ProgressMeter meter(control, network.uses_direction ? "fitting with direction" : "fitting",
                        starts.size() * most_rounds);
    std::vector<Fit> fits(starts.size(), Fit{Model(network, tuning)});
    parallel_for(fits.size(),
                 [&](std::size_t at) { fits[at] = fit_model(network, starts[at], tuning, meter); });
    const auto is_inverted = [&](const Fit& fit) {
      return degree_ratio(network, fit) <= tuning.most_inverted_ratio;
    };
    if (!std::ranges::all_of(fits, is_inverted)) std::erase_if(fits, is_inverted);
    const auto merit = [&](const Fit& fit) {
      return fit.log_likelihood + tuning.busy_core_reward * network.edge_count *
                                      std::log(std::max(degree_ratio(network, fit), 1e-3));
    };
    std::ranges::stable_sort(fits, std::greater(), merit);
    // A size that the user gave picks the fit, if only one is within a factor of two of it.
    std::stable_partition(fits.begin(), fits.end(), [&](const Fit& fit) {
      return options.core_size &&
             std::abs(std::log2(fit.counts.core_size() / static_cast<double>(*options.core_size))) <
                 1;
    });
    return fits;
  }

  BestFit best_fit(bool with_direction) const {
    Network network(graph, known, with_direction, options.seed);
    std::vector<Fit> fits = fit_from_starts(network);
    PosteriorFindings findings;
    if (fits.size() == 1) return {std::move(network), std::move(fits[0]), findings};
    findings.disagreement = distance(network, fits[0], fits[1]);
    return {std::move(network), std::move(fits[0]), findings, std::move(fits[1])};
  }

  /// Whether the fit's outsiders include nodes that send as its members do. Strays start at any
  /// outsider, a few at each. So the senders among the outsiders should be nearer to the average
  /// outsider than to the average member, on a logarithmic scale of the number that they send to.
  bool has_missed_sources(const BestFit& best) const {
    std::array<double, 2> nodes{};  // by block
    std::array<double, 2> sent{};
    double outside_sources = 0;
    for (NodeId node = 0; node < graph.node_count(); ++node) {
      const std::size_t block = best.fit.log_odds[best.network.variable_of[node]] >= 0 ? 1 : 0;
      const double targets = graph.degree(node) - count_arcs(graph, node, Direction::in);
      ++nodes[block];
      sent[block] += targets;
      outside_sources += block == 0 && targets > 0 ? 1 : 0;
    }
    if (outside_sources == 0 || nodes[1] == 0) return false;
    const double beyond_first = sent[0] / outside_sources - 1;
    return beyond_first * beyond_first >
           tuning.missed_source_margin * (sent[0] / nodes[0]) * (sent[1] / nodes[1]);
  }

  /// The fit that starts from all the sources, and allows no stray. The other fits can gain more
  /// from setting apart two kinds of member, such as a site's posts and its menu, than they lose by
  /// calling the rows of one kind strays.
  Fit fit_sources(const Network& network) const {
    Tuning without_strays = tuning;
    without_strays.stray_cost = 20;
    const auto sends = [&](std::size_t at) { return network.class_of(at).kind != in_kind; };
    ProgressMeter meter(control, "fitting the sources", most_rounds);
    return fit_model(network, start_from(network, sends), without_strays, meter);
  }

  BestFit best_directed_fit() const {
    BestFit best = best_fit(true);
    const ExpectedCounts& counts = best.fit.counts;
    const double sent_by_fringe = counts.ends(out_kind, 0, 1) + counts.ends(mutual_kind, 0, 1);
    const bool is_one_way = sent_by_fringe < (1 - tuning.nearly_all) * counts.ends(out_kind, 1, 0);
    best.findings.direction = is_one_way ? DirectionFinding::one_way : DirectionFinding::roles;
    return best;
  }

  // Where hardly any pair occurs both ways, the order of the ends may mean nothing. It is then used
  // only if the model explains it better than coin flips do, and better than sorting does.
  BestFit run() const {
    const bool is_asked = options.direction == UseDirection::use;
    if (is_asked && !graph.has_directions())
      throw UsageError("direction cannot be used: the graph was not built to keep it");
    if (options.direction == UseDirection::ignore || !graph.has_directions()) {
      BestFit best = best_fit(false);
      if (options.direction == UseDirection::ignore)
        best.findings.direction = DirectionFinding::declined;
      return best;
    }
    const Directions directions(graph);
    const bool is_in_doubt = !is_asked && directions.mutual_share <= tuning.least_mutual_share;
    const bool is_meaningless =
        is_in_doubt ? directions.lean_deviations <= tuning.most_coin_flip_deviations
                    : !is_asked && directions.mutual_share >= 1 - tuning.least_mutual_share;
    BestFit best = is_meaningless ? best_fit(false) : best_directed_fit();
    if (is_in_doubt && !is_meaningless) {
      BestFit plain = best_fit(false);
      if (best.fit.log_likelihood < plain.fit.log_likelihood + directions.log_likelihood)
        best = std::move(plain);
    }
    if (!best.network.uses_direction) best.findings.direction = DirectionFinding::uninformative;
    if (best.findings.direction == DirectionFinding::one_way && has_missed_sources(best))
      best.fit = fit_sources(best.network);
    best.findings.mutual_share = directions.mutual_share;
    return best;
  }

  const Graph& graph;
  std::span<const float> frequencies;
  std::span<const Known> known;
  const RankOptions& options;
  const Tuning& tuning;
  const Control& control;
};

}  // namespace

BestFit find_best_fit(const Graph& graph, std::span<const float> frequencies,
                      std::span<const Known> known, const RankOptions& options,
                      const Tuning& tuning, const Control& control) {
  BestFit best = FitChooser{graph, frequencies, known, options, tuning, control}.run();
  best.findings.stray_edges = best.fit.counts.strays();
  best.findings.inner_share = best.fit.counts.inner_share();
  return best;
}

}  // namespace umvc::posterior
