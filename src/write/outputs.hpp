#pragma once

#include <deque>
#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "write/output_file.hpp"

namespace umvc {

/// Owns every file that a run writes, and knows every file that it reads. No output replaces an
/// input or another output, and none appears before `commit`.
class Outputs {
 public:
  Outputs() = default;
  Outputs(const Outputs&) = delete;
  Outputs& operator=(const Outputs&) = delete;

  /// Throws `UsageError` if `path`, the value of `option`, is an input or another output, or ends
  /// like a format that is not written. An empty path or `-` is standard output.
  OutputFile& open(const std::string& option, const std::filesystem::path& path);

  /// Notes an input: a file, standard input, or the data files of a folder. Throws `UsageError` if
  /// it is an output, whichever came first.
  void protect_files(std::span<const std::filesystem::path> files) const;
  void protect(const std::filesystem::path& input);

  /// Lets the files that were finished appear.
  void commit();

 private:
  struct Output {
    std::string option;
    std::filesystem::path path;
    std::optional<OutputFile> file{};
  };

  static void check(const Output& output, const std::filesystem::path& other);

  std::deque<Output> outputs_;
  std::vector<std::filesystem::path> inputs_;
};

}  // namespace umvc
