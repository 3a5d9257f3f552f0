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
    // Most runs have one file, or soon show that their files belong together.
    constexpr double enough_ends = 100'000;
    if (earlier.size() == 0 || (ends_ > enough_ends && !is_next_to_none())) return;
    if (ends_ == 0) {
      seen_ = BitSet(slots);
      for_each_slot(earlier, [&](std::size_t slot) { seen_.insert(slot); });
    }
    ends_ += 2 * static_cast<double>(rows.size());
    for_each_slot(rows, [&](std::size_t slot) { shared_ends_ += seen_.contains(slot) ? 1 : 0; });
    for_each_slot(rows, [&](std::size_t slot) { seen_.insert(slot); });
  }

  /// Whether hardly any end of a row is a node of an earlier file. A few rows show nothing.
  bool is_next_to_none() const { return ends_ >= 20 && shared_ends_ < 0.05 * ends_; }

 private:
  static constexpr std::size_t slots = std::size_t{1} << 26;

  template <class Visit>
  static void for_each_slot(const EdgeStore& rows, const Visit& visit) {
    for (std::size_t block = 0; block < rows.block_count(); ++block) {
      for (const auto [source, target] : rows.block(block)) {
        visit(mix_bits(source) % slots);
        visit(mix_bits(target) % slots);
      }
    }
  }

  BitSet seen_;  // by the hashes of the nodes
  double ends_ = 0;
  double shared_ends_ = 0;
};

}  // namespace umvc
