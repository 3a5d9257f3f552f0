// The posterior method: each node's probability of being core, inferred with no training data.
//
// It samples minimal vertex covers as a starting point, fits the model of posterior/model.hpp, and
// allows for members that the fit cannot see (posterior/odds.hpp). It then adds a range for the
// size (range.hpp), any rule in the labels (rule/effect.hpp) and a verdict (verdict.hpp).
#include <algorithm>
#include <cmath>
#include <numbers>

#include "cover/exact/solver.hpp"
#include "cover/lanes.hpp"
#include "rank/arcs.hpp"
#include "rank/constants.hpp"
#include "rank/findings.hpp"
#include "rank/order.hpp"
#include "rank/posterior/odds.hpp"
#include "rank/posterior/search.hpp"
#include "rank/range.hpp"
#include "rank/rule/effect.hpp"
#include "rank/verdict.hpp"

namespace umvc {
namespace posterior {
namespace {

/// On a large graph, the start needs no more covers than this, unless the user asks for them.
constexpr std::uint32_t covers_for_large_graph = 64;

/// Sums over the nodes that tell whether the direction of the edges means anything.
struct Directions {
  double mutual_ends = 0;
  /// The log-likelihood that is gained over fair coin flips if each node has its own tendency to be
  /// the source. It is high when the two ends of each row were merely sorted.
  double bias_gain = 0;
  /// How much more the nodes lean one way than coin flips would, and the variance of that.
  double excess_lean = 0;
  double lean_variance = 0;

