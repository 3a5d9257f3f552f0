#pragma once

#include <bit>
#include <charconv>
#include <cstdint>
#include <cstring>

namespace umvc {

/// Writes a number in decimal, where there is room for 20 bytes, and returns its end. Below 10^8 it
/// splits the digits in the lanes of one word, with no branch on their count.
inline char* write_digits(char* place, std::uint64_t value) {
  if (value < 10) {
    *place = static_cast<char>('0' + value);
    return place + 1;
  }
  if (value >= 100'000'000 || std::endian::native != std::endian::little)
    return std::to_chars(place, place + 20, value).ptr;
  const std::uint64_t fours = value / 10'000 | value % 10'000 << 32;
  const std::uint64_t hundreds = fours * 10486 >> 20 & 0x0000007f0000007f;  // each over 100
  const std::uint64_t twos = hundreds | (fours - 100 * hundreds) << 16;
  const std::uint64_t tens = twos * 103 >> 10 & 0x000f000f000f000f;  // each over 10
  const std::uint64_t digits = tens | (twos - 10 * tens) << 8;
  const int leading_zeros = std::countr_zero(digits) / 8;
  const std::uint64_t text = (digits | 0x3030303030303030) >> 8 * leading_zeros;
  std::memcpy(place, &text, sizeof text);
  return place + 8 - leading_zeros;
}

}  // namespace umvc
