#pragma once

#include "umvc/io/read.hpp"

namespace umvc {

struct PlausibleTimes {
  TimeSpan span;
  std::uint64_t wrong_count = 0;    ///< The records outside the span,
  double wrong_example = 0;         ///< and the time of one of them.
  std::uint64_t undated_count = 0;  ///< The messages with no time, among others that have one.
};

/// The span of the input's times without the plainly wrong ones, such as the year 1: a few times
/// that lie decades from all the others. The input must have times.
PlausibleTimes plausible_times(const Input& input);

}  // namespace umvc
