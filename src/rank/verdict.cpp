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

Verdict judge_fit(const Evidence& evidence, const PosteriorFindings& findings,
                  const CoverShape& covers) {
  const SizeEstimate& size = evidence.size;
  const double share = size.expected / evidence.nodes;
  if (is_large(share, findings.inner_share))
    return findings.direction == DirectionFinding::one_way ? Verdict::unclear : Verdict::none;
  const bool is_narrow = static_cast<double>(size.high) <= 1.8 * static_cast<double>(size.low) + 3;
  // The sources of any directed graph cover it, as in a crawl or the pairs of raw mail. So a core
  // that deals much with itself must also be about as small as a minimal cover.
  const bool is_lean = findings.inner_share <= outward_share ||
                       (findings.inner_share <= 0.5 && size.expected <= 1.1 * covers.size);
  return is_narrow && is_lean && share <= 1.0 / 3 && findings.disagreement <= most_disagreement
             ? Verdict::core
             : Verdict::unclear;
}

// Watched mailboxes are few, and the scores fall off a cliff after them.
Verdict judge_attribution(const Evidence& evidence) {
  const double share = evidence.size.expected / evidence.nodes;
  const bool has_cliff = static_cast<double>(evidence.size.high) <= 2 * evidence.size.expected + 5;
  return share >= 0.25                ? Verdict::none
         : share <= 0.12 && has_cliff ? Verdict::core
                                      : Verdict::unclear;
}

void conclude(Ranking& ranking, const Evidence& evidence, Verdict verdict,
              const RankOptions& options) {
  const SizeEstimate& size = evidence.size;
  const std::optional<std::size_t> given = options.core_size;
  const bool is_contradicted = given && (*given < size.low || *given > size.high);
  if (is_contradicted) {
    ranking.warnings.push_back(
        fmt::format("the core size {} was used as given, but the data alone suggests {} to {}",
                    *given, size.low, size.high));
  }
  // A few busy nodes can stand out in any network, and so few records can take any shape by chance.
  constexpr double most_stray_share = 0.4;
  constexpr double least_telling_records = 20;
  if (evidence.records < least_telling_records ||
      (verdict == Verdict::core &&
       (is_contradicted || evidence.strays > most_stray_share * evidence.records)))
    verdict = Verdict::unclear;
  ranking.verdict = verdict;
  ranking.size = given ? SizeEstimate{static_cast<double>(*given), *given, *given} : size;
}

}  // namespace umvc
