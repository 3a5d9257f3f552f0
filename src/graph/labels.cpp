#include "graph/labels.hpp"

#define XXH_INLINE_ALL
#include <xxhash.h>

#include <algorithm>
#include <utility>

#include "umvc/error.hpp"

namespace umvc {

std::uint64_t hash_text(std::string_view text) { return XXH3_64bits(text.data(), text.size()); }

NodeId Labels::checked(NodeId node) const {
  if (node >= size()) throw UsageError("a node id is out of range");
  return node;
}

std::uint64_t Labels::hash(NodeId node) const {
  return is_number(node) ? mix_bits(numbers[node] + 1) : hash_text(text(node));
}

std::optional<NodeId> Labels::find(std::string_view label) const {
  if (const std::uint32_t number = small_number(label); number != small_number_limit) {
    const auto found = std::ranges::lower_bound(numbers, number);
    if (found == numbers.end() || *found != number) return std::nullopt;
    return static_cast<NodeId>(found - numbers.begin());
  }
  const std::pair wanted(hash_text(label), label);
  auto low = static_cast<NodeId>(numbers.size());
  for (NodeId high = size(); low < high;) {
    const NodeId middle = low + (high - low) / 2;
    if (std::pair(hash(middle), text(middle)) < wanted) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low < size() && text(low) == label ? std::optional(low) : std::nullopt;
}

void Labels::append(const Labels& other, NodeId node) {
  if (other.is_number(node)) return numbers.push_back(other.numbers[node]);
  const std::string_view label = other.text(node);
  text_bytes.insert(text_bytes.end(), label.begin(), label.end());
  text_starts.push_back(text_bytes.size());
}

}  // namespace umvc
