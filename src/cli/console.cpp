#include "cli/console.hpp"

#include <fmt/format.h>
#include <spdlog/logger.h>
#include <spdlog/sinks/stdout_sinks.h>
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

spdlog::logger& logger() {
  static spdlog::logger instance = [] {
    spdlog::logger made("umvc", std::make_shared<spdlog::sinks::stderr_sink_mt>());
    made.set_pattern("%n: %v");
    return made;
  }();
  return instance;
}

struct Bar {
  std::mutex mutex;
  Clock::time_point run_start = Clock::now();
  Clock::time_point last_drawn;
  ProgressLine line;
  bool is_shown = false;
} bar;

void log(spdlog::level::level_enum level, std::string_view prefix, std::string_view message) {
  if (!logger().should_log(level)) return;
  clear_progress();
  std::vector<std::string> lines = split(with_flags(message), '\n');
  std::ranges::transform(lines, lines.begin(), printable);
  const std::string text = std::string(prefix) + join(lines, "\n      ");
  logger().log(level, spdlog::string_view_t(text.data(), text.size()));
}

}  // namespace

void set_verbosity(Verbosity verbosity) {
  logger().set_level(spdlog::level::info);
  if (verbosity == Verbosity::quiet) logger().set_level(spdlog::level::warn);
  if (verbosity == Verbosity::verbose) logger().set_level(spdlog::level::debug);
}

void inform(std::string_view message) { log(spdlog::level::info, "", message); }
void warn(std::string_view message) { log(spdlog::level::warn, "warning: ", message); }
void report_error(std::string_view message) { log(spdlog::level::err, "", message); }

void show_progress(const Progress& progress) {
  static const bool is_terminal = isatty(STDERR_FILENO) != 0;
  if (!is_terminal || !logger().should_log(spdlog::level::info)) return;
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
  log(spdlog::level::debug, "", fmt::format("{} took {:.3f} s", name_, seconds_since(start_)));
}

}  // namespace umvc::cli
