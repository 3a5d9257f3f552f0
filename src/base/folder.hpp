#pragma once

#include <filesystem>
#include <vector>

namespace umvc {

bool is_folder(const std::filesystem::path& path);

/// Both lists are in ascending order.
struct FolderListing {
  std::vector<std::filesystem::path> files;
  std::vector<std::filesystem::path> passed_over;  ///< READMEs and the like; not the hidden ones.
};

/// The data files under a folder. Links are followed, and a folder is entered only once.
///
/// Throws `InputError` for a folder that cannot be listed.
FolderListing list_folder(const std::filesystem::path& folder);

}  // namespace umvc
