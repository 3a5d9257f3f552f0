// All that goes to standard error: messages, the time of each phase, and the progress bar.
#pragma once

#include <chrono>
#include <string>
#include <string_view>

#include "umvc/control.hpp"

namespace umvc::cli {

enum class Verbosity { quiet, normal, verbose };

void set_verbosity(Verbosity verbosity);

/// A message's later lines are indented under its first. Control characters are escaped.
void inform(std::string_view message);
void warn(std::string_view message);
void report_error(std::string_view message);

/// Draws a bar for work that takes more than a second, if standard error is a terminal.
void show_progress(const Progress& progress);
/// Removes the bar. Call it before writing results, which may go to the same terminal.
void clear_progress();

/// With `-v`, reports the time from its construction to its destruction.
class Phase {
 public:
  explicit Phase(std::string name) : name_(std::move(name)) {}
  Phase(const Phase&) = delete;
  Phase& operator=(const Phase&) = delete;
  ~Phase();

 private:
  std::string name_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

template <class Work>
auto timed(std::string name, const Work& work) {
  const Phase phase(std::move(name));
  return work();
}

}  // namespace umvc::cli
