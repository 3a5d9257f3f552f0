#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>

#include "umvc/error.hpp"

namespace umvc {

/// The quantile, with linear interpolation, of the ascending values `value(0)` to
/// `value(count - 1)`.
template <class Value>
double quantile_of(std::size_t count, double share, const Value& value) {
  if (count == 0 || std::isnan(share)) throw UsageError("a quantile needs values and a share");
  const double place = std::clamp(share, 0.0, 1.0) * static_cast<double>(count - 1);
  const auto below = static_cast<std::size_t>(place);
  if (below + 1 >= count) return value(count - 1);
  return value(below) + (place - static_cast<double>(below)) * (value(below + 1) - value(below));
}

}  // namespace umvc
