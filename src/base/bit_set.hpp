#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>

#include "base/buffer.hpp"

namespace umvc {

/// A fixed-size set of small integers, with updates that need no branch.
class BitSet {
 public:
  explicit BitSet(std::size_t size = 0) : words_(size / 64 + 1, 0) {}

  bool contains(std::size_t index) const { return (words_[index / 64] >> (index % 64) & 1) != 0; }
  void insert(std::size_t index) { insert_if(index, true); }
  void insert_if(std::size_t index, bool condition) {
    words_[index / 64] |= static_cast<std::uint64_t>(condition) << (index % 64);
  }
  /// Inserts `64 * word + i` for each bit i.
  void insert_word(std::size_t word, std::uint64_t bits) { words_[word] |= bits; }
  void erase(std::size_t index) { words_[index / 64] &= ~(std::uint64_t{1} << (index % 64)); }

  void clear() { std::ranges::fill(words_, 0); }
  [[gnu::always_inline]] void prefetch(std::size_t index) const {
    __builtin_prefetch(&words_[index / 64]);
  }

  /// Adds the members of a set of the same size.
  void merge(const BitSet& other) {
    for (std::size_t word = 0; word < words_.size(); ++word) words_[word] |= other.words_[word];
  }

  /// Visits the members in ascending order.
  template <class Visit>
  void for_each(const Visit& visit) const {
    for (std::size_t word = 0; word < words_.size(); ++word) {
      for (std::uint64_t left = words_[word]; left != 0; left &= left - 1) {
        visit(word * 64 + static_cast<std::size_t>(std::countr_zero(left)));
      }
    }
  }

  const Buffer<std::uint64_t>& words() const { return words_; }

 private:
  Buffer<std::uint64_t> words_;
};

/// `std::popcount` is a library call in a build that runs on any x86-64; this stays inline.
inline std::uint32_t count_bits(std::uint64_t word) {
  word -= word >> 1 & 0x5555555555555555;
  word = (word & 0x3333333333333333) + (word >> 2 & 0x3333333333333333);
  word = (word + (word >> 4)) & 0x0f0f0f0f0f0f0f0f;
  return static_cast<std::uint32_t>(word * 0x0101010101010101 >> 56);
}

}  // namespace umvc
