#include "jobs/datasets.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "base/text.hpp"
#include "umvc/error.hpp"

namespace umvc {

static double start_time(const Input& input) {
  if (input.timeline) return input.timeline->start();
  return input.message_timeline ? input.message_timeline->start() : 0;
}

std::vector<std::string> warnings_of(const DatasetResults& results) {
  std::map<std::string, std::vector<std::size_t>> steps;
  for (const Evaluation& row : results.rows) {
    for (const std::string& warning : row.warnings) steps[warning].push_back(row.step.number);
  }
  std::vector<std::string> warnings;
  for (const auto& [warning, numbers] : steps) {
    const std::string when =
        results.rows[0].step.time
            ? fmt::format(", {} from step {}", counted(numbers.size(), "step"), numbers[0])
            : "";
    warnings.push_back(fmt::format("{}{}: {}", printable(results.name), when, warning));
  }
  return warnings;
}

DatasetResults run_evaluate(const std::string& name, const Input& input, const NodeList& core,
                            const Settings& settings, std::vector<std::string> ranking,
                            const Control& control,
                            const std::function<void(const Evaluation&)>& report,
                            const std::function<bool(const Step&)>& wants_step) {
  EvaluationPlan plan = settings.evaluation;
  plan.options = settings.rank_options;
  plan.ranking = std::move(ranking);
  if (wants_step) plan.wants_step = wants_step;
  DatasetResults results{name, start_time(input)};
  const auto keep = [&](const Evaluation& row) {
    results.rows.push_back(row);
    if (report) report(row);
  };
  evaluate_input(input, core.labels, plan, keep, control);
  return results;
}

std::vector<std::string> run_datasets(std::span<const std::filesystem::path> paths, bool has_core,
                                      bool has_ranking, const DatasetSteps& steps) {
  std::vector<std::string> failures;
  const auto attempt = [&](const auto& action) {
    try {
      action();
    } catch (const InputError& error) {
      steps.report_failure(failures.emplace_back(error.what()));
    }
  };
  std::vector<Dataset> datasets;
  for (const auto& path : paths)
    attempt([&] {
      std::ranges::copy(has_core ? find_datasets_for_core(path) : find_datasets(path),
                        std::back_inserter(datasets));
    });
  std::ranges::for_each(datasets, steps.protect);
  if (has_ranking && datasets.size() > 1)
    throw UsageError("`ranking` scores one dataset, and there are several");
  for (std::size_t index = 0; index < datasets.size(); ++index)
    attempt([&] { steps.score(datasets[index], index); });
  return failures;
}

void need_core_file(const Dataset& dataset) {
  std::error_code ignored;
  if (std::filesystem::exists(dataset.core, ignored)) return;
  throw InputError(
      fmt::format("{}: there is no core file {}\nput it there, or name one with `core`",
                  printable_name(dataset.name), printable_name(dataset.core.string())));
}

}  // namespace umvc
