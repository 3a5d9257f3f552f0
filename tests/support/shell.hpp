// Runs the real program as a user would.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace test {

struct Outcome {
  int status;
  std::string out;
  std::string err;

  /// Standard error, if the script ended with that status. Otherwise only the real status, so that
  /// one search checks both the status and the cause.
  std::string error_with_status(int expected) const {
    return status == expected ? err : "status " + std::to_string(status);
  }

  /// Whether the script succeeded, and standard error lacks those words. An early error would lack
  /// them too, so their absence alone proves nothing.
  bool succeeded_without(const std::string& words) const {
    return status == 0 && err.find(words) == std::string::npos;
  }
};

/// A scratch folder, in which bash finds the built `umvc` first on its path.
class Shell {
 public:
  Shell();
  Shell(const Shell&) = delete;
  Shell& operator=(const Shell&) = delete;
  ~Shell();

  /// A pipeline fails if any part does. Throws if a program crashes, which fails the test.
  /// Bash hides a crash in a condition (after `if` or `!`, or before `&&` or `||`), unless that
  /// status ends the script.
  Outcome run(const std::string& script) const;
  void write(const std::string& name, const std::string& bytes) const;
  std::string read(const std::string& name) const;
  std::filesystem::path path(const std::string& name) const { return folder_ / "work" / name; }

 private:
  std::filesystem::path folder_;
};

std::string read_file(const std::filesystem::path& path);
std::filesystem::path project_file(const std::string& name);

/// A file of other people's data, under $UMVC_DATA or `shared` beside the project. If it is absent,
/// this reports the test as skipped.
std::optional<std::filesystem::path> shared_file(const std::string& name);

/// Whether `shared_file` has missed a file.
bool has_skipped();

}  // namespace test
