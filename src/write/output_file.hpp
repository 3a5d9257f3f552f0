#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "umvc/error.hpp"

namespace umvc {

/// The reader of a pipe has gone, as after `| head`. It is no fault.
class PipeClosed : public OutputError {
 public:
  PipeClosed() : OutputError("the pipe was closed") {}
};

/// Where the links lead, also if no file is there yet.
std::filesystem::path follow_links(std::filesystem::path path);

/// A file that appears whole or not at all.
///
/// Bytes go to a file with no name (or a hidden one, where the system cannot do that) in the same
/// folder, which `commit` renames. Standard output, devices and pipes are written directly, and a
/// symbolic link stays a link. A replaced file keeps its permissions, and its owner and group
/// where the user may give those.
class OutputFile {
 public:
  /// An empty path or `-` is standard output.
  explicit OutputFile(const std::filesystem::path& path);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  bool is_terminal() const;
  /// Has writes to a closed pipe do nothing, for a run that still owes other files.
  void outlast_reader() { outlasts_reader_ = true; }
  void write(std::string_view bytes);
  /// Says that the file is whole, and puts it on the disk.
  void finish();
  void write_all(std::string_view bytes) {
    write(bytes);
    finish();
  }
  /// Gives a finished file its name.
  void commit();

 private:
  void open_temporary();
  [[noreturn]] void fail() const;

  std::string name_;
  std::filesystem::path destination_;  // empty when writing directly
  std::filesystem::path temporary_;
  bool is_temporary_named_ = false;
  bool is_finished_ = false;
  bool outlasts_reader_ = false;
  int descriptor_ = -1;
};

}  // namespace umvc
