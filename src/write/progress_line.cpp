#include "write/progress_line.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace umvc {
namespace {

std::string format_duration(double seconds) {
  if (seconds < 90) return fmt::format("{:.0f} s", seconds);
  return seconds < 5400 ? fmt::format("{:.0f} min", seconds / 60)
                        : fmt::format("{:.1f} h", seconds / 3600);
}

}  // namespace

void ProgressLine::update(const Progress& progress) {
  if (progress.task != task_ || progress.done < first_done_) {
    task_ = progress.task;
    task_start_ = std::chrono::steady_clock::now();
    first_done_ = progress.done;
  }
  done_ = progress.done;
  total_ = progress.total;
}

std::string ProgressLine::text() const {
  if (task_.empty()) return "";
  const double elapsed =
      std::chrono::duration<double>(std::chrono::steady_clock::now() - task_start_).count();
  if (total_ == 0) return fmt::format("{} ... {}", task_, format_duration(elapsed));
  const auto done = static_cast<double>(std::min(done_, total_));
  const auto total = static_cast<double>(total_);
  std::string line = fmt::format("{} [{:<24}] {:3.0f}%", task_,
                                 std::string(static_cast<std::size_t>(24 * done / total), '#'),
                                 100 * done / total);
  if (done_ > first_done_ && elapsed > 0.5) {
    const double left = elapsed * (total - done) / static_cast<double>(done_ - first_done_);
    line += ", " + format_duration(left) + " left";
  }
  return line;
}

}  // namespace umvc
