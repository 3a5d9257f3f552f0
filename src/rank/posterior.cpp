// A probability of being core for each node, with no labels. posterior/model.hpp states the model.
#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>

#include "rank/arcs.hpp"
#include "rank/findings.hpp"
#include "rank/order.hpp"
#include "rank/posterior/search.hpp"
#include "rank/verdict.hpp"
#include "umvc/cover/minimum.hpp"

namespace umvc {
namespace posterior {
namespace {

/// Below this, passing messages along every edge takes no time worth saving.
constexpr std::uint64_t least_edges_to_settle = 250'000;
/// An undirected graph is saved with each pair once or with each pair twice, give or take this
/// share.
constexpr double least_mutual_share = 0.01;

/// Nodes with the same probability: those of a site, or the settled hubs of a class.
struct Group {
  double count;
  double log_odds;
  Known known = Known::nothing;
};

double inner_share_of(const Fit& fit) {
  return fit.counts.ends_between(1, 1) /
         (fit.counts.ends_between(1, 1) + fit.counts.ends_between(1, 0) + 1e-9);
}

/// How many edge ends there are of each kind, and how well a bias of each node's own explains the
/// direction of its edges, in nats above fair coins. Such a bias arises when the ends of each row
/// were sorted.
struct Directions {
  explicit Directions(const Graph& graph) {
    double mutual_ends = 0;
    std::map<std::pair<std::int64_t, std::int64_t>, double> nodes;  // by edges out and in
    for (NodeId node = 0; node < graph.node_count(); ++node) {
      const auto out = std::ranges::count(graph.directions(node), Direction::out);
      const auto in = std::ranges::count(graph.directions(node), Direction::in);
      mutual_ends += static_cast<double>(graph.degree(node) - out - in);
      if (out + in > 1) ++nodes[{out, in}];
      if (out + in == 1) bias_gain -= std::numbers::ln2 / 2;
    }
    for (const auto& [edges, count] : nodes) {
      const auto [out, in] = std::pair<double, double>(edges);
      bias_gain += count * (std::lgamma(out + 1) + std::lgamma(in + 1) - std::lgamma(out + in + 2) +
                            (out + in) * std::numbers::ln2 / 2);
    }
    mutual_share = mutual_ends / 2 / static_cast<double>(graph.edge_count());
  }

