#pragma once

#include <filesystem>
#include <string>
#include <utility>
#include <vector>

namespace umvc {

bool is_folder(const std::filesystem::path& path);

/// The paths are in ascending order.
struct FolderListing {
  std::vector<std::filesystem::path> files;
  std::vector<std::filesystem::path> passed_over;  ///< READMEs and the like.
  std::vector<std::filesystem::path>
      hidden{};  ///< Files and folders that programs keep for themselves.
  /// The logs of Spark jobs that do not fit the files, each with its warning.
  std::vector<std::pair<std::filesystem::path, std::string>> doubts{};
};

/// The data files under a folder. Links are followed, and a folder is entered only once.
///
/// Throws `InputError` for a folder that cannot be listed.
FolderListing list_folder(const std::filesystem::path& folder);

}  // namespace umvc
