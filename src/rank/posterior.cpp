// A probability of being core for each node, from models that are fitted to the graph with no
// labels. docs/posterior.md gives the equations; the parts are in posterior/.
#include <algorithm>
#include <cmath>

#include "rank/arcs.hpp"
#include "rank/findings.hpp"
#include "rank/order.hpp"
#include "rank/posterior/constants.hpp"
#include "rank/posterior/direction.hpp"
#include "rank/posterior/ensemble.hpp"
#include "rank/posterior/size.hpp"
#include "umvc/cover/minimum.hpp"

namespace umvc {
namespace posterior {
namespace {

/// A graph, with what is known before any model is fitted.
struct Problem {
  const Graph& graph;
  const RankOptions& options;
  std::vector<Known> known;
  Buffer<float> frequencies;  ///< The share of the sampled covers that hold each node.

  /// A node's probability, unless the facts overrule it.
  float chance(NodeId node, float guess) const {
    return known[node] == Known::nothing ? guess : known[node] == Known::core ? 1 : 0;
  }
  bool is_source(NodeId node) const { return role_of(graph, node) != Role::receives; }

  Layout lay_out(const Kinds& kinds, bool is_one_way) const {
    const auto may_settle = [&](NodeId node) { return !is_one_way || is_source(node); };
    return {graph, kinds,
            graph.edge_count() < least_edges_to_settle
                ? Buffer<float>(graph.node_count(), 0)
                : settle_hubs(graph, kinds, frequencies, may_settle),
            options.seed};
  }

