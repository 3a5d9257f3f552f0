#include "jobs/scores.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>

#include "base/text.hpp"
#include "jobs/method_choice.hpp"

namespace umvc {
namespace {

double start_time(const Input& input) {
  if (input.timeline) return input.timeline->start();
  return input.message_timeline ? input.message_timeline->start() : 0;
}

/// Each message once, with the dataset's name and the steps that gave it.
std::vector<std::string> with_steps(const DatasetResults& results,
                                    const std::map<std::string, std::vector<std::size_t>>& steps) {
  std::vector<std::string> messages;
  for (const auto& [message, numbers] : steps) {
    const std::string when =
        results.rows[0].step.time
            ? fmt::format(", {} from step {}", counted(numbers.size(), "step"), numbers[0])
            : "";
    messages.push_back(fmt::format("{}{}: {}", printable_name(results.name), when, message));
  }
  return messages;
}

bool lacks_steps(const DatasetResults& dataset) {
  std::size_t last = 0;
  for (const Evaluation& row : dataset.rows) {
    if (row.step.number > std::exchange(last, row.step.number) + 1) return true;
  }
  return dataset.is_partial;
}

}  // namespace

DatasetResults run_evaluate(const std::string& name, const Input& input, const NodeList& core,
                            const Settings& settings, std::vector<std::string> ranking,
                            const Control& control,
                            const std::function<void(const Evaluation&)>& report,
                            const std::function<bool(const Step&)>& wants_step) {
  EvaluationPlan plan = settings.evaluation;
  plan.options = settings.rank_options;
  plan.ranking = std::move(ranking);
  if (wants_step) plan.wants_step = wants_step;
  DatasetResults results{name, start_time(input), plan.repeats > 1};
  std::map<std::string, std::vector<std::size_t>> warned_steps;
  std::map<std::string, std::vector<std::size_t>> failed_steps;
  const auto keep = [&](const Evaluation& row) {
    results.rows.push_back(row);
    for (const std::string& warning : row.warnings)
      warned_steps[warning].push_back(row.step.number);
    if (!row.error.empty())
      failed_steps["the method " + in_quotes(row.method) + " failed: " + row.error].push_back(
          row.step.number);
    if (report) report(row);
  };
  evaluate_input(input, core.labels, plan, keep, control);

  std::vector<std::string> general = warnings_of_unused(input, plan);
  if (!plan.ranking.empty() && (plan.steps > 1 || plan.interval > 0)) {
    general.emplace_back(
        "`ranking` is one ranking for all the steps, so its scores for the early ones are too high "
        "if it was made from the whole graph\nto have a program rank each snapshot anew, use "
        "`external`");
  }
  for (const std::string& warning : general)
    results.warnings.push_back(printable_name(name) + ": " + warning);
  std::ranges::move(with_steps(results, warned_steps), std::back_inserter(results.warnings));
  results.errors = with_steps(results, failed_steps);
  return results;
}

std::vector<std::string> evaluation_columns(bool has_repeats) {
  std::vector<std::string> names{"dataset", "step",  "time",  "method",    "precision_at_core_size",
                                 "auprc",   "nodes", "edges", "core_seen", "seconds",
                                 "f1"};
  if (has_repeats) names.insert(names.end() - 1, {"precision_at_core_size_sd", "auprc_sd"});
  return names;
}

void fill_evaluation(Cells& cells, const std::string& dataset, const Evaluation& row,
                     bool has_repeats) {
  cells.text(dataset).count(row.step.number).seconds(row.step.time).text(row.method);
  cells.number(row.mean.precision_at_core_size).number(row.mean.auprc);
  cells.count(row.nodes).count(row.edges).count(row.core_seen).number(row.seconds);
  if (has_repeats) cells.number(row.deviation.precision_at_core_size).number(row.deviation.auprc);
  cells.number(row.f1);
}

Result evaluation_table(const std::vector<DatasetResults>& datasets, bool is_summary) {
  if (!is_summary) {
    const bool has_repeats = std::ranges::any_of(datasets, &DatasetResults::has_repeats);
    return {evaluation_columns(has_repeats),
            [datasets, has_repeats](const TakeRows& take, const Control&) {
              for (const DatasetResults& dataset : datasets) {
                take(dataset.rows.size(), [&](std::size_t at, Cells& cells) {
                  fill_evaluation(cells, dataset.name, dataset.rows[at], has_repeats);
                });
              }
            }};
  }
  const std::vector<MethodSummary> rows = summarize(datasets);
  Result result{
      {"method", "precision_at_core_size", "auprc", "f1", "mean_rank", "wins", "seconds"}};
  result.set_rows(rows.size(), [rows](std::size_t at, Cells& cells) {
    const MethodSummary& row = rows[at];
    cells.text(row.method).number(row.precision_at_core_size).number(row.auprc).number(row.f1);
    cells.number(row.mean_rank).count(row.wins).number(row.seconds);
  });
  for (const DatasetResults& dataset : datasets) {
    if (!lacks_steps(dataset)) continue;
    result.warnings.push_back(printable_name(dataset.name) +
                              ": some steps have no rows, so the means are those of a part of the "
                              "run\ngive the rows of all the shards to `results`");
    break;
  }
  if (std::ranges::adjacent_find(rows, std::not_equal_to(), &MethodSummary::steps) != rows.end())
    result.warnings.emplace_back(
        "the methods were not all scored on the same datasets and steps, so their means cannot be "
        "compared\nleave out `summary` to see which rows there are");
  return result;
}

}  // namespace umvc
