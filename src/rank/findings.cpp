#include "rank/findings.hpp"

#include <fmt/format.h>

#include "base/text.hpp"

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

void word_posterior_findings(const Graph& graph, const Evidence& evidence, Ranking& ranking) {
  const PosteriorFindings findings = ranking.posterior.value_or(PosteriorFindings());
  ranking.notes.insert(ranking.notes.begin(),
                       fmt::format("the expected core size is {:.1f}; {}",
                                   evidence.facts.size ? static_cast<double>(*evidence.facts.size)
                                                       : evidence.expected,
                                   describe_direction(findings)));
  if (evidence.strays > 0)
    ranking.notes.push_back(
        fmt::format("{:.0f} of the edges touch no likely member", evidence.strays));
  if (const auto edge = findings.known_fringe_edge) {
    ranking.warnings.push_back(
        fmt::format("the known fringe nodes {} and {} share an edge, which was taken as a stray",
                    in_quotes(graph.label(edge->source)), in_quotes(graph.label(edge->target))));
  }
  if (findings.lower_bound)
    ranking.warnings.push_back(
        explain_size_below_bound(evidence.facts.size.value_or(0), *findings.lower_bound, "edge"));
}

}  // namespace umvc
