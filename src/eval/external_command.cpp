// Runs a user's command on blinded records. Its input and output are files with no name, so neither
// side ever waits for the other, whatever the command reads or leaves running.
#include <fcntl.h>
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <spawn.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <csignal>
#include <cstdio>
#include <memory>
#include <mutex>
#include <optional>
#include <system_error>
#include <thread>

#include "base/progress.hpp"
#include "base/text.hpp"
#include "umvc/eval/external.hpp"

extern char** environ;  // NOLINT(readability-redundant-declaration): macOS does not declare it

namespace umvc {
namespace {

// The command has a process group of its own, so that its children can be ended with it. That also
// keeps Ctrl-C from it. So a watcher ends the group when descriptor 3 closes, however umvc ends.
constexpr const char* launcher = R"sh(
(read -r _ <&3; kill -s KILL 0) >/dev/null 2>&1 &
UMVC_SEED=$2 exec /bin/sh -c "$1" 3<&-)sh";

/// Held from opening a descriptor until it is marked close-on-exec, and while a command starts. No
/// command can then inherit the records of a later snapshot.
std::mutex descriptors;

struct CloseFile {
  void operator()(std::FILE* file) const { std::fclose(file); }
};
using File = std::unique_ptr<std::FILE, CloseFile>;

[[noreturn]] void fail_to_start(int cause) {
  throw MethodError("it could not be started: " + std::generic_category().message(cause));
}

File kept_from_children(std::FILE* file) {
  if (file == nullptr) fail_to_start(errno);
  fcntl(fileno(file), F_SETFD, FD_CLOEXEC);
  return File(file);
}

File temporary_file() {
  const std::lock_guard lock(descriptors);
  return kept_from_children(std::tmpfile());
}

class Process {
 public:
  Process(std::string command, std::uint64_t seed, const File& input, const File& output) {
    const std::lock_guard lock(descriptors);
    std::array<int, 2> ends{};
    if (pipe(ends.data()) != 0) fail_to_start(errno);
    const File watched = kept_from_children(fdopen(ends[0], "r"));
    lifeline_ = kept_from_children(fdopen(ends[1], "w"));

    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, fileno(input.get()), STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, fileno(output.get()), STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, fileno(watched.get()), 3);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    sigset_t all;  // umvc ignores SIGPIPE, which a pipeline needs
    sigfillset(&all);
    posix_spawnattr_setsigdefault(&attributes, &all);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGDEF);
    std::array<std::string, 6> words{
        "sh", "-c", launcher, "sh", std::move(command), std::to_string(seed)};
    std::array<char*, words.size() + 1> arguments{};
    std::ranges::transform(words, arguments.begin(), [](std::string& word) { return word.data(); });
    const int failure =
        posix_spawn(&id_, "/bin/sh", &actions, &attributes, arguments.data(), environ);
    posix_spawn_file_actions_destroy(&actions);
    posix_spawnattr_destroy(&attributes);
    if (failure != 0) fail_to_start(failure);
  }
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process() {
    kill(-id_, SIGKILL);
    if (!status_) waitpid(id_, nullptr, 0);
  }

  /// As `waitpid` gives it; nothing while the command runs.
  std::optional<int> status() {
    if (int status = 0; !status_ && waitpid(id_, &status, WNOHANG) != 0) status_ = status;
    return status_;
  }

 private:
  pid_t id_ = 0;
  File lifeline_;
  std::optional<int> status_;
};

File file_of(const BlindRecords& records) {
  File file = temporary_file();
  for (std::size_t record = 0; record + 1 < records.starts.size(); ++record) {
    const auto first = records.nodes.begin() + static_cast<std::ptrdiff_t>(records.starts[record]);
    const auto end =
        records.nodes.begin() + static_cast<std::ptrdiff_t>(records.starts[record + 1]);
    std::fputs(fmt::format("{}\n", fmt::join(first, end, "\t")).c_str(), file.get());
  }
  if (std::fflush(file.get()) != 0 || std::ferror(file.get()) != 0) fail_to_start(errno);
  std::rewind(file.get());
  return file;
}

std::size_t size_of(const File& file) {
  struct stat status {};
  fstat(fileno(file.get()), &status);
  return static_cast<std::size_t>(status.st_size);
}

/// The nodes stand one on each line, or all on one. Anything else may be nodes beside their scores.
std::vector<NodeId> parse_nodes(std::string_view text) {
  std::vector<NodeId> nodes;
  std::vector<std::string_view> words;
  const std::vector<std::string> lines = split(trim(text), '\n');
  for (const std::string& line : lines) {
    split_words(trim(line), words);
    for (const std::string_view word : words) {
      const auto node = parse_count(word);
      if (!node || *node > UINT32_MAX || (words.size() > 1 && lines.size() > 1))
        throw MethodError(
            "it printed " + in_quotes(line) +
            ", which is not a node\nprint one node's number on each line, and nothing else");
      nodes.push_back(static_cast<NodeId>(*node));
    }
  }
  return nodes;
}

std::vector<NodeId> run_command(const std::string& command, double time_limit,
                                const BlindRecords& records, std::uint64_t seed,
                                const Control& control) {
  const File input = file_of(records);
  const File output = temporary_file();
  const std::size_t most_bytes = 2 * size_of(input) + (1 << 20);
  const auto start = std::chrono::steady_clock::now();
  Process process(command, seed, input, output);
  for (ProgressMeter meter(control, "running an external method", 0);; meter.advance(0)) {
    const bool has_ended = process.status().has_value();
    if (size_of(output) > most_bytes) throw MethodError("it printed far more than there are nodes");
    if (has_ended) break;
    const std::chrono::duration<double> waited = std::chrono::steady_clock::now() - start;
    if (waited.count() > time_limit)
      throw MethodError(fmt::format("it was ended after {} s\nallow it more with `time_limit`",
                                    format_number(time_limit)));
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
  if (const int status = process.status().value_or(0); status != 0) {
    throw MethodError(WIFEXITED(status)
                          ? fmt::format("it ended with status {}", WEXITSTATUS(status))
                          : fmt::format("it was ended by signal {}", WTERMSIG(status)));
  }
  std::string text(size_of(output), '\0');
  std::rewind(output.get());
  text.resize(std::fread(text.data(), 1, text.size(), output.get()));
  return parse_nodes(text);
}

}  // namespace

ExternalMethod external_command(std::string name, std::string command, double time_limit) {
  return {std::move(name),
          [command = std::move(command), time_limit](const BlindRecords& records,
                                                     std::uint64_t seed, const Control& control) {
            return run_command(command, time_limit, records, seed, control);
          }};
}

}  // namespace umvc
