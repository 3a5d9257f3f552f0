#include "rank/findings.hpp"

#include <fmt/format.h>

#include "base/text.hpp"
#include "rank/constants.hpp"

namespace umvc {
namespace {

std::string describe_direction(const PosteriorFindings& findings) {
  if (findings.direction == DirectionFinding::declined) return "direction was ignored, as asked";
  if (findings.direction == DirectionFinding::absent)
    return "direction was ignored: the graph has none";
  if (findings.direction == DirectionFinding::one_way) {
    return "direction was used: the rows are one-way, as in a screen or a survey, and the best fit "
           "is that nearly every source is a member";
  }
  return fmt::format("direction was {} ({:.0f}% of the pairs occur both ways)",
                     findings.direction == DirectionFinding::roles ? "used" : "ignored",
                     100 * findings.mutual_share);
}

}  // namespace

std::string explain_size_below_bound(std::size_t core_size, NodeId lower_bound,
                                     std::string_view record) {
  return fmt::format(
      "the core size {} is below the proved lower bound of {}: no set of {} touches every {}\n"
      "the size is too small, or some {}s touch no member",
      core_size, lower_bound, counted(core_size, "node"), record, record);
}

void word_posterior_findings(const Graph& graph, const RankOptions& options, Ranking& ranking) {
  const PosteriorFindings findings = ranking.posterior.value_or(PosteriorFindings());
  ranking.notes.insert(
      ranking.notes.begin(),
      fmt::format("the expected core size is {:.1f}; {}",
                  ranking.size.value_or(SizeEstimate()).expected, describe_direction(findings)));
  // The strays were counted for the core that the model chose, so they do not apply to a given
  // size.
  if (findings.stray_edges >= 0.5 && !options.core_size)
    ranking.notes.push_back(fmt::format(
        "about {:.0f} of the edges seem to involve no member of the core", findings.stray_edges));
  if (const auto edge = findings.known_fringe_edge) {
    ranking.warnings.push_back(
        fmt::format("the known fringe nodes {} and {} share an edge, which was taken as a stray",
                    in_quotes(graph.label(edge->source)), in_quotes(graph.label(edge->target))));
  }
  if (findings.lower_bound)
    ranking.warnings.push_back(
        explain_size_below_bound(options.core_size.value_or(0), *findings.lower_bound, "edge"));
  if (ranking.verdict == Verdict::none) {
    ranking.warnings.emplace_back(
        "the graph shows little sign of a small core: it takes a large share of the nodes to touch "
        "every edge\n"
        "treat the ranking and the size as guesses");
  } else if (findings.disagreement > tuned::most_disagreement) {
    ranking.warnings.emplace_back(
        "fits with different cores explain the graph about equally well\n"
        "trust only probabilities near 1; `core_size`, `known_core` or `known_fringe` may settle "
        "the rest");
  }
}

}  // namespace umvc
