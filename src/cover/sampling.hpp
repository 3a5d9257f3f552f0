// Many samples on all threads, for covers and hitting sets alike. A sampler is made from `shared`,
// and has `match(random)` and then `prune(random)`. Sample i draws from (seed, i) alone.
#pragma once

#include <algorithm>
#include <mutex>

#include "base/buffer.hpp"
#include "base/parallel.hpp"
#include "base/progress.hpp"
#include "base/random.hpp"
#include "umvc/cover/bounds.hpp"

namespace umvc {

inline void check_sample_count(const SampleOptions& options) {
  if (options.covers == 0 || options.covers >> 31 != 0)
    throw UsageError("the number of covers must be from 1 to 2147483647");
}

/// While counting, a count's top bit records that an early cover held the node.
constexpr std::uint32_t early_bit = std::uint32_t{1} << 31;

inline CoverCounts empty_counts(NodeId node_count, const SampleOptions& options) {
  return {.counts = large_vector<std::uint32_t>(node_count),
          .late_covers = (options.covers + 9) / 10};
}

inline void finish_counts(CoverCounts& result) {
  NodeId early_nodes = 0;
  NodeId union_size = 0;
  for (std::uint32_t& count : result.counts) {
    union_size += count > 0 ? 1U : 0U;
    early_nodes += count >= early_bit ? 1U : 0U;
    count &= ~early_bit;
  }
  result.union_size = union_size;
  result.late_nodes = union_size - early_nodes;
}

/// The sampler gives slots below `slot_count`, and `node_in(slot)` is a slot's node.
template <class Drawer, class Shared, class NodeIn>
CoverCounts count_samples(const Shared& shared, NodeId node_count, NodeId slot_count,
                          const NodeIn& node_in, const SampleOptions& options,
                          const Control& control) {
  check_sample_count(options);
  CoverCounts result = empty_counts(node_count, options);
  ProgressMeter meter(control, "sampling covers", options.covers);
  std::mutex mutex;
  share_work(options.covers, [&](WorkQueue& queue) {
    Drawer sampler(shared);
    Buffer<std::uint32_t> counts(slot_count, 0);
    while (const auto index = queue.next()) {
      Random random(options.seed, *index);
      sampler.match(random);
      const std::uint32_t mark = *index < options.covers - result.late_covers ? early_bit : 0;
      for (const auto slot : sampler.prune(random)) counts[slot] = (counts[slot] + 1) | mark;
      meter.advance();
    }
    const std::lock_guard lock(mutex);
    for (NodeId slot = 0; slot < slot_count; ++slot) {
      std::uint32_t& total = result.counts[node_in(slot)];
      total = (total + (counts[slot] & ~early_bit)) | (counts[slot] & early_bit);
    }
  });
  finish_counts(result);
  return result;
}

/// The largest matching and the smallest pruned sample.
template <class Drawer, class Shared>
CoverBounds bound_by_samples(const Shared& shared, NodeId node_count, const SampleOptions& options,
                             const Control& control) {
  check_sample_count(options);
  CoverBounds bounds{0, node_count};
  ProgressMeter meter(control, "sampling covers", options.covers);
  std::mutex mutex;
  share_work(options.covers, [&](WorkQueue& queue) {
    Drawer sampler(shared);
    while (const auto index = queue.next()) {
      Random random(options.seed, *index);
      const auto matching = static_cast<NodeId>(sampler.match(random).size());
      const auto cover = static_cast<NodeId>(sampler.prune(random).size());
      meter.advance();
      const std::lock_guard lock(mutex);
      bounds = {std::max(bounds.lower, matching), std::min(bounds.upper, cover)};
    }
  });
  return bounds;
}

}  // namespace umvc
