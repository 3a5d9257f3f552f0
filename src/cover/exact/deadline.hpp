#pragma once

#include <chrono>

#include "base/progress.hpp"
#include "umvc/cover/minimum.hpp"

namespace umvc {

/// When a search must end: at its time limit, or when the caller asks.
class Deadline {
 public:
  Deadline(double seconds, const Control& control) : seconds_(seconds), control_(control) {}

  double elapsed() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

  bool has_passed() const {
    const double now = elapsed();
    if (control_.on_progress) {
      control_.on_progress({"searching, at most", static_cast<std::uint64_t>(now * 10),
                            static_cast<std::uint64_t>(std::min(seconds_, 1e9) * 10)});
    }
    return now >= seconds_ || stop_requested(control_);
  }

  /// Why a search that has just ended proved nothing.
  SearchEnd cause_of_failure() const {
    if (stop_requested(control_)) return SearchEnd::stopped;
    return elapsed() >= seconds_ ? SearchEnd::time_limit : SearchEnd::size_limit;
  }

 private:
  using Clock = std::chrono::steady_clock;

  Clock::time_point start_ = Clock::now();
  double seconds_;
  const Control& control_;
};

}  // namespace umvc
