#pragma once

#include <chrono>
#include <string>

#include "umvc/control.hpp"

namespace umvc {

/// The text of a progress bar, with the time that is left.
class ProgressLine {
 public:
  void update(const Progress& progress);
  /// Empty before the first update.
  std::string text() const;

 private:
  std::string task_;
  std::chrono::steady_clock::time_point task_start_;
  std::uint64_t first_done_ = 0;
  std::uint64_t done_ = 0;
  std::uint64_t total_ = 0;
};

}  // namespace umvc