  double mutual_share = 0;
  double bias_gain = 0;
};

struct Search {
  Network network;
  std::vector<Fit> fits;
  PosteriorFindings findings;
};

// Where no pair occurs both ways, the order of the ends may mean nothing. It is used only if the
// model explains it better than chance does, and better than sorting does.
Search search(const Graph& graph, std::span<const float> frequencies, std::span<const Known> known,
              const RankOptions& options, const Control& control) {
  const bool is_asked = options.direction == UseDirection::use;
  if (is_asked && !graph.has_directions())
    throw UsageError("direction cannot be used: the graph was not built to keep it");
  PosteriorFindings findings{options.direction == UseDirection::ignore ? DirectionFinding::declined
                             : graph.has_directions() ? DirectionFinding::uninformative
                                                      : DirectionFinding::absent};
  std::optional<Directions> directions;
  if (findings.direction == DirectionFinding::uninformative)
    findings.mutual_share = directions.emplace(graph).mutual_share;
  const bool may_use = is_asked || (directions && findings.mutual_share < 1 - least_mutual_share);
  const bool is_one_way = findings.mutual_share <= least_mutual_share;

  Network network(
      graph, graph.edge_count() < least_edges_to_settle ? std::span<const float>() : frequencies,
      known, may_use, options.seed);
  std::vector<Fit> fits = fit_from_starts(network, frequencies, may_use, control);
  if (may_use && is_one_way && !is_asked) {
    constexpr double margin = 10;
    std::vector<Fit> undirected = fit_from_starts(network, frequencies, false, control);
    const auto best = [](const std::vector<Fit>& some) {
      return std::ranges::max_element(some, {}, &Fit::log_likelihood)->log_likelihood;
    };
    if (best(fits) < best(undirected) +
                         std::max(directions->bias_gain, -network.edge_count * std::numbers::ln2) +
                         margin)
      fits = std::move(undirected);
  }
  if (fits[0].model.uses_direction) {
    const auto& ends = fits[0].counts.ends;
    const double sent_by_fringe = ends[out_kind][0][1] + ends[mutual_kind][0][1];
    findings.direction = sent_by_fringe < 0.05 * ends[out_kind][1][0] ? DirectionFinding::one_way
                                                                      : DirectionFinding::roles;
  }
  return {std::move(network), std::move(fits), findings};
}

// No fit sees a member that deals only with other members. The more members deal with each other,
// the more of those there are, and they look like the members that were found. Hubs deal with
// more outsiders, so a quiet member's contacts are the likelier ones.
std::vector<Group> groups_of(const Network& network, const Fit& fit) {
  constexpr double least_hidden_weight = 0.4;
  constexpr double busy_degree = 40;   // from here on, classes are too small to stand alone
  constexpr double prior_nodes = 0.1;  // orders the classes in which no member was found
  const auto bucket_of = [&](const DegreeClass& nodes) {
    return static_cast<std::size_t>(std::min(nodes.degree, busy_degree)) * kind_count +
           fit.model.counted_kind(nodes.kind);
  };
  std::vector<std::pair<double, double>> buckets(static_cast<std::size_t>(busy_degree + 1) *
                                                 kind_count);
  for (std::size_t at = 0; at < network.classes.size(); ++at) {
    auto& [members, nodes] = buckets[bucket_of(network.classes[at])];
    members += fit.counts.members[at];
    nodes += network.classes[at].nodes;
  }
  const double inner_share = inner_share_of(fit);
  std::vector<Group> groups;
  groups.reserve(network.sites.size() + network.classes.size());
  for (std::size_t at = 0; at < network.sites.size(); ++at) {
    const auto [members, nodes] = buckets[bucket_of(network.class_of(at))];
    const auto [as_fringe, as_core] = fit.model.log_node_weights[network.sites[at].degree_class];
    double quietness = 0;  // of its neighbours
    for (const Arc& arc : network.arcs_of(at))
      quietness += 1 / std::sqrt(network.class_of(arc.far_site).degree);
    const double weight = least_hidden_weight + quietness / network.class_of(at).degree;
    const double share =
        (members + prior_nodes * logistic(as_core - as_fringe)) / (nodes + prior_nodes);
    const double hidden = std::min(0.9, weight * inner_share * share);
    const Site& site = network.sites[at];
    groups.push_back(
        {static_cast<double>(site.count),
         site.known == Known::nothing
             ? log_sum(fit.log_odds[at], std::log(hidden + 1e-300)) - std::log1p(-hidden)
             : fit.log_odds[at],
         site.known});
  }
  for (const DegreeClass& nodes : network.classes)
    groups.push_back({nodes.settled, 30 + nodes.degree});
  return groups;
}

double expected_size(std::span<const Group> groups, double shift = 0) {
  double size = 0;
  for (const Group& group : groups)
    size += group.count * logistic(group.log_odds + (group.known == Known::nothing ? shift : 0));
  return size;
}

double largest_log_odds(std::span<const Group> groups) {
  double largest = 0;
  for (const Group& group : groups) largest = std::max(largest, std::abs(group.log_odds));
  return largest;
}

/// Adds the one number to the log-odds that makes the probabilities add up to the size.
void shift_to_size(std::span<Group> groups, double size) {
  double high = largest_log_odds(groups) + 30;
  double low = -high;
  while (high - low > 1e-6)
    (expected_size(groups, (low + high) / 2) < size ? low : high) = (low + high) / 2;
  for (Group& group : groups) group.log_odds += group.known == Known::nothing ? low : 0;
}

// At the best cut, the last probability is half of the expected F1 (Lipton, Elkan and
// Naryanaswamy, 2014). Iterating that rule climbs to it with no sorting. Returns the cut and its
// F1.
std::pair<std::size_t, double> best_cut(std::span<const Group> groups) {
  const double size = expected_size(groups);
  for (double least = 0;;) {
    double length = 0;
    double found = 0;
    for (const Group& group : groups) {
      const double chance = logistic(group.log_odds);
      length += chance < least ? 0 : group.count;
      found += chance < least ? 0 : chance * group.count;
    }
    const double half_f1 = found / (length + size);
    if (half_f1 <= least) return {static_cast<std::size_t>(length), 2 * least};
    least = half_f1;
  }
}

CoreShape shape_of(const Graph& graph, const Network& network, std::span<const Group> groups,
                   double least_chance) {
  Buffer<float> chances(graph.node_count());
  parallel_each(chances.size(), [&](std::size_t node) {
    chances[node] = static_cast<float>(logistic(groups[network.site_of[node]].log_odds));
  });
  return {graph, chances, static_cast<float>(least_chance)};
}

void check_facts_against_graph(const Graph& graph, std::span<const Known> known,
                               const RankOptions& options, const CoverShape& covers,
                               PosteriorFindings& findings, const Control& control) {
  for (const NodeId node : options.known_fringe) {
    for (const NodeId other : graph.neighbors(node)) {
      if (known[other] == Known::fringe && !findings.known_fringe_edge)
        findings.known_fringe_edge = Edge{node, other};
    }
  }
  if (!options.core_size || static_cast<double>(*options.core_size) >= covers.size) return;
  const NodeId bound =
      minimum_cover(graph, {.exact = false, .seed = options.seed}, control).lower_bound;
  if (*options.core_size < bound) findings.lower_bound = bound;
}

Ranking rank_groups(const Graph& graph, const Network& network, std::span<const Group> groups,
                    std::span<const Known> known, const RankOptions& options) {
  const double beyond = largest_log_odds(groups) + 1;  // what is known outranks any guess
  Buffer<double> scores(graph.node_count());
  parallel_each(scores.size(), [&](std::size_t node) {
    scores[node] = known[node] == Known::nothing ? groups[network.site_of[node]].log_odds
                   : known[node] == Known::core  ? beyond
                                                 : -beyond;
  });
  const std::size_t cut = options.core_size ? *options.core_size : best_cut(groups).first;
  Ranking ranking = rank_by_scores(graph, scores, with_core_kept(options, cut));
  ranking.estimated_core_size = cut;
  std::vector<double> chances = large_vector<double>(ranking.scores.size());
  // A denormal number would not read back in every program.
  parallel_each(chances.size(), [&](std::size_t row) {
    chances[row] = ranking.scores[row] < -680 ? 0 : logistic(ranking.scores[row]);
  });
  ranking.columns.push_back({"probability", std::move(chances)});
  return ranking;
}

Ranking rank(const Graph& graph, const RankOptions& options, const Control& control) {
  const std::vector<Known> known = collect_facts(labels_in(graph), options);
  CoverCounts sample = count_minimal_covers(graph, {options.covers, options.seed}, control);
  const CoverShape covers(graph, sample, options.covers);
  Buffer<float> frequencies(graph.node_count());
  parallel_each(graph.node_count(), [&](NodeId node) {
    frequencies[node] =
        static_cast<float>(sample.counts[node]) / static_cast<float>(options.covers);
  });
  release(sample.counts);

  auto [network, fits, findings] = search(graph, frequencies, known, options, control);
  if (options.core_size) {
    std::stable_partition(fits.begin(), fits.end(), [&](const Fit& fit) {
      return std::abs(std::log2(fit.counts.core_size() / static_cast<double>(*options.core_size))) <
             1;
    });
  }
  const Fit& best = fits[0];
  std::vector<Group> groups = groups_of(network, best);
  findings.stray_edges = best.counts.strays();
  findings.inner_share = inner_share_of(best);
  check_facts_against_graph(graph, known, options, covers, findings, control);
  findings.disagreement = disagreement(network, fits);
  Evidence evidence{
      {expected_size(groups)}, network.node_count, network.edge_count, findings.stray_edges};
  const double expected_f1 = best_cut(groups).second;
  evidence.size = size_with_range(evidence, findings.direction,
                                  shape_of(graph, network, groups, expected_f1 / 2), expected_f1);
  evidence.size.low =
      std::max(evidence.size.low, static_cast<std::size_t>(std::ranges::count(known, Known::core)));
  if (options.core_size) shift_to_size(groups, static_cast<double>(*options.core_size));
  Ranking ranking = rank_groups(graph, network, groups, known, options);
  conclude(ranking, evidence, judge_fit(evidence, findings, covers), options);
  ranking.posterior = findings;
  return ranking;
}

}  // namespace
}  // namespace posterior

Ranking rank_posterior(const Graph& graph, const RankOptions& options, const Control& control) {
  if (graph.node_count() == 0) return {};
  Ranking ranking = posterior::rank(graph, options, control);
  word_posterior_findings(graph, options, ranking);
  return ranking;
}

}  // namespace umvc
