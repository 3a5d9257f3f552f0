#include "rank/verdict.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "rank/constants.hpp"

namespace umvc {
namespace {

bool is_narrow(const SizeEstimate& size) {
  return static_cast<double>(size.high) <=
         tuned::most_range_ratio * static_cast<double>(size.low) + tuned::range_slack;
}

std::string as_percent(double share) {
  return share < 0.01 ? "under 1%" : fmt::format("{:.0f}%", 100 * share);
}

Judgement clear_core(const CoreEstimate& estimate) {
  return {Verdict::core,
          fmt::format("A small, well-defined group ({} of the nodes) takes part in {} of the "
                      "records; umvc explain gives the evidence for each name.",
                      as_percent(estimate.size.expected / estimate.nodes),
                      100 * estimate.strays < estimate.records
                          ? "over 99%"
                          : as_percent(1 - estimate.strays / estimate.records))};
}

Judgement too_large(const CoreEstimate& estimate) {
  return {Verdict::unclear,
          fmt::format("The likely members are {} of the nodes, which a network in which everyone "
                      "was observed can also give; treat the names as leads, unless you know that "
                      "a core was watched.",
                      as_percent(estimate.size.expected / estimate.nodes))};
}

Judgement too_wide(const CoreEstimate& estimate) {
  return {Verdict::unclear,
          fmt::format("The data allows anything from {} to {} members, since quiet members look "
                      "like outsiders here; trust the top of the ranking. `core_size` and "
                      "`known_core` improve the list of names, though seldom the verdict.",
                      estimate.size.low, estimate.size.high)};
}

/// The verdict that follows from a rule in the labels. Returns nothing if there is no rule, or if
/// it does not decide the verdict.
std::optional<Judgement> judge_rule(const CoreEstimate& estimate) {
  if (!estimate.rule || estimate.rule->rule.extent == RuleExtent::part) return std::nullopt;
  const RuleEffect& effect = *estimate.rule;
  const std::string statement =
      fmt::format("The rule {} touches {:.0f}% of the records", effect.rule.pattern,
                  std::floor(100 * effect.rule.coverage));
  if (effect.is_given_whole)
    return Judgement{Verdict::core, statement + ", and its whole group was given as watched."};
  if (!is_narrow(estimate.size)) {
    return Judgement{
        Verdict::unclear,
        fmt::format("{}, but the data cannot tell whether all its {} nodes were "
                    "watched or only some; give `rule=whole` if you know that all were.",
                    statement, effect.rule.size)};
  }
  if (!effect.has_inner_records || effect.rule.extent != RuleExtent::whole) return std::nullopt;
  return Judgement{Verdict::core,
                   statement +
                       ", and the records show most of its nodes to be members; umvc "
                       "explain gives the evidence for each name."};
}

}  // namespace

bool rules_out_small_core(double node_share, double inner_share) {
  return node_share >= tuned::whole_network_share ||
         std::min(node_share, inner_share) >= tuned::dense_network_share;
}

std::string_view verdict_name(Verdict verdict) {
  return std::array{"core", "unclear", "none"}.at(static_cast<std::size_t>(verdict));
}

Verdict judge_covers(const CoverShape& covers) {
  const bool faces_outward = covers.inner_share <= tuned::outward_inner_share &&
                             covers.node_share <= tuned::most_core_share;
  const bool is_well_defined = covers.ambiguity <= tuned::most_cover_ambiguity &&
                               covers.node_share <= tuned::most_cover_share;
  if (faces_outward || is_well_defined) return Verdict::core;
  return rules_out_small_core(covers.node_share, covers.inner_share) ? Verdict::none
                                                                     : Verdict::unclear;
}

Judgement judge_fit(const CoreEstimate& estimate, const PosteriorFindings& findings,
                    const CoverShape& covers) {
  if (auto by_rule = judge_rule(estimate)) return std::move(*by_rule);
  const SizeEstimate& size = estimate.size;
  const double share = estimate.found / estimate.nodes;
  if (rules_out_small_core(share, findings.inner_share) &&
      findings.direction != DirectionFinding::one_way) {
    return {Verdict::none,
            fmt::format("It takes {} of the nodes to explain the edges, so the data cannot be told "
                        "from a network in which everyone was observed, or from mail or other "
                        "group records that were flattened to pairs; use the ranking only if you "
                        "know that a core was watched. If the rows were flattened, put them back "
                        "together with `regroup=time`, `regroup=sender` or `regroup=clique`.",
                        as_percent(share))};
  }
  if (rules_out_small_core(share, findings.inner_share) || share > tuned::most_core_share)
    return too_large(estimate);
  if (findings.disagreement > tuned::most_disagreement) {
    return {Verdict::unclear,
            "Different cores explain the edges about equally well; a few members in "
            "`known_core` may settle it."};
  }
  // The sources of any directed graph are a vertex cover, even in a crawl or in pairs made from raw
  // mail. So a core with a high inner share counts only if it is about as small as a minimal cover.
  if (findings.inner_share > tuned::outward_inner_share &&
      (findings.inner_share > tuned::most_inner_share ||
       estimate.found > tuned::most_size_over_cover * covers.size)) {
    return {Verdict::unclear,
            fmt::format("The likely members have {} of their contacts among themselves, as the "
                        "busy nodes of a crawl or of flattened mail also do; check how the rows "
                        "were made. If they come from group records, put those back together with "
                        "`regroup=time`, `regroup=sender` or `regroup=clique`.",
                        as_percent(findings.inner_share))};
  }
  return is_narrow(size) ? clear_core(estimate) : too_wide(estimate);
}

// Messages show a core if the owners are few, and the scores drop sharply after the last of them.
Judgement judge_attribution(const CoreEstimate& estimate) {
  if (auto by_rule = judge_rule(estimate)) return std::move(*by_rule);
  const double share = estimate.size.expected / estimate.nodes;
  if (share >= tuned::whole_mail_share) {
    return {Verdict::none,
            fmt::format("It takes {} of the nodes to explain the messages, so the data cannot be "
                        "told from a network in which everyone was observed; use the ranking only "
                        "if you know that a core was watched.",
                        as_percent(share))};
  }
  if (share > tuned::most_owner_share) return too_large(estimate);
  const bool has_cliff = static_cast<double>(estimate.size.high) <=
                         tuned::most_cliff_ratio * estimate.size.expected + tuned::cliff_slack;
  return has_cliff ? clear_core(estimate) : too_wide(estimate);
}

void conclude(Ranking& ranking, const CoreEstimate& estimate, Judgement judgement,
              const RankOptions& options) {
  const SizeEstimate& size = estimate.size;
  const std::optional<std::size_t> given = options.core_size;
  ranking.size = given ? SizeEstimate{static_cast<double>(*given), *given, *given} : size;
  ranking.verdict = judgement.verdict;
  ranking.reason = std::move(judgement.reason);
  if (given && (*given < size.low || *given > size.high)) {
    ranking.warnings.push_back(
        fmt::format("the core size {} was used as given, but the data alone suggests {} to {}",
                    *given, size.low, size.high));
    hold_at_unclear(ranking, fmt::format("The data suggests {} to {} members, and not the {} that "
                                         "were given; check that number, or leave out `core_size`.",
                                         size.low, size.high, *given));
  }
  if (estimate.strays > tuned::most_stray_share * estimate.records) {
    hold_at_unclear(ranking, fmt::format("{} of the records involve no likely member; check that "
                                         "all the files come from one recording.",
                                         as_percent(estimate.strays / estimate.records)));
  }
  if (estimate.records < tuned::least_telling_records) {
    ranking.verdict = Verdict::unclear;
    ranking.reason = fmt::format(
        "Fewer than {} distinct records can take any shape by chance; add more if you have them.",
        tuned::least_telling_records);
  }
}

bool hold_at_unclear(Ranking& ranking, std::string reason) {
  if (ranking.verdict != Verdict::core) return false;
  ranking.verdict = Verdict::unclear;
  ranking.reason = std::move(reason);
  return true;
}

}  // namespace umvc
