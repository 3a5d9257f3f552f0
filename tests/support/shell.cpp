#include "support/shell.hpp"

#include <sys/wait.h>
#include <unistd.h>

#include <cstdlib>
#include <fstream>
#include <iostream>
#include <sstream>
#include <stdexcept>

namespace test {

namespace fs = std::filesystem;

Shell::Shell() {
  std::string name = fs::temp_directory_path() / "umvc-test-XXXXXX";
  if (mkdtemp(name.data()) == nullptr) throw std::runtime_error("cannot make a scratch folder");
  folder_ = name;
  fs::create_directory(folder_ / "work");
}

Shell::~Shell() {
  std::error_code ignored;
  fs::remove_all(folder_, ignored);
}

Outcome Shell::run(const std::string& script) const {
  // The statuses are those of the thread sanitizer, SIGILL, SIGABRT, SIGBUS, SIGFPE and SIGSEGV.
  // The other sanitizers would end with 1, which passes for bad input, so they are made to abort.
  constexpr const char* prologue = R"sh(set -o pipefail -o errtrace
export ASAN_OPTIONS=abort_on_error=1 UBSAN_OPTIONS=abort_on_error=1
crashed=$PWD/../crashed
trap 'case $? in 66 | 132 | 134 | 135 | 136 | 139) : >"$crashed" ;; esac' ERR EXIT
)sh";
  std::ofstream(folder_ / "script") << prologue << "PATH='" UMVC_BINARY_DIR "':$PATH\n"
                                    << script << '\n';
  const std::string command =
      "cd '" + path("").string() + "' && bash ../script >../out 2>../err </dev/null";
  const int status = std::system(command.c_str());
  Outcome outcome{WEXITSTATUS(status), read_file(folder_ / "out"), read_file(folder_ / "err")};
  if (fs::remove(folder_ / "crashed"))
    throw std::runtime_error("a crash in: " + script + "\n" + outcome.err);
  return outcome;
}

void Shell::write(const std::string& name, const std::string& bytes) const {
  fs::create_directories(path(name).parent_path());
  std::ofstream(path(name), std::ios::binary) << bytes;
}

std::string Shell::read(const std::string& name) const { return read_file(path(name)); }

std::string read_file(const fs::path& path) {
  std::ifstream file(path, std::ios::binary);
  if (!file) throw std::runtime_error("there is no file " + path.string());
  std::ostringstream bytes;
  bytes << file.rdbuf();
  return bytes.str();
}

fs::path project_file(const std::string& name) { return fs::path(UMVC_SOURCE_DIR) / name; }

namespace {
bool is_skipped = false;
}

bool has_skipped() { return is_skipped; }

std::optional<fs::path> shared_file(const std::string& name) {
  const char* const folder = std::getenv("UMVC_DATA");
  const fs::path path = (folder != nullptr ? fs::path(folder) : project_file("../shared")) / name;
  if (fs::exists(path)) return path;
  std::cout << "SKIPPED: there is no " << path << '\n';
  is_skipped = true;
  return std::nullopt;
}

}  // namespace test
