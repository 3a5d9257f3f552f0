#pragma once

#include <deque>
#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "write/output_file.hpp"

namespace umvc {

/// What an output holds. It may replace an existing file of mail or records only if it is that too.
enum class OutputKind {
  other,  ///< A page, a figure or a file of aliases.
  table,  ///< A result. Without its header, it can look just like records.
  records,
  mail,
};

/// Owns every file that a run writes, and knows every file that it reads. No output replaces an
/// input or another output, and none appears before `commit`.
class Outputs {
 public:
  Outputs() = default;
  Outputs(const Outputs&) = delete;
  Outputs& operator=(const Outputs&) = delete;

  /// Throws `UsageError` if `path`, the value of `option`, is an input or another output, or ends
  /// like a format that is not written, or holds data that this output would destroy. An empty path
  /// or `-` is standard output.
  OutputFile& open(const std::string& option, const std::filesystem::path& path, OutputKind kind);

  /// For one of many files, which appears at once. Its folder is made if need be.
  void write_now(const std::string& option, const std::filesystem::path& path,
                 std::string_view bytes);

  /// Notes an input: a file, standard input, or the data files of a folder. Throws `UsageError` if
  /// it is an output, whichever came first.
  void protect_files(std::span<const std::filesystem::path> files) const;
  void protect(const std::filesystem::path& input);

  std::size_t size() const { return outputs_.size(); }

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
