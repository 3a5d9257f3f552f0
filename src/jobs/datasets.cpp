#include "jobs/datasets.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "base/file_names.hpp"
#include "base/folder.hpp"
#include "base/said_once.hpp"
#include "base/text.hpp"
#include "input/bytes/stream.hpp"
#include "umvc/error.hpp"

namespace umvc {

/// Datasets that share a name go by their paths.
static void give_distinct_names(std::vector<Dataset>& datasets) {
  std::map<std::string, int> uses;
  for (const Dataset& dataset : datasets) ++uses[dataset.name];
  for (Dataset& dataset : datasets) {
    if (uses[dataset.name] > 1) dataset.name = dataset.graph.string();
  }
}

Datasets datasets_to_evaluate(std::span<const std::filesystem::path> paths, bool has_core,
                              bool has_ranking) {
  Datasets datasets;
  for (const auto& path : paths) {
    try {
      std::ranges::copy(has_core ? find_datasets_for_core(path) : find_datasets(path),
                        std::back_inserter(datasets.found));
    } catch (const InputError& error) {
      datasets.failures.emplace_back(error.what());
    }
  }
  give_distinct_names(datasets.found);
  if (has_ranking && datasets.found.size() > 1)
    throw UsageError("`ranking` scores one dataset, and there are several");
  return datasets;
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

static std::vector<std::string> warnings_of_left_out_entries(
    std::span<const std::filesystem::path> paths) {
  std::vector<std::string> warnings;
  for (const std::filesystem::path& path : paths) {
    const std::vector<Dataset> found =
        is_folder(path) ? datasets_in_folder(path) : std::vector<Dataset>();
    if (found.empty() && is_folder(path) && paths.size() == 1) {
      for (const auto& file : list_folder(path).passed_over) {
        if (bare_name(file).starts_with("core-"))
          warnings.push_back(
              "left out " + name_of_file(file) +
              ", which is named like the list of a core\nto include it, name it too");
      }
    }
    if (found.empty()) continue;
    std::set<std::filesystem::path> entries = entries_with_data(path);
    for (const Dataset& dataset : found) {
      for (const auto& file : {dataset.graph, dataset.core})
        entries.erase(path / *file.lexically_relative(path).begin());
    }
    for (const std::filesystem::path& named : paths) entries.erase(named);
    for (const std::filesystem::path& entry : entries)
      warnings.push_back(
          fmt::format("left out {}, which is not laid out like the folder's datasets\nto include "
                      "it, name it too",
                      printable_name(entry.string())));
  }
  return warnings;
}

Datasets datasets_for_each(std::span<const std::filesystem::path> paths) {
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
  give_distinct_names(datasets);
  return {datasets, {}, warnings_of_left_out_entries(paths)};
}

std::filesystem::path own_core_file(const Job& job, const Settings& settings,
                                    const Dataset& dataset) {
  std::error_code ignored;
  const bool is_wanted =
      &job == &bounds_job && settings.core_path.empty() && settings.most_members == 0;
  return is_wanted && std::filesystem::exists(dataset.core, ignored) ? dataset.core : "";
}

std::filesystem::path page_path(const std::filesystem::path& folder, const Dataset& dataset) {
  // Where two datasets have one name, their names are their paths.
  return folder / (replaced(dataset.name, {{'/', "%2F"}, {'%', "%25"}}) + ".html");
}

std::string with_dataset(const Dataset& dataset, const std::string& message) {
  const std::string name = printable_name(dataset.name);
  const std::string path = name_of_file(dataset.graph);
  for (const std::string& start : {name + ":", name + ", ", path + ":", path + "/"}) {
    if (message.starts_with(start)) return message;
  }
  return name + ": " + message;
}

std::vector<std::string> said_once(const std::vector<std::pair<Dataset, std::string>>& messages,
                                   bool are_warnings) {
  std::vector<PlacedMessage> placed;
  for (const auto& [dataset, message] : messages) {
    const std::string text = with_dataset(dataset, message);
    const std::string kind = text.substr(std::min(text.find(": "), text.size()));
    placed.push_back(
        {printable_name(dataset.name), text, are_warnings ? kind_of_warning(kind) : kind});
  }
  return said_once(placed, "dataset", SIZE_MAX);
}

void need_core_file(const Dataset& dataset) {
  std::error_code ignored;
  if (std::filesystem::exists(dataset.core, ignored)) return;
  throw InputError(
      fmt::format("{}: there is no core file {}\nput it there, or name one with `core`",
                  printable_name(dataset.name), printable_name(dataset.core.string())));
}

}  // namespace umvc