  /// For each place: its frequency, or whether it is a source.
  std::vector<float> start(const Layout& layout, bool is_one_way) const {
    std::vector<float> chances(layout.places.size());
    std::ranges::transform(layout.places, chances.begin(), [&](const Place& place) {
      return chance(place.node, is_one_way ? static_cast<float>(is_source(place.node))
                                           : frequencies[place.node]);
    });
    return chances;
  }
};

/// Fits one model from both starts, and asks whether the likelier fit has the sources in the core.
bool fits_one_way(const Problem& problem, const Control& control) {
  const Kinds kinds(problem.graph, problem.known, true);
  const Layout layout = problem.lay_out(kinds, true);
  ProgressMeter meter(control, "weighing direction", std::uint64_t{2} * most_rounds);
  std::array<Fit, 2> fits;
  parallel_for(fits.size(), [&](std::size_t at) {
    fits[at] = fit_model(layout, {.stray_edges = 0}, problem.start(layout, at == 1), meter);
  });
  const Fit& best = *std::ranges::max_element(fits, {}, &Fit::log_likelihood);
  double sources = 0;
  double core_sources = 0;
  for (std::size_t at = 0; at < layout.places.size(); ++at) {
    if (layout.kind_of(layout.places[at]).role == Role::receives) continue;
    sources += layout.places[at].count;
    core_sources += logistic(best.log_odds[at]) * layout.places[at].count;
  }
  return core_sources > least_core_sources * sources;
}

// An undirected graph is saved with each pair once or with each pair twice, and then the order of
// source and target says nothing, or follows the ids.
PosteriorFindings weigh_direction(const Problem& problem, const Control& control) {
  const UseDirection wish = problem.options.direction;
  if (wish == UseDirection::ignore) return {DirectionFinding::declined};
  if (!problem.graph.has_directions()) {
    if (wish == UseDirection::use)
      throw UsageError("direction cannot be used: the graph was not built to keep it");
    return {DirectionFinding::absent};
  }
  const double share = mutual_share(problem.graph);
  if (may_be_one_way(problem.graph) && fits_one_way(problem, control))
    return {DirectionFinding::one_way, share};
  const bool is_used =
      wish == UseDirection::use || std::min(share, 1 - share) >= least_mutual_share;
  return {is_used ? DirectionFinding::roles : DirectionFinding::uninformative, share};
}

double covers_vote(const Problem& problem, const CoverShape& covers, const Fit& best) {
  if (!problem.options.known_core.empty() || !problem.options.known_fringe.empty())
    return 0;  // the covers ignore facts
  return std::clamp(
      std::max(best.inner_share - least_inner_share_to_vote,
               vote_per_cover_share * (covers.node_share - least_cover_share_to_vote)),
      0.0, most_vote);
}

Verdict judge(const CoverShape& covers, const PosteriorFindings& findings, double core_share) {
  if (findings.direction == DirectionFinding::one_way)
    return core_share <= 0.4 && findings.inner_share <= 0.45 ? Verdict::core : Verdict::unclear;
  // Strays blur the covers, but not the fit.
  return findings.inner_share <= 0.1 && core_share <= 0.12 ? Verdict::core : covers.verdict();
}

void check_facts_against_graph(const Problem& problem, const CoverShape& covers,
                               PosteriorFindings& findings, const Control& control) {
  const RankOptions& options = problem.options;
  for (const NodeId node : options.known_fringe) {
    for (const NodeId other : problem.graph.neighbors(node)) {
      if (problem.known[other] == Known::fringe && !findings.known_fringe_edge)
        findings.known_fringe_edge = Edge{node, other};
    }
  }
  if (!options.core_size || static_cast<double>(*options.core_size) >= covers.size) return;
  const NodeId bound =
      minimum_cover(problem.graph, {.exact = false, .seed = options.seed}, control).lower_bound;
  if (*options.core_size < bound) findings.lower_bound = bound;
}

Ranking rank_places(const Problem& problem, const Layout& layout,
                    std::span<const double> log_odds) {
  Buffer<double> scores(problem.graph.node_count());
  parallel_each(scores.size(),
                [&](std::size_t node) { scores[node] = log_odds[layout.place_of[node]]; });
  const RankOptions& options = problem.options;
  const std::size_t cut = options.core_size ? *options.core_size : best_cut(layout, log_odds);
  Ranking ranking = rank_by_scores(problem.graph, scores, with_core_kept(options, cut));
  ranking.estimated_core_size = cut;
  std::vector<double> chances = large_vector<double>(ranking.scores.size());
  // A denormal number would not read back in every program.
  parallel_each(chances.size(), [&](std::size_t row) {
    chances[row] = ranking.scores[row] < -690 ? 0 : logistic(ranking.scores[row]);
  });
  ranking.columns.push_back({"probability", std::move(chances)});
  return ranking;
}

Ranking rank(Problem problem, const Control& control) {
  const Graph& graph = problem.graph;
  const RankOptions& options = problem.options;
  CoverCounts sample = count_minimal_covers(graph, {options.covers, options.seed}, control);
  const CoverShape covers(graph, sample, options.covers);
  parallel_each(graph.node_count(), [&](NodeId node) {
    problem.frequencies[node] = problem.chance(
        node, static_cast<float>(sample.counts[node]) / static_cast<float>(options.covers));
  });
  release(sample.counts);

  PosteriorFindings findings = weigh_direction(problem, control);
  const bool is_one_way = findings.direction == DirectionFinding::one_way;
  const Kinds kinds(graph, problem.known,
                    is_one_way || findings.direction == DirectionFinding::roles);
  const Layout layout = problem.lay_out(kinds, is_one_way);
  const std::vector<float> start = problem.start(layout, is_one_way);
  const Ensemble ensemble = fit_ensemble(layout, start, options.core_size, control);
  const Fit& best = ensemble.fits[0];
  std::vector<double> log_odds =
      is_one_way ? average_fits(layout, ensemble, {start, source_weight}, 1 - source_weight)
                 : average_fits(layout, ensemble, {start, covers_vote(problem, covers, best)},
                                doubt_per_inner_share * best.inner_share);
  findings.stray_edges = ensemble.has_strays && !is_one_way ? best.stray_edges : 0;
  findings.inner_share = best.inner_share;
  findings.disagreement = disagreement(layout, ensemble);
  check_facts_against_graph(problem, covers, findings, control);

  SizeEstimate size = estimate_size(layout, log_odds, covers, findings);
  const Verdict verdict = judge(covers, findings, size.expected / graph.node_count());
  if (const auto given = options.core_size) {
    size = {static_cast<double>(*given), *given, *given};
    shift_to_size(layout, log_odds, size.expected);
  }
  Ranking ranking = rank_places(problem, layout, log_odds);
  ranking.size = size;
  ranking.verdict = verdict;
  ranking.posterior = findings;
  return ranking;
}

}  // namespace
}  // namespace posterior

Ranking rank_posterior(const Graph& graph, const RankOptions& options, const Control& control) {
  if (graph.node_count() == 0) return {};
  Ranking ranking = posterior::rank(
      {graph, options, collect_facts(labels_in(graph), options), Buffer<float>(graph.node_count())},
      control);
  word_posterior_findings(graph, options, ranking);
  return ranking;
}

}  // namespace umvc
