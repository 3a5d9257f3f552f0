#include "umvc/eval/datasets.hpp"

#include <algorithm>
#include <optional>

#include "base/file_names.hpp"
#include "base/folder.hpp"
#include "base/text.hpp"
#include "umvc/error.hpp"

namespace umvc {
namespace {

namespace fs = std::filesystem;

std::vector<fs::path> entries_of(const fs::path& folder) {
  std::vector<fs::path> entries;
  std::error_code error;
  for (fs::directory_iterator entry(folder.empty() ? "." : folder, error);
       !error && entry != fs::directory_iterator(); entry.increment(error)) {
    if (!entry->path().filename().native().starts_with('.'))
      entries.push_back(folder / entry->path().filename());
  }
  std::sort(entries.begin(), entries.end());
  return entries;
}

/// Prefers `.txt`, and passes over the plots and reports that may lie beside a dataset.
std::optional<fs::path> find_file(const fs::path& folder, const std::string& name) {
  std::optional<fs::path> found;
  for (const fs::path& entry : entries_of(folder)) {
    const std::string ending = entry.extension();
    if (bare_name(entry) != name || is_folder(entry) ||
        is_one_of(ending, {".svg", ".html", ".png", ".pdf", ".md"}))
      continue;
    if (!found || ending == ".txt") found = entry;
  }
  return found;
}

std::optional<Dataset> dataset_in(const fs::path& folder, const std::string& name) {
  auto graph = find_file(folder, name);
  const auto core = find_file(folder, "core-" + name);
  if (!graph && core && is_folder(folder / name)) graph = folder / name;
  if (!graph && !core) return std::nullopt;
  return Dataset{name, graph.value_or(folder / (name + ".txt")),
                 core.value_or(folder / ("core-" + name + ".txt"))};
}

std::vector<Dataset> datasets_at(const fs::path& path, bool has_core) {
  if (path == "-") return {{"stdin", path, {}}};
  if (!is_folder(path)) {
    const std::string core = "core-" + bare_name(path);
    return {{bare_name(path), path,
             find_file(path.parent_path(), core).value_or(path.parent_path() / (core + ".txt"))}};
  }
  const std::string own_name =
      (fs::absolute(path) / "").lexically_normal().parent_path().filename();
  const auto has_graph = [](const Dataset& dataset) {
    std::error_code ignored;
    return fs::exists(dataset.graph, ignored);
  };
  if (const auto own = dataset_in(path, own_name))
    return {has_graph(*own) || !has_core ? *own : Dataset{own_name, path, {}}};
  std::vector<Dataset> datasets;
  for (const fs::path& entry : entries_of(path)) {
    std::optional<Dataset> found;
    if (is_folder(entry)) {
      found = dataset_in(entry, entry.filename());
    } else if (const std::string name = bare_name(entry);
               name.starts_with("core-") && find_file(path, name) == entry) {
      found = dataset_in(path, name.substr(5));
    }
    if (found) datasets.push_back(*found);
  }
  if (has_core && std::ranges::none_of(datasets, has_graph)) return {{own_name, path, {}}};
  if (datasets.empty()) {
    throw InputError(
        printable_name(path.string()) +
        ": there is no dataset in this folder\na dataset is NAME/NAME.txt beside "
        "NAME/core-NAME.txt; to read all its files as one dataset, name the core with `core`");
  }
  std::ranges::stable_sort(datasets, {}, &Dataset::name);
  return datasets;
}

}  // namespace

std::vector<Dataset> find_datasets(const fs::path& path) { return datasets_at(path, false); }
std::vector<Dataset> find_datasets_for_core(const fs::path& path) {
  return datasets_at(path, true);
}

}  // namespace umvc
