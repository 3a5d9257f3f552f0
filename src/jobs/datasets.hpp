// `evaluate`, for both fronts.
#pragma once

#include <filesystem>
#include <functional>

#include "jobs/settings.hpp"
#include "umvc/eval/datasets.hpp"
#include "umvc/io/node_list.hpp"

namespace umvc {

struct DatasetResults {
  std::string name;
  double start_time = 0;                ///< Of the first row, or 0 if the input keeps no times.
  bool is_partial = false;              ///< A shard has only some of the steps.
  std::vector<Evaluation> rows{};       ///< Not empty.
  std::vector<std::string> warnings{};  ///< Those that concern no one row.
};

/// Scores one dataset by the settings, and `ranking` too unless that is empty. `report` gets each
/// row as soon as it is known. Only the steps that pass `wants_step` are scored, if it is set.
DatasetResults run_evaluate(const std::string& name, const Input& input, const NodeList& core,
                            const Settings& settings, std::vector<std::string> ranking,
                            const Control& control,
                            const std::function<void(const Evaluation&)>& report = {},
                            const std::function<bool(const Step&)>& wants_step = {});

/// All the warnings, each once however many steps gave it.
std::vector<std::string> warnings_of(const DatasetResults& results);

/// What a front does for `run_datasets`.
struct DatasetSteps {
  std::function<void(const Dataset&)> protect;  ///< Called for all datasets before any is scored.
  /// Gets the dataset's number from 0. Throws `InputError` for one that fails.
  std::function<void(const Dataset&, std::size_t)> score;
  std::function<void(const std::string&)> report_failure;
};

/// Scores each dataset in the paths, going on after one that fails. Returns the failures.
std::vector<std::string> run_datasets(std::span<const std::filesystem::path> paths, bool has_core,
                                      bool has_ranking, const DatasetSteps& steps);

/// The datasets of `diagnose --each`. A folder stands for the datasets that `evaluate` finds in it.
/// If it has none, it is one dataset, unless it is the only path: then each of its entries is one.
std::vector<Dataset> datasets_for_each(std::span<const std::filesystem::path> paths);

/// A warning for each entry with data that those leave out.
std::vector<std::string> warnings_of_left_out_entries(std::span<const std::filesystem::path> paths);

/// Throws `InputError` if the dataset has no core beside it.
void need_core_file(const Dataset& dataset);

}  // namespace umvc
