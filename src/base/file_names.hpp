// What the name of a file says about it.
#pragma once

#include <filesystem>
#include <string>

namespace umvc {

/// `a.txt` for `a.txt.gz`.
std::string without_compression_ending(std::string name);

/// `a` for `a.txt` or `a.txt.gz`.
std::string bare_name(const std::filesystem::path& file);

/// Whether a file in a folder or an archive stands beside the data: a README, a list of the core, a
/// picture, a marker such as `_SUCCESS`, or a hidden file.
bool is_companion(const std::filesystem::path& file);

}  // namespace umvc
