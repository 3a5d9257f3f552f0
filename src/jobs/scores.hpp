// The rows of `evaluate`, for both fronts: scored or read back, and as a table or a summary.
#pragma once

#include "jobs/result.hpp"
#include "jobs/settings.hpp"

namespace umvc {

struct DatasetResults {
  std::string name;
  /// Of the first record, or 0 if the input keeps no times. Saved rows do not tell it.
  std::optional<double> start_time{};
  bool has_repeats = false;
  bool is_partial = false;              ///< A shard has only some of the steps.
  std::vector<Evaluation> rows{};       ///< By step. It is not empty.
  std::vector<std::string> warnings{};  ///< Each once, however many steps gave it.
  std::vector<std::string> errors{};    ///< Likewise, of external methods.
};

/// Scores one dataset by the settings, and `ranking` too unless that is empty. `report` gets each
/// row as soon as it is known. Only the steps that pass `wants_step` are scored, if it is set.
DatasetResults run_evaluate(const std::string& name, const Input& input, const NodeList& core,
                            const Settings& settings, std::vector<std::string> ranking,
                            const Control& control,
                            const std::function<void(const Evaluation&)>& report = {},
                            const std::function<bool(const Step&)>& wants_step = {});

/// The rows that runs of `evaluate` saved, with or without a header. A row that several of them
/// hold counts once. Throws `InputError` if its scores differ.
std::vector<DatasetResults> read_results(std::span<const std::filesystem::path> paths);

std::vector<std::string> evaluation_columns(bool has_repeats);
void fill_evaluation(Cells& cells, const std::string& dataset, const Evaluation& row,
                     bool has_repeats);

/// The names of the methods, in the order of their first rows.
std::vector<std::string> methods_in(const std::vector<DatasetResults>& datasets);

/// A method's means over the datasets of each dataset's mean. One that is unknown is NaN, as all
/// are if the method ever failed.
struct MethodSummary {
  std::string method;
  double precision_at_core_size = 0;
  double auprc = 0;
  double f1 = 0;
  double seconds = 0;
  double mean_rank = 0;   ///< By precision. Ties share their ranks, and a failure comes last.
  std::size_t wins = 0;   ///< The datasets on which no method is more precise.
  std::size_t steps = 0;  ///< Of all the datasets.
};

/// By ascending mean rank, and without the upper bound.
std::vector<MethodSummary> summarize(const std::vector<DatasetResults>& datasets);

/// All the rows, or their summary.
Result evaluation_table(const std::vector<DatasetResults>& datasets, bool is_summary);

}  // namespace umvc
