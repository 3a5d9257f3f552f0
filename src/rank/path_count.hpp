#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

namespace umvc {

/// A number of shortest paths, or a ratio of such numbers. A chain of 1,100 diamonds has more paths
/// than a `double` holds, so this one has an exponent of its own. Below 2^256 it is a plain
/// `double`.
class PathCount {
 public:
  PathCount(double value = 0) : value_(value) {}  // implicit, as among the built-in numbers

  explicit operator double() const { return exponent_ == 0 ? value_ : shifted(exponent_); }

  PathCount& operator+=(PathCount other) {
    if (other.exponent_ == exponent_) return *this = {value_ + other.value_, exponent_};
    if (value_ == 0 || other.value_ == 0) return value_ == 0 ? *this = other : *this;
    const std::int64_t larger = std::max(exponent_, other.exponent_);
    return *this = {shifted(exponent_ - larger) + other.shifted(other.exponent_ - larger), larger};
  }
  PathCount operator*(PathCount other) const {
    return {value_ * other.value_, exponent_ + other.exponent_};
  }
  PathCount operator/(PathCount other) const {
    return {value_ / other.value_, exponent_ - other.exponent_};
  }

 private:
  PathCount(double value, std::int64_t exponent) : value_(value), exponent_(exponent) {
    if (value_ < 0x1p256 && value_ > 0x1p-256) return;
    int shift = 0;
    value_ = std::frexp(value_, &shift);
    exponent_ += shift;
  }

  double shifted(std::int64_t bits) const {
    return std::ldexp(value_, static_cast<int>(std::clamp<std::int64_t>(bits, -4096, 4096)));
  }

  double value_;
  std::int64_t exponent_ = 0;
};

}  // namespace umvc
