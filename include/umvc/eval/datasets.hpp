#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace umvc {

/// The files of a dataset. Either may be missing, which reading it then reports.
struct Dataset {
  std::string name;
  std::filesystem::path graph;
  std::filesystem::path core;
};

/// The datasets at `path`, by name. It is a graph file `NAME.txt` beside `core-NAME.txt`, a folder
/// `NAME` that holds those two, or a folder of such folders or pairs. Other endings work too.
///
/// Throws `InputError` for a folder with no dataset.
std::vector<Dataset> find_datasets(const std::filesystem::path& path);

/// The same for a caller who has the core from elsewhere. A folder with no dataset in
/// it is itself one, made of the data files under it.
std::vector<Dataset> find_datasets_for_core(const std::filesystem::path& path);

}  // namespace umvc
