#pragma once

#include <algorithm>
#include <cstdint>

#include "base/bit_set.hpp"
#include "base/buffer.hpp"
#include "graph/edge_store.hpp"
#include "graph/label_table.hpp"
#include "graph/labels.hpp"

namespace umvc {

/// Gives each token that is the end of a real edge its node id, in the canonical order.
class Numbering {
 public:
  Numbering(const LabelTable& table, const EdgeStore& edges);

  NodeId node_of(Token token) const {
    if (is_text(token)) return text_nodes_[token - small_number_limit];
    if (!dense_.empty()) {
      const DenseRun& run = dense_[token / 64];
      return run.first + count_bits(run.members & ((std::uint64_t{1} << token % 64) - 1));
    }
    const std::uint32_t* const numbers = labels_.numbers.data();
    const std::size_t bucket = token >> sparse_shift_;
    return static_cast<NodeId>(
        std::lower_bound(numbers + sparse_[bucket], numbers + sparse_[bucket + 1], token) -
        numbers);
  }

  // GCC drops a call that only prefetches, unless it is inlined first.
  [[gnu::always_inline]] void prefetch(Token token) const {
    if (is_text(token)) {
      __builtin_prefetch(&text_nodes_[token - small_number_limit]);
    } else if (token / 64 < dense_.size()) {
      __builtin_prefetch(&dense_[token / 64]);
    }
  }

  /// The labels that were seen in self-loops alone.
  std::uint64_t isolated_count() const { return isolated_count_; }

  /// Ends the use of `node_of`.
  Labels take_labels() { return std::move(labels_); }

 private:
  struct DenseRun {
    std::uint64_t members;  // of 64 consecutive numbers
    NodeId first;
  };

  void number_dense(const BitSet& used, std::size_t limit);
  void number_sparse(const EdgeStore& edges, std::size_t limit);
  void number_texts(const LabelTable& table, const BitSet& used, std::size_t first_bit);

  Labels labels_;
  // Numbers that lie close together are found in a bitmap that fits the cache. Others are found
  // through a directory of the sorted numbers, so that a large id never sizes an array.
  Buffer<DenseRun> dense_;
  Buffer<NodeId> sparse_;
  int sparse_shift_ = 0;
  Buffer<NodeId> text_nodes_;
  std::uint64_t isolated_count_ = 0;
};

}  // namespace umvc
