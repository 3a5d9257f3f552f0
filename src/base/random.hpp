// Seeded randomness. The standard library's distributions and shuffle differ between vendors, and
// the same seed must give the same bytes everywhere.
#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>

namespace umvc {

/// A bijection that spreads every input bit over the output (the finaliser of SplitMix64).
constexpr std::uint64_t mix_bits(std::uint64_t value) {
  value = (value ^ value >> 30) * 0xbf58476d1ce4e5b9;
  value = (value ^ value >> 27) * 0x94d049bb133111eb;
  return value ^ value >> 31;
}

/// SplitMix64 (Steele, Lea and Flood, 2014). Each (seed, stream) gives a sequence of its own, so
/// parallel work can draw item i from (seed, i) whichever thread runs it.
class Random {
 public:
  explicit Random(std::uint64_t seed, std::uint64_t stream = 0)
      : state_(mix_bits(mix_bits(seed + step) + stream)) {}

  std::uint64_t next() { return mix_bits(state_ += step); }

  /// What `next` would give after `skipped` other calls. No two places give the same value.
  std::uint64_t peek(std::uint64_t skipped) const {
    return mix_bits(state_ + (skipped + 1) * step);
  }

  /// Uniform in [0, bound), to within bound / 2^64.
  template <class Integer>
  Integer below(Integer bound) {
    return static_cast<Integer>(static_cast<__uint128_t>(next()) * bound >> 64);
  }

  /// Uniform in [0, 1).
  double unit() { return static_cast<double>(next() >> 11) * 0x1p-53; }

  bool coin() { return (next() & 1) != 0; }

  template <class Container>
  void shuffle(Container& items) {
    Random local = *this;  // a copy stays in a register
    for (std::size_t left = items.size(); left > 1; --left) {
      std::swap(items[left - 1], items[local.below(left)]);
    }
    *this = local;
  }

 private:
  static constexpr std::uint64_t step = 0x9e3779b97f4a7c15;
  std::uint64_t state_;
};

}  // namespace umvc
