// Several datasets in one run: `evaluate` and `--each`, for both fronts.
#pragma once

#include <filesystem>

#include "jobs/jobs.hpp"
#include "umvc/eval/datasets.hpp"

namespace umvc {

struct Datasets {
  std::vector<Dataset> found{};
  std::vector<std::string> failures{};  ///< For the paths that hold none.
  std::vector<std::string> warnings{};
};

Datasets datasets_to_evaluate(std::span<const std::filesystem::path> paths, bool has_core,
                              bool has_ranking);

/// For `--each`. A folder stands for the datasets that `evaluate` finds in it. If it has none, it
/// is one dataset, unless it is the only path: then each of its entries is one.
Datasets datasets_for_each(std::span<const std::filesystem::path> paths);

/// The core beside the dataset, if the job checks one and the user gave none; else an empty path.
std::filesystem::path own_core_file(const Job& job, const Settings& settings,
                                    const Dataset& dataset);

/// The file in `folder` for the dataset's report.
std::filesystem::path page_path(const std::filesystem::path& folder, const Dataset& dataset);

/// The message with the dataset's name before it, unless it starts with that or with its file.
std::string with_dataset(const Dataset& dataset, const std::string& message);

/// The messages `with_dataset`, and once where many datasets have the same. Notes are about their
/// numbers, so only for warnings may those differ.
std::vector<std::string> said_once(const std::vector<std::pair<Dataset, std::string>>& messages,
                                   bool are_warnings);

/// Throws `InputError` if the dataset has no core beside it.
void need_core_file(const Dataset& dataset);

}  // namespace umvc