  void operator+=(const Directions& other) {
    for (const auto sum : {&Directions::mutual_ends, &Directions::bias_gain,
                           &Directions::excess_lean, &Directions::lean_variance})
      this->*sum += other.*sum;
  }
  bool look_like_coin_flips() const {
    return excess_lean <= tuned::most_coin_flip_deviations * std::sqrt(lean_variance);
  }
};

Directions directions_of(const Graph& graph) {
  const GraphStorage& storage = storage_of(graph);
  std::array<double, 256> log_factorials{};
  for (std::size_t at = 2; at < log_factorials.size(); ++at)
    log_factorials[at] = log_factorials[at - 1] + std::log(static_cast<double>(at));
  // Stirling's series serves the rest, since `lgamma` is not safe in threads.
  const auto log_factorial = [&](std::uint64_t count) {
    if (count < log_factorials.size()) return log_factorials[count];
    const auto n = static_cast<double>(count);
    return n * std::log(n) - n + std::log(2 * std::numbers::pi * n) / 2 + 1 / (12 * n);
  };
  return parallel_sum<Directions>(graph.node_count(), [&](NodeId node, Directions& sum) {
    std::uint64_t out = 0;
    std::uint64_t in = 0;
    for (auto arc = storage.offsets[node]; arc < storage.offsets[node + 1]; ++arc) {
      out += storage.directions[arc] == Direction::out ? 1U : 0U;
      in += storage.directions[arc] == Direction::in ? 1U : 0U;
    }
    const auto one_way = static_cast<double>(out + in);
    const double lean = static_cast<double>(out) - static_cast<double>(in);
    // Dividing by the degree gives each node about the same weight.
    const double scale = 1 / std::max(one_way, 1.0);
    sum += {graph.degree(node) - one_way,
            log_factorial(out) + log_factorial(in) - log_factorial(out + in + 1) +
                one_way * std::numbers::ln2 / 2,
            (lean * lean - one_way) * scale, 2 * one_way * (one_way - 1) * scale * scale};
  });
}

struct Search {
  Network network;
  std::vector<Fit> fits;
  PosteriorFindings findings;
};

// Fits the model, and decides whether to use direction. Where hardly any pair occurs both ways, the
// order of the ends may mean nothing. It is then used only if the model explains it better than
// coin flips do, and better than sorting does.
Search search(const Graph& graph, std::span<const float> frequencies, std::span<const Known> known,
              const RankOptions& options, const Control& control) {
  const bool is_asked = options.direction == UseDirection::use;
  if (is_asked && !graph.has_directions())
    throw UsageError("direction cannot be used: the graph was not built to keep it");
  PosteriorFindings findings{options.direction == UseDirection::ignore ? DirectionFinding::declined
                             : graph.has_directions() ? DirectionFinding::uninformative
                                                      : DirectionFinding::absent};
  Directions directions;
  if (findings.direction == DirectionFinding::uninformative) directions = directions_of(graph);
  findings.mutual_share = directions.mutual_ends / 2 / static_cast<double>(graph.edge_count());
  const bool is_one_way = findings.mutual_share <= tuned::least_mutual_share;
  const bool is_large = graph.edge_count() >= least_edges_for_shortcuts;
  const bool may_use = is_asked || (findings.direction == DirectionFinding::uninformative &&
                                    findings.mutual_share < 1 - tuned::least_mutual_share &&
                                    !(is_large && is_one_way && directions.look_like_coin_flips()));

  const auto network_with = [&](bool uses_direction) {
    return Network(graph, {}, known, uses_direction, options.seed);
  };
  Network network = network_with(may_use);
  std::vector<Fit> fits = fit_from_starts(network, frequencies, may_use, control);
  if (may_use && is_one_way && !is_asked) {
    Network plain = network_with(false);
    std::vector<Fit> undirected = fit_from_starts(plain, frequencies, false, control);
    const auto best = [](const std::vector<Fit>& some) {
      return std::ranges::max_element(some, {}, &Fit::log_likelihood)->log_likelihood;
    };
    const double by_chance =
        std::max(directions.bias_gain, -network.edge_count * std::numbers::ln2);
    if (best(fits) < best(undirected) + by_chance + tuned::direction_margin)
      return {std::move(plain), std::move(undirected), findings};
  }
  if (fits[0].model.uses_direction) {
    const auto& ends = fits[0].counts.ends;
    const double sent_by_fringe = ends[out_kind][0][1] + ends[mutual_kind][0][1];
    findings.direction = sent_by_fringe < tuned::most_outsider_sending * ends[out_kind][1][0]
                             ? DirectionFinding::one_way
                             : DirectionFinding::roles;
  }
  return {std::move(network), std::move(fits), findings};
}

/// Updates the log-odds for a rule. A node of the group goes from the probability p to `chance + (1
/// - chance) * p`, where `chance` is the probability that it was watched although no record shows
/// it. The nodes outside the group keep their order, below all of the group. Their odds shrink by
/// the share of members that may have such labels.
void apply_rule(const RuleEffect& effect, std::span<const Known> known,
                std::span<double> log_odds) {
  const double chance = effect.is_given_whole                       ? tuned::given_group_chance
                        : effect.rule.extent == RuleExtent::whole   ? tuned::whole_group_chance
                        : effect.rule.extent == RuleExtent::unknown ? tuned::unknown_group_chance
                                                                    : 1e-300;
  double ceiling = -2;
  for (std::size_t node = 0; node < log_odds.size(); ++node) {
    if (effect.standings[node] == Standing::outside || known[node] != Known::nothing) continue;
    if (effect.standings[node] == Standing::needed) log_odds[node] = log_sum(log_odds[node], 1);
    log_odds[node] = log_sum(log_odds[node], std::log(chance)) - std::log1p(-chance);
    ceiling = std::min(ceiling, log_odds[node] - 1);
  }
  const double outside_shift = std::log(tuned::room_outside_rule - 1);
  parallel_each(log_odds.size(), [&](std::size_t node) {
    if (effect.standings[node] == Standing::outside)
      log_odds[node] = -log_sum(-log_odds[node] - outside_shift, -ceiling);
  });
}

std::vector<Belief> beliefs_in(const Odds& odds) {
  std::vector<Belief> beliefs(odds.chances.size());
  std::ranges::transform(odds.chances, beliefs.begin(), [&](double chance) {
    return chance < odds.least_member_chance   ? Belief::outsider
           : chance < tuned::least_sure_chance ? Belief::likely
                                               : Belief::sure;
  });
  return beliefs;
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
  const NodeId bound = cover_lower_bound(graph, options.seed, control);
  if (*options.core_size < bound) findings.lower_bound = bound;
}

Ranking rank_by_odds(const Graph& graph, Buffer<double> log_odds, std::span<const Known> known,
                     std::size_t cut, const RankOptions& options) {
  if (!options.known_core.empty() || !options.known_fringe.empty()) {
    double beyond = 0;  // what is known outranks any guess
    for (const double value : log_odds) beyond = std::max(beyond, std::abs(value) + 1);
    for (std::size_t node = 0; node < known.size(); ++node) {
      if (known[node] != Known::nothing)
        log_odds[node] = known[node] == Known::core ? beyond : -beyond;
    }
  }
  Ranking ranking = rank_by_scores(graph, log_odds, with_core_kept(options, cut));
  ranking.estimated_core_size = cut;
  std::vector<double> chances = large_vector<double>(ranking.scores.size());
  // A denormal number would not read back in every program.
  parallel_each(chances.size(), [&](std::size_t row) {
    chances[row] = ranking.scores[row] < -680 ? 0 : logistic(ranking.scores[row]);
  });
  ranking.columns.push_back({"probability", std::move(chances)});
  return ranking;
}

/// If outsiders only send, and each writes to several members, they could as well be the watched
/// side, as voters are, or accounts that pay a few shops. Known members settle it if each is
/// plainly a shop: it mostly receives, and from more nodes than an outsider writes to.
bool could_be_mirrored(const Graph& graph, std::span<const float> chances,
                       const RankOptions& options) {
  if (!graph.has_directions()) return false;
  const GraphStorage& storage = storage_of(graph);
  const auto count_arcs = [&](NodeId node, Direction direction) {
    const Direction* const first = storage.directions.data() + storage.offsets[node];
    return static_cast<double>(std::count(first, first + graph.degree(node), direction));
  };
  double senders = 0;
  double sent = 0;
  double ends = 0;
  for (NodeId node = 0; node < graph.node_count(); ++node) {
    if (chances[node] >= 0.5F) continue;
    const double degree = graph.degree(node);
    const double only_sends = count_arcs(node, Direction::out) == degree ? 1 : 0;
    ends += degree;
    senders += only_sends;
    sent += only_sends * degree;
  }
  const auto is_shop = [&](NodeId node) {
    const double received = count_arcs(node, Direction::in);
    return 2 * received > graph.degree(node) && received * senders > sent;
  };
  if (!options.known_core.empty() && std::ranges::all_of(options.known_core, is_shop)) return false;
  // A shop that is a known outsider speaks for the other side, so its edges must not hide the
  // doubt.
  for (const NodeId node : options.known_fringe) ends -= count_arcs(node, Direction::in);
  return sent > tuned::least_mirror_share * ends && sent > tuned::least_mirror_degree * senders;
}

/// What is inferred from the edges alone, before any rule in the labels is applied.
struct Inference {
  CoverShape covers;
  PosteriorFindings findings;
  Buffer<double> log_odds;
  RangeSigns signs;
};

Inference infer(const Graph& graph, std::span<const Known> known, const RankOptions& options,
                const Control& control) {
  SampleOptions start{options.covers, options.seed};
  if (graph.edge_count() >= least_edges_for_shortcuts) {
    if (start.covers == RankOptions().covers) start.covers = covers_for_large_graph;
    if (SamplerCosts(graph, start.covers).fast_saves(0)) start.sampler = Sampler::fast;
  }
  CoverCounts sample = count_minimal_covers(graph, start, control);
  const CoverShape covers(graph, sample, start.covers);
  Buffer<float> frequencies(graph.node_count());
  parallel_each(graph.node_count(), [&](NodeId node) {
    frequencies[node] = static_cast<float>(sample.counts[node]) / static_cast<float>(start.covers);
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
  findings.stray_edges = best.counts.strays();
  findings.inner_share = best.counts.inner_share();
  findings.disagreement = disagreement(network, fits);
  check_facts_against_graph(graph, known, options, covers, findings, control);

  const Fit generous = fit_generously(network, best, control);
  Buffer<double> log_odds = log_odds_of_nodes(graph, network, best, generous,
                                              findings.direction == DirectionFinding::one_way);
  Buffer<float> chances(graph.node_count());  // by the best fit alone
  std::vector<float> of_variable(best.log_odds.size() + network.classes.size(), 1);
  parallel_each(best.log_odds.size(), [&](std::size_t at) {
    of_variable[at] = static_cast<float>(logistic(best.log_odds[at]));
  });
  parallel_each(graph.node_count(), [&, &variable_of = network.variable_of](NodeId node) {
    chances[node] = of_variable[variable_of[node]];
  });
  if (options.direction != UseDirection::ignore && could_be_mirrored(graph, chances, options))
    findings.disagreement = 1;
  const RangeSigns signs(best.counts.core_size(), CoreShape(graph, chances), findings);
  return {covers, findings, std::move(log_odds), signs};
}

Ranking rank(const Graph& graph, const RankOptions& options, const Control& control) {
  const std::vector<Known> known = collect_facts(labels_in(graph), options);
  auto [covers, findings, log_odds, signs] = infer(graph, known, options, control);
  const double nodes = graph.node_count();
  CoreEstimate estimate{signs.range(nodes), nodes, static_cast<double>(graph.edge_count()),
                        findings.stray_edges};
  SizeEstimate& size = estimate.size;
  // The range allows for members that no fit has found, and so must the probabilities.
  temper_to_size(log_odds, known,
                 signs.size * std::pow(std::max(static_cast<double>(size.high) / signs.size, 1.0),
                                       tuned::expected_share_of_range));
  const Odds odds(log_odds);
  size.expected = odds.size;
  if (covers.size <= tuned::most_cover_over_size * signs.size)
    size.high = std::max(size.high, static_cast<std::size_t>(std::llround(covers.size)));

  const Records records(graph);
  std::vector<Belief> beliefs;
  if (const auto group = find_rule_group(records, options))
    estimate.rule = weigh_rule(records, *group, beliefs = beliefs_in(odds), known, options.rule);
  if (estimate.rule) {
    apply_rule(*estimate.rule, known, log_odds);
    size.expected = Odds(log_odds).size;
    size = size_under_rule(size, *estimate.rule);
  }
  std::size_t cut = estimate.rule ? estimate.rule->member_count() : odds.members;
  estimate.found = estimate.rule ? size.expected : signs.size;
  const auto rounded = static_cast<std::size_t>(std::llround(size.expected));
  size.low = std::max(std::min({size.low, cut, rounded}),
                      static_cast<std::size_t>(std::ranges::count(known, Known::core)));
  size.high = std::max({size.high, cut, rounded});
  if (options.core_size)
    shift_to_size(log_odds, known, static_cast<double>(cut = *options.core_size));

  Ranking ranking = rank_by_odds(graph, std::move(log_odds), known, cut, options);
  report_rule(ranking, estimate.rule, beliefs, options);
  conclude(ranking, estimate, judge_fit(estimate, findings, covers), options);
  ranking.posterior = findings;
  return ranking;
}

}  // namespace
}  // namespace posterior

RangeSigns find_range_signs(const Graph& graph, const RankOptions& options) {
  return posterior::infer(graph, collect_facts(labels_in(graph), options), options, {}).signs;
}

Ranking rank_posterior(const Graph& graph, const RankOptions& options, const Control& control) {
  if (graph.node_count() == 0) return {};
  Ranking ranking = posterior::rank(graph, options, control);
  word_posterior_findings(graph, options, ranking);
  return ranking;
}

}  // namespace umvc
