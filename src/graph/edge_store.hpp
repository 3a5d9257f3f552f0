#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "base/buffer.hpp"
#include "base/parallel.hpp"
#include "umvc/graph/graph.hpp"

namespace umvc {

/// The rows read so far, as pairs of integers in no particular order. It grows in blocks, so it
/// never copies itself, and it can drop its repeats, so memory follows the distinct rows.
class EdgeStore {
 public:
  /// So many more rows of an edge, which a compaction dropped.
  struct Repeats {
    Edge edge;
    std::uint64_t count;
  };

  /// Has the store remember the repeats that it drops, so that the graph can count its rows.
  void count_rows() { counts_rows_ = true; }
  bool counts_rows() const { return counts_rows_; }
  std::vector<Repeats> take_repeats() { return std::move(repeats_); }

  void append(std::span<const Edge> edges);
  void append(EdgeStore other);

  std::size_t size() const { return size_; }
  std::size_t block_count() const { return blocks_.size(); }
  std::span<const Edge> block(std::size_t index) const { return blocks_[index]; }
  /// For a last reader, which frees the store as it goes.
  void release_block(std::size_t index) { release(blocks_[index]); }

  /// Whether the store has grown enough since the last `compact` for another to be worth it.
  bool is_due_for_compaction() const { return size_ >= next_compaction_; }
  /// Drops repeated rows, unless a sample shows that there are few.
  void compact();

  /// Replaces each edge by `change(edge)`, in parallel. `lookup`, if given, is told to `prefetch`
  /// each end a little earlier.
  template <class Change, class... Lookup>
  void transform(const Change& change, const Lookup&... lookup) {
    parallel_for(blocks_.size(), [&](std::size_t index) {
      const std::span<Edge> edges = blocks_[index];
      for (std::size_t at = 0; at < edges.size(); ++at) {
        [[maybe_unused]] const Edge ahead = edges[std::min(at + prefetch_lead, edges.size() - 1)];
        ((lookup.prefetch(ahead.source), lookup.prefetch(ahead.target)), ...);
        edges[at] = change(edges[at]);
      }
    });
    for (Repeats& repeats : repeats_) repeats.edge = change(repeats.edge);
  }

  static constexpr std::size_t prefetch_lead = 24;

 private:
  static constexpr std::size_t block_size = std::size_t{1} << 18;
  static constexpr std::size_t first_compaction = std::size_t{6} << 20;

  double estimate_distinct_share() const;
  void note_repeats(std::span<const std::span<Edge>> sorted_rows);

  std::vector<Buffer<Edge>> blocks_;
  std::size_t size_ = 0;
  std::size_t next_compaction_ = first_compaction;
  bool counts_rows_ = false;
  std::vector<Repeats> repeats_;
};

inline std::uint64_t key_of(Edge edge) { return std::uint64_t{edge.source} << 32 | edge.target; }

}  // namespace umvc
