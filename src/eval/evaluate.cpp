#include "umvc/eval/evaluate.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <unordered_set>

#include "base/text.hpp"
#include "eval/scoring.hpp"
#include "eval/steps.hpp"

namespace umvc {
namespace {

Contest<Graph> contest_of(const EvaluateOptions& options) {
  Contest<Graph> contest{.repeats = options.repeats, .seed = options.seed};
  for (const auto& [name, rank] : options.contenders) contest.contenders.push_back({name, rank});
  return contest;
}

}  // namespace

std::vector<NodeId> distinct_people(const Ranking& ranking, std::span<const NodeId> nodes) {
  std::set<NodeId> people(nodes.begin(), nodes.end());
  for (std::size_t row = 0; row < ranking.persons.size(); ++row) {
    if (people.erase(ranking.nodes[row]) > 0) people.insert(ranking.persons[row]);
  }
  return {people.begin(), people.end()};
}

std::optional<double> f1_of_cut(const Ranking& ranking, std::span<const NodeId> members) {
  if (!ranking.estimated_core_size) return std::nullopt;
  const auto cut =
      std::span(ranking.nodes).first(std::min(*ranking.estimated_core_size, ranking.nodes.size()));
  const std::unordered_set<NodeId> core(members.begin(), members.end());
  const auto found = std::ranges::count_if(cut, [&](NodeId node) { return core.contains(node); });
  return found == 0
             ? 0
             : 2 * static_cast<double>(found) / static_cast<double>(cut.size() + core.size());
}

void check_distinct(std::span<const std::string> labels, std::string_view list) {
  std::unordered_set<std::string_view> seen;
  for (const std::string& label : labels) {
    if (!seen.insert(label).second)
      throw UsageError("the " + std::string(list) + " holds " + in_quotes(label) +
                       " twice\nlist each node once");
  }
}

std::pair<double, double> mean_and_deviation(const std::vector<Recovery>& runs,
                                             double Recovery::*metric) {
  // Measuring from the first run makes equal runs give exactly their value and zero.
  const double origin = runs[0].*metric;
  const auto count = static_cast<double>(runs.size());
  double shift = 0;
  for (const Recovery& run : runs) shift += (run.*metric - origin) / count;
  double squares = 0;
  for (const Recovery& run : runs) squares += std::pow(run.*metric - origin - shift, 2);
  return {origin + shift, count > 1 ? std::sqrt(squares / (count - 1)) : 0};
}

Contender fixed_ranking(std::string name, std::vector<std::string> labels, const Graph& whole) {
  return {std::move(name), rank_by_list(std::move(labels), whole)};
}

std::vector<Step> steps_every(const Timeline& timeline, double interval) {
  return interval_steps(timeline, interval);
}

std::vector<Step> steps_by_quantile(const Timeline& timeline, std::size_t count) {
  return quantile_steps(timeline, count);
}

void evaluate(const Graph& graph, std::span<const std::string> core, const EvaluateOptions& options,
              const OnEvaluation& report, const Control& control) {
  score_step(graph, {}, core, contest_of(options), report, control);
}

void evaluate(const Timeline& timeline, std::span<const Step> steps,
              std::span<const std::string> core, const EvaluateOptions& options,
              const OnEvaluation& report, const Control& control) {
  score_steps(timeline.graph(), timeline, steps, core, contest_of(options), report, control);
}

}  // namespace umvc
