// A graph's labels. Most files number their nodes, so a label that is a small number is held as
// that number and never hashed or compared as text.
#pragma once

#include <bit>
#include <cstdint>
#include <cstring>
#include <optional>
#include <string>
#include <string_view>

#include "base/buffer.hpp"
#include "base/random.hpp"
#include "base/text.hpp"
#include "umvc/graph/graph.hpp"

namespace umvc {

constexpr std::uint32_t small_number_limit = std::uint32_t{1} << 31;
constexpr NodeId no_node = ~NodeId{0};

/// The value of a label that is a number below 2^31 in its plain spelling (no sign, no leading
/// zero), and `small_number_limit` for any other label.
inline std::uint32_t small_number(std::string_view label) {
  if (label.empty() || label.size() > 10 || (label[0] == '0' && label.size() > 1)) {
    return small_number_limit;
  }
  std::uint64_t value = 0;
  for (const char c : label) {
    if (!is_digit(c)) return small_number_limit;
    value = value * 10 + static_cast<std::uint64_t>(c - '0');
  }
  return value < small_number_limit ? static_cast<std::uint32_t>(value) : small_number_limit;
}

/// The same for a non-empty label with at least 8 readable bytes from its start. It converts up to
/// eight digits at once, with no branch on their count.
inline std::uint32_t small_number_padded(std::string_view label) {
  if (std::endian::native != std::endian::little || label.size() > 8) return small_number(label);
  std::uint64_t digits = 0;
  std::memcpy(&digits, label.data(), 8);
  digits = (digits ^ 0x3030303030303030) << (64 - 8 * label.size());
  const bool all_digits = ((digits | (digits + 0x0606060606060606)) & 0xf0f0f0f0f0f0f0f0) == 0;
  if (!all_digits || (label[0] == '0' && label.size() > 1)) return small_number_limit;
  digits = (digits * (10 * 0x100 + 1) >> 8) & 0x00ff00ff00ff00ff;
  digits = (digits * (100 * 0x10000 + 1) >> 16) & 0x0000ffff0000ffff;
  return static_cast<std::uint32_t>(digits * (10000 * 0x100000000 + 1) >> 32);
}

std::uint64_t hash_text(std::string_view text);

/// Orders nodes that a method cannot tell apart. Real datasets number their core first, so an order
/// by id or by row would leak the answer.
class TieBreaker {
 public:
  explicit TieBreaker(std::uint64_t seed) : salt_(Random(seed).next()) {}
  std::uint64_t operator()(std::uint64_t label_hash) const { return mix_bits(label_hash ^ salt_); }

 private:
  std::uint64_t salt_;
};

/// Labels in the canonical order: small numbers by value, then texts by hash and bytes. Ordering
/// by hash costs the same however long a prefix the labels share.
struct Labels {
  Buffer<std::uint32_t> numbers;
  Buffer<std::uint64_t> text_starts = Buffer<std::uint64_t>(1, 0);
  Buffer<char> text_bytes;

  NodeId size() const { return static_cast<NodeId>(numbers.size() + text_starts.size() - 1); }
  /// Throws `UsageError` for an id that is out of range.
  NodeId checked(NodeId node) const;
  bool is_number(NodeId node) const { return node < numbers.size(); }

  /// For a node that is not a number.
  std::string_view text(NodeId node) const {
    const std::size_t index = node - numbers.size();
    return {text_bytes.data() + text_starts[index],
            static_cast<std::size_t>(text_starts[index + 1] - text_starts[index])};
  }

  std::string label(NodeId node) const {
    return is_number(node) ? std::to_string(numbers[node]) : std::string(text(node));
  }
  std::uint64_t hash(NodeId node) const;
  std::optional<NodeId> find(std::string_view label) const;

  /// Copies one label of `other` to the end. Call it in ascending order of `node`.
  void append(const Labels& other, NodeId node);
};

}  // namespace umvc
