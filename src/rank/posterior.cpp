// The posterior method: each node's probability of being core, inferred with no training data.
//
// It samples minimal vertex covers as a starting point, fits the model of posterior/model.hpp, and
// allows for members that the fit cannot see (posterior/odds.hpp). It then applies any rule in the
// labels (rule/effect.hpp), and hands its evidence to the diagnosis.
#include <algorithm>
#include <cmath>
#include <numeric>

#include "cover/exact/solver.hpp"
#include "cover/lanes.hpp"
#include "diagnosis/size.hpp"
#include "rank/arcs.hpp"
#include "rank/findings.hpp"
#include "rank/inquiry.hpp"
#include "rank/measure.hpp"
#include "rank/order.hpp"
#include "rank/posterior/signs.hpp"

namespace umvc {
namespace posterior {
namespace {

/// Updates the log-odds for a rule. A node of the group goes from the probability p to
/// `chance + (1 - chance) * p`. The nodes outside the group keep their order, below all of the
/// group. Their odds shrink by the share of members that may have such labels.
void apply_rule(const RuleEffect& effect, std::span<const Known> known, const Tuning& tuning,
                std::span<double> log_odds) {
  const double chance = std::max(effect.chance, 1e-300);
  double ceiling = -2;
  for (std::size_t node = 0; node < log_odds.size(); ++node) {
    if (effect.fates[node] == Fate::outside || known[node] != Known::nothing) continue;
    if (effect.fates[node] == Fate::needed) log_odds[node] = log_sum(log_odds[node], 1);
    log_odds[node] = log_sum(log_odds[node], std::log(chance)) - std::log1p(-chance);
    ceiling = std::min(ceiling, log_odds[node] - 1);
  }
  const double outside_shift = std::log(tuning.minor_share);
  parallel_each(log_odds.size(), [&](std::size_t node) {
    if (effect.fates[node] == Fate::outside)
      log_odds[node] = -log_sum(-log_odds[node] - outside_shift, -ceiling);
  });
}

std::vector<Belief> beliefs_in(const Odds& odds, const Tuning& tuning) {
  std::vector<Belief> beliefs(odds.chances.size());
  std::ranges::transform(odds.chances, beliefs.begin(), [&](double chance) {
    if (chance < odds.least_member_chance) return Belief::outsider;
    return chance < tuning.nearly_all ? Belief::likely : Belief::sure;
  });
  return beliefs;
}

void check_facts_against_graph(const Graph& graph, std::span<const Known> known,
                               const RankOptions& options, double cover_size,
                               PosteriorFindings& findings, const Control& control) {
  for (const NodeId node : options.known_fringe) {
    for (const NodeId other : graph.neighbors(node)) {
      if (known[other] == Known::fringe && !findings.known_fringe_edge)
        findings.known_fringe_edge = Edge{node, other};
    }
  }
  if (!options.core_size || static_cast<double>(*options.core_size) >= cover_size) return;
  const NodeId bound = cover_lower_bound(graph, options.seed, control);
  if (*options.core_size < bound) findings.lower_bound = bound;
}

/// Below this a probability is given as 0. A denormal number would not read back in every program.
constexpr double least_log_odds = -680;

/// The ranking reaches at least to the cut, whatever `options.top` is.
Ranking rank_by_odds(const Graph& graph, Buffer<double> log_odds, std::span<const Known> known,
                     std::size_t cut, const RankOptions& options) {
  if (!options.known_core.empty() || !options.known_fringe.empty()) {
    double beyond = -least_log_odds + 1;  // what is known outranks any guess
    for (const double value : log_odds) beyond = std::max(beyond, std::abs(value) + 1);
    for (std::size_t node = 0; node < known.size(); ++node) {
      if (known[node] != Known::nothing)
        log_odds[node] = known[node] == Known::core ? beyond : -beyond;
    }
  }
  Ranking ranking =
      rank_by_scores(graph, log_odds,
                     {.seed = options.seed, .top = std::max(options.top.value_or(SIZE_MAX), cut)});
  ranking.estimated_core_size = cut;
  std::vector<double> chances = large_vector<double>(ranking.scores.size());
  parallel_each(chances.size(), [&](std::size_t row) {
    chances[row] = ranking.scores[row] < least_log_odds ? 0 : logistic(ranking.scores[row]);
  });
  ranking.columns.push_back({"probability", std::move(chances)});
  return ranking;
}

/// The share of the sampled minimal covers that hold each node.
Buffer<float> cover_frequencies(const Graph& graph, const RankOptions& options,
                                const Control& control) {
  // A start needs fewer covers than UMVC's ranking does, unless the user asks for a number.
  constexpr std::uint32_t enough_covers = 64;
  SampleOptions start{options.covers == RankOptions().covers ? enough_covers : options.covers,
                      options.seed};
  if (SamplerCosts(graph, start.covers).fast_saves(0)) start.sampler = Sampler::fast;
  const CoverCounts sample = count_minimal_covers(graph, start, control);
  Buffer<float> frequencies(graph.node_count());
  parallel_each(graph.node_count(), [&](NodeId node) {
    frequencies[node] = static_cast<float>(sample.counts[node]) / static_cast<float>(start.covers);
  });
  return frequencies;
}

/// What is inferred from the edges alone, before any rule in the labels is applied.
struct Inference {
  Evidence evidence;
  PosteriorFindings findings;
  Buffer<double> log_odds;
  RuleGroup other_core;  ///< Of the other fit; empty if there is none.
};

Inference infer(const Graph& graph, std::span<const Known> known, const RankOptions& options,
                const Tuning& tuning, const Control& control) {
  const Buffer<float> frequencies = cover_frequencies(graph, options, control);
  BestFit best = find_best_fit(graph, frequencies, known, options, tuning, control);
  const Evidence evidence{
      .basis = Basis::fit,
      .nodes = best.network.node_count,
      .records = best.network.edge_count,
      .inner_share = best.findings.inner_share,
      .cover_size = std::accumulate(frequencies.begin(), frequencies.end(), 0.0),
      .facts = count_facts(known, options)};
  check_facts_against_graph(graph, known, options, evidence.cover_size, best.findings, control);
  RuleGroup other_core;
  if (best.other_fit) {
    other_core.holds.resize(graph.node_count());
    parallel_each(graph.node_count(), [&](NodeId node) {
      other_core.holds[node] = best.other_fit->log_odds[best.network.variable_of[node]] > 0 ? 1 : 0;
    });
  }
  return {evidence, best.findings, log_odds_of_nodes(best, tuning), std::move(other_core)};
}

/// The other side of the records, for each doubt that offers one. In a bipartite graph the busier
/// side is only the likelier one, so that is worth asking about too.
std::vector<Pool> rival_pools(const Evidence& evidence, const RuleGroups& groups,
                              RuleGroup& other_core, std::span<const Belief> beliefs,
                              const Tuning& tuning) {
  const std::vector<Doubt> doubts = find_doubts(evidence, estimate_size(evidence, tuning), tuning);
  const auto has = [&](Doubt doubt) { return std::ranges::count(doubts, doubt) > 0; };
  std::vector<Pool> pools;
  if (has(Doubt::rival_rule) && groups.rival)
    pools.push_back({{PoolKind::rival_rule}, *groups.rival});
  if (has(Doubt::rival_fit)) pools.push_back({{PoolKind::rival_fit}, std::move(other_core)});
  constexpr double least_inner_share = 0.01;
  if (has(Doubt::mirror) || (evidence.inner_share < least_inner_share && !evidence.fit.is_one_way &&
                             evidence.fit.outsider_degree > tuning.most_outsider_degree)) {
    std::vector<std::uint8_t>& holds = pools.emplace_back(Pool{{PoolKind::mirror}, {}}).group.holds;
    for (const Belief belief : beliefs) holds.push_back(belief == Belief::outsider ? 1 : 0);
  }
  return pools;
}

/// The rows whose probability is neither near 1 nor near 0.
void mark_doubtful_rows(std::span<const double> chances, const Tuning& tuning, Inquiry& inquiry) {
  const auto rows_from = [&](double least) {
    return static_cast<std::size_t>(std::ranges::upper_bound(chances, least, std::greater()) -
                                    chances.begin());
  };
  inquiry.first_doubtful_row = rows_from(tuning.nearly_all - 1e-6);
  inquiry.end_of_doubtful_rows = rows_from(1 - tuning.nearly_all);
}

/// The edges that touch none of the members. It reads only the members' own edges.
double count_strays(const Graph& graph, std::span<const NodeId> members) {
  std::vector<bool> is_member(graph.node_count());
  for (const NodeId node : members) is_member[node] = true;
  return static_cast<double>(graph.edge_count()) -
         parallel_sum<double>(members.size(), [&](std::size_t at, double& touched) {
           const std::span<const NodeId> contacts = graph.neighbors(members[at]);
           const auto inner =
               std::ranges::count_if(contacts, [&](NodeId other) { return is_member[other]; });
           touched += static_cast<double>(contacts.size()) - static_cast<double>(inner) / 2;
         });
}

Measured measure(const Graph& graph, const RankOptions& options, const Inquiry* answered,
                 const Tuning& tuning, const Control& control) {
  const std::vector<Known> known = collect_facts(labels_in(graph), options);
  auto [evidence, findings, log_odds, other_core] = infer(graph, known, options, tuning, control);
  const Odds odds(log_odds);
  evidence.fit = measure_fit(graph, odds, findings, options, tuning);
  evidence.expected = odds.size;
  evidence.members = odds.members;

  const Records records(graph);
  const std::vector<Belief> beliefs = beliefs_in(odds, tuning);
  const RuleGroups groups = find_rule_groups(records, beliefs, options, tuning);
  const std::optional<RuleEffect> rule =
      weigh_groups(records, groups, beliefs, known, options.rule, answered, tuning);
  if (rule) {
    apply_rule(*rule, known, tuning, log_odds);
    evidence.rule = static_cast<const RuleEvidence&>(*rule);
    evidence.expected = Odds(log_odds).size;
    evidence.members = rule->member_count();
  }
  if (groups.rival) evidence.rival = weigh_rival(*groups.rival, groups.has_member_group, known);
  const std::size_t cut = options.core_size.value_or(evidence.members);
  if (options.core_size) shift_to_size(log_odds, known, static_cast<double>(cut));

  Ranking ranking = rank_by_odds(graph, std::move(log_odds), known, cut, options);
  evidence.strays = count_strays(graph, std::span(ranking.nodes).first(cut));
  const auto inquiry = std::make_shared<Inquiry>(
      Inquiry{find_pools(records, groups, rule, beliefs, known,
                         rival_pools(evidence, groups, other_core, beliefs, tuning))});
  mark_doubtful_rows(ranking.columns[0].values, tuning, *inquiry);
  keep_top_rows(ranking, options);
  report_rule(ranking, rule, beliefs, options);
  ranking.posterior = findings;
  word_posterior_findings(graph, evidence, ranking);
  return {std::move(ranking), evidence, groups.rival ? groups.rival->pattern : "", inquiry};
}

}  // namespace
}  // namespace posterior

Measured measure_posterior(const Graph& graph, const RankOptions& options, const Tuning& tuning,
                           const Control& control) {
  if (graph.node_count() == 0) return {};
  return measure_with_answers(labels_in(graph), options, tuning,
                              [&](const RankOptions& own, const Inquiry* answered) {
                                return posterior::measure(graph, own, answered, tuning, control);
                              });
}

Ranking rank_posterior(const Graph& graph, const RankOptions& options, const Control& control) {
  return conclude(measure_posterior(graph, options, {}, control));
}

}  // namespace umvc
