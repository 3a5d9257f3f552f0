#include "rank/verdict.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace umvc {
namespace {

/// A core with at most this inner share faces outward.
constexpr double outward_share = 0.2;

/// It takes so many of the nodes in most networks where everyone was observed.
bool is_large(double node_share, double inner_share) {
  return node_share >= 0.4 || (node_share >= 0.3 && inner_share >= 0.3);
}

bool is_narrow(const SizeEstimate& size) {
  return static_cast<double>(size.high) <= 1.8 * static_cast<double>(size.low) + 3;
}

std::string as_percent(double share) {
  return share < 0.01 ? "under 1%" : fmt::format("{:.0f}%", 100 * share);
}

Judgement clear_core(const Evidence& evidence) {
  return {Verdict::core,
          fmt::format("A small, well-defined group ({} of the nodes) takes part in {} of the "
                      "records; umvc explain gives the evidence for each name.",
                      as_percent(evidence.size.expected / evidence.nodes),
                      100 * evidence.strays < evidence.records
                          ? "over 99%"
                          : as_percent(1 - evidence.strays / evidence.records))};
}

Judgement too_large(const Evidence& evidence) {
  return {Verdict::unclear,
          fmt::format("The likely members are {} of the nodes, which a network in which everyone "
                      "was observed can also give; treat the names as leads, unless you know that "
                      "a core was watched.",
                      as_percent(evidence.size.expected / evidence.nodes))};
}

Judgement too_wide(const Evidence& evidence) {
  return {Verdict::unclear,
          fmt::format("The core may have anything from {} to {} members, since quiet members look "
                      "like outsiders here; trust the top of the ranking, and give `core_size` or "
                      "`known_core` if you can.",
                      evidence.size.low, evidence.size.high)};
}

/// Nothing, where the rule leaves the verdict to the records.
std::optional<Judgement> judge_rule(const Evidence& evidence) {
  if (!evidence.rule || evidence.rule->rule.extent == RuleExtent::part) return std::nullopt;
  const RuleEffect& effect = *evidence.rule;
  const std::string statement =
      fmt::format("The rule {} touches {:.0f}% of the records", effect.rule.pattern,
                  std::floor(100 * effect.rule.coverage));
  if (effect.is_given_whole)
    return Judgement{Verdict::core, statement + ", and its whole group was given as watched."};
  if (!is_narrow(evidence.size)) {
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

std::string_view verdict_name(Verdict verdict) {
  return std::array{"core", "unclear", "none"}.at(static_cast<std::size_t>(verdict));
}

// The model's own spread is far too narrow, since most of its error is members that it cannot see.
// They hide among the contacts of a hub, where quiet members deal much with other members, and as
// outsiders whose own contacts pass for strays. Direction gives them away. The weights are from
// quantile regressions of the logarithm of the error.
SizeEstimate size_with_range(const Evidence& evidence, DirectionFinding direction,
                             const CoreShape& core, double expected_f1) {
  constexpr double least_up = 0.09;
  constexpr double least_down = 0.02;
  constexpr double hiding_weight = 8.5;
  constexpr double least_busiest_share = 0.005;
  constexpr double overlooked_weight = 2.5;
  constexpr double doubt_weight = 6;
  const double size = std::max(evidence.size.expected, 1.0);
  const double blindness = direction == DirectionFinding::one_way ? 0
                           : direction == DirectionFinding::roles ? 0.4
                                                                  : 1;
  const double hiding =
      core.quiet_inner_share * std::sqrt(core.busiest_share + least_busiest_share);
  const double overlooked = std::sqrt(std::min(core.overlooked / size, 1.0));
  const double up =
      least_up + blindness * (hiding_weight * hiding + overlooked_weight * overlooked);
  const double down = least_down + doubt_weight * (1 - expected_f1) *
                                       (std::sqrt(evidence.strays / evidence.records) +
                                        blindness * core.quiet_inner_share);
  const auto whole = [&](double bound) {
    return static_cast<std::size_t>(std::llround(std::clamp(bound, 1.0, evidence.nodes)));
  };
  const double needed = (size - core.dispensable) * std::exp(-least_down);
  return {size, whole(std::min(size * std::exp(-down), needed)), whole(size * std::exp(up))};
}

Verdict judge_covers(const CoverShape& covers) {
  const bool faces_outward = covers.inner_share <= outward_share && covers.node_share <= 1.0 / 3;
  const bool is_well_defined = covers.ambiguity <= 0.35 && covers.node_share <= 0.2;
  if (faces_outward || is_well_defined) return Verdict::core;
  return is_large(covers.node_share, covers.inner_share) ? Verdict::none : Verdict::unclear;
}

Judgement judge_fit(const Evidence& evidence, const PosteriorFindings& findings,
                    const CoverShape& covers) {
  if (auto by_rule = judge_rule(evidence)) return std::move(*by_rule);
  const SizeEstimate& size = evidence.size;
  const double share = size.expected / evidence.nodes;
  if (is_large(share, findings.inner_share) && findings.direction != DirectionFinding::one_way) {
    return {Verdict::none,
            fmt::format("It takes {} of the nodes to explain the edges, so the data cannot be told "
                        "from a network in which everyone was observed, or from mail or other "
                        "group records that were flattened to pairs; use the ranking only if you "
                        "know that a core was watched, or try `regroup`.",
                        as_percent(share))};
  }
  if (is_large(share, findings.inner_share) || share > 1.0 / 3) return too_large(evidence);
  if (findings.disagreement > most_disagreement) {
    return {Verdict::unclear,
            "Different cores explain the edges about equally well; name a few members or "
            "outsiders with `known_core` or `known_fringe` to settle it."};
  }
  // The sources of any directed graph cover it, as in a crawl or the pairs of raw mail. So a core
  // that deals much with itself must also be about as small as a minimal cover.
  if (findings.inner_share > outward_share &&
      (findings.inner_share > 0.5 || size.expected > 1.1 * covers.size)) {
    return {Verdict::unclear,
            fmt::format("The likely members have {} of their contacts among themselves, as the "
                        "busy nodes of a crawl or of flattened mail also do; check how the rows "
                        "were made, and try `regroup` if they come from group records.",
                        as_percent(findings.inner_share))};
  }
  return is_narrow(size) ? clear_core(evidence) : too_wide(evidence);
}

// Watched mailboxes are few, and the scores fall off a cliff after them.
Judgement judge_attribution(const Evidence& evidence) {
  if (auto by_rule = judge_rule(evidence)) return std::move(*by_rule);
  const double share = evidence.size.expected / evidence.nodes;
  if (share >= 0.25) {
    return {Verdict::none,
            fmt::format("It takes {} of the nodes to explain the messages, so the data cannot be "
                        "told from a network in which everyone was observed; use the ranking only "
                        "if you know that a core was watched.",
                        as_percent(share))};
  }
  if (share > 0.12) return too_large(evidence);
  const bool has_cliff = static_cast<double>(evidence.size.high) <= 2 * evidence.size.expected + 5;
  return has_cliff ? clear_core(evidence) : too_wide(evidence);
}

void conclude(Ranking& ranking, const Evidence& evidence, Judgement judgement,
              const RankOptions& options) {
  const SizeEstimate& size = evidence.size;
  const std::optional<std::size_t> given = options.core_size;
  ranking.size = given ? SizeEstimate{static_cast<double>(*given), *given, *given} : size;
  ranking.verdict = judgement.verdict;
  ranking.reason = std::move(judgement.reason);
  constexpr double most_stray_share = 0.4;
  constexpr double least_telling_records = 20;
  if (given && (*given < size.low || *given > size.high)) {
    ranking.warnings.push_back(
        fmt::format("the core size {} was used as given, but the data alone suggests {} to {}",
                    *given, size.low, size.high));
    hold_at_unclear(ranking, fmt::format("The data suggests {} to {} members, and not the {} that "
                                         "were given; check that number, or leave out `core_size`.",
                                         size.low, size.high, *given));
  }
  // A few busy nodes can stand out in any network.
  if (evidence.strays > most_stray_share * evidence.records) {
    hold_at_unclear(ranking, fmt::format("{} of the records involve no likely member; check that "
                                         "all the files come from one recording.",
                                         as_percent(evidence.strays / evidence.records)));
  }
  if (evidence.records < least_telling_records) {
    ranking.verdict = Verdict::unclear;
    ranking.reason = fmt::format(
        "Fewer than {} distinct records can take any shape by chance; add more if you have them.",
        least_telling_records);
  }
}

bool hold_at_unclear(Ranking& ranking, std::string reason) {
  if (ranking.verdict != Verdict::core) return false;
  ranking.verdict = Verdict::unclear;
  ranking.reason = std::move(reason);
  return true;
}

}  // namespace umvc
