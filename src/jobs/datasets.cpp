#include "jobs/datasets.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "base/file_names.hpp"
#include "base/folder.hpp"
#include "base/text.hpp"
#include "jobs/facts.hpp"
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
  std::vector<std::string> warnings = results.warnings;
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
  for (const std::string& warning : warnings_of_unused(input, plan))
    results.warnings.push_back(fmt::format("{}: {}", printable(name), warning));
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

/// Those that have records beside their core, or in a folder of their own name.
static std::vector<Dataset> datasets_in_folder(const std::filesystem::path& folder) {
  std::vector<Dataset> datasets = find_datasets_for_core(folder);
  std::erase_if(datasets, [&](const Dataset& dataset) { return dataset.graph == folder; });
  return datasets;
}

static std::set<std::filesystem::path> entries_with_data(const std::filesystem::path& folder) {
  std::set<std::filesystem::path> entries;
  for (const std::filesystem::path& file : list_folder(folder).files)
    entries.insert(folder / *file.lexically_relative(folder).begin());
  return entries;
}

std::vector<std::string> warnings_of_left_out_entries(
    std::span<const std::filesystem::path> paths) {
  std::vector<std::string> warnings;
  for (const std::filesystem::path& path : paths) {
    const std::vector<Dataset> found =
        is_folder(path) ? datasets_in_folder(path) : std::vector<Dataset>();
    if (found.empty()) continue;
    std::set<std::filesystem::path> entries = entries_with_data(path);
    for (const Dataset& dataset : found) {
      for (const auto& file : {dataset.graph, dataset.core})
        entries.erase(path / *file.lexically_relative(path).begin());
    }
    for (const std::filesystem::path& named : paths) entries.erase(named);
    for (const std::filesystem::path& entry : entries)
      warnings.push_back(
          fmt::format("left out {}, which is not laid out like the folder's datasets\nto diagnose "
                      "it, name it too",
                      printable_name(entry.string())));
  }
  return warnings;
}

std::vector<Dataset> datasets_for_each(std::span<const std::filesystem::path> paths) {
  std::vector<Dataset> datasets;
  for (const std::filesystem::path& path : paths) {
    std::vector<Dataset> found =
        is_folder(path) ? datasets_in_folder(path) : std::vector<Dataset>();
    if (found.empty() && is_folder(path) && paths.size() == 1) {
      for (const auto& entry : entries_with_data(path))
        found.push_back({bare_name(entry), entry, {}});
    }
    if (found.empty()) found = find_datasets_for_core(path);
    std::ranges::copy(found, std::back_inserter(datasets));
  }
  std::map<std::string, int> uses;
  for (const Dataset& dataset : datasets) ++uses[dataset.name];
  for (Dataset& dataset : datasets) {
    if (uses[dataset.name] > 1) dataset.name = dataset.graph.string();
  }
  return datasets;
}

void need_core_file(const Dataset& dataset) {
  std::error_code ignored;
  if (std::filesystem::exists(dataset.core, ignored)) return;
  throw InputError(
      fmt::format("{}: there is no core file {}\nput it there, or name one with `core`",
                  printable_name(dataset.name), printable_name(dataset.core.string())));
}

}  // namespace umvc
