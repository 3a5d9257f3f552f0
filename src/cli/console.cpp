#include "cli/console.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <exception>
#include <mutex>
#include <utility>

#include "base/remedies.hpp"
#include "base/text.hpp"
#include "write/progress_line.hpp"

namespace umvc::cli {
namespace {

using Clock = std::chrono::steady_clock;

double seconds_since(Clock::time_point start) {
  return std::chrono::duration<double>(Clock::now() - start).count();
}

Verbosity chosen_verbosity = Verbosity::normal;

struct Bar {
  std::mutex mutex;
  Clock::time_point run_start = Clock::now();
  Clock::time_point last_drawn;
  ProgressLine line;
  bool is_shown = false;
} bar;

/// Writes the message if the verbosity is at least `least`.
void log(Verbosity least, std::string_view prefix, std::string_view message) {
  if (chosen_verbosity < least) return;
  clear_progress();
  std::vector<std::string> lines = split(with_flags(message), '\n');
  std::ranges::transform(lines, lines.begin(), printable);
  std::fputs(("umvc: " + std::string(prefix) + join(lines, "\n      ") + "\n").c_str(), stderr);
}

}  // namespace

void set_verbosity(Verbosity verbosity) { chosen_verbosity = verbosity; }

void inform(std::string_view message) { log(Verbosity::normal, "", message); }
void warn(std::string_view message) { log(Verbosity::quiet, "warning: ", message); }
void report_error(std::string_view message) { log(Verbosity::quiet, "", message); }

void tell_findings(const Ranking& ranking) {
  for (const std::string& note : ranking.notes) inform(note);
  for (const std::string& warning : ranking.warnings) warn(warning);
}

void show_progress(const Progress& progress) {
  static const bool is_terminal = isatty(STDERR_FILENO) != 0;
  if (!is_terminal || chosen_verbosity == Verbosity::quiet) return;
  const std::unique_lock lock(bar.mutex, std::try_to_lock);
  if (!lock) return;
  bar.line.update(progress);
  if (seconds_since(bar.run_start) < 1 || seconds_since(bar.last_drawn) < 0.1) return;
  bar.last_drawn = Clock::now();
  bar.is_shown = true;
  std::fputs(("\rumvc: " + bar.line.text() + "\x1b[K").c_str(), stderr);
}

void clear_progress() {
  const std::lock_guard lock(bar.mutex);
  if (std::exchange(bar.is_shown, false)) std::fputs("\r\x1b[K", stderr);
}

Phase::~Phase() {
  if (std::uncaught_exceptions() > 0) return;
  log(Verbosity::verbose, "", fmt::format("{} took {:.3f} s", name_, seconds_since(start_)));
}

}  // namespace umvc::cli
