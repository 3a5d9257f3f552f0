// Whether the files of one run have nodes in common. If not, they are probably separate datasets.
#pragma once

#include "base/bit_set.hpp"
#include "base/random.hpp"
#include "graph/edge_store.hpp"

namespace umvc {

class FileOverlap {
 public:
  /// Call it for each file. `earlier` has the rows of all the files before it.
  void add(const EdgeStore& earlier, const EdgeStore& rows) {
    if (earlier.size() == 0 || rows.size() == 0 || is_settled()) return;
    if (ends_ == 0) {
      seen_ = BitSet(slots);
      insert(earlier);
    }
    // One block is a large enough sample of a file.
    for (const auto [source, target] : rows.block(0)) {
      ends_ += 2;
      for (const NodeId end : {source, target})
        shared_ends_ += seen_.contains(slot_of(end)) ? 1U : 0U;
    }
    if (!is_settled()) insert(rows);
  }

  /// Whether hardly any end of a row is a node of an earlier file. A few rows show nothing.
  bool is_next_to_none() const { return ends_ >= 20 && 20 * shared_ends_ < ends_; }

 private:
  static constexpr std::size_t slots = std::size_t{1} << 26;

  static std::size_t slot_of(NodeId token) { return mix_bits(token) % slots; }

  /// Most runs soon show that their files belong together, and then pay no more for the check.
  bool is_settled() const { return ends_ > 100'000 && !is_next_to_none(); }

  void insert(const EdgeStore& rows) {
    for (std::size_t block = 0; block < rows.block_count(); ++block) {
      for (const auto [source, target] : rows.block(block)) {
        seen_.insert(slot_of(source));
        seen_.insert(slot_of(target));
      }
    }
  }

  BitSet seen_;  // by the hashes of the nodes
  std::uint64_t ends_ = 0;
  std::uint64_t shared_ends_ = 0;
};

}  // namespace umvc
