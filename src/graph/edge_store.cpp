#include "graph/edge_store.hpp"

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <utility>

#include "base/random.hpp"
#include "base/sort.hpp"

namespace umvc {

void EdgeStore::append(std::span<const Edge> edges) {
  size_ += edges.size();
  while (!edges.empty()) {
    if (blocks_.empty() || blocks_.back().size() == block_size) blocks_.emplace_back();
    Buffer<Edge>& block = blocks_.back();
    if (size_ > block_size / 8) block.reserve(block_size);
    const std::size_t filled = block.size();
    const std::size_t count = std::min(edges.size(), block_size - filled);
    block.resize(filled + count);
    std::memcpy(block.data() + filled, edges.data(), count * sizeof(Edge));
    edges = edges.subspan(count);
  }
}

void EdgeStore::append(EdgeStore other) {
  if (blocks_.empty()) {
    other.counts_rows_ = other.counts_rows_ || counts_rows_;
    *this = std::move(other);
    return;
  }
  repeats_.insert(repeats_.end(), other.repeats_.begin(), other.repeats_.end());
  for (Buffer<Edge>& block : other.blocks_) {
    append(block);
    release(block);
  }
}

// Sampling by hash takes all the copies of a row or none, so the sample's share is the store's.
double EdgeStore::estimate_distinct_share() const {
  Buckets<std::uint64_t> sample =
      deal_into_buckets<std::uint64_t>(blocks_.size(), 1, [&](std::size_t index, const auto& emit) {
        for (const Edge edge : blocks_[index]) {
          if (mix_bits(key_of(edge)) >> 54 == 1) emit(0, key_of(edge));
        }
      });
  sort_distinct(sample);
  return static_cast<double>(sample.buckets[0].size() * 1024) / static_cast<double>(size_);
}

void EdgeStore::note_repeats(std::span<const std::span<Edge>> sorted_rows) {
  const auto add = [](std::vector<Repeats>& all, Repeats more) {
    if (all.empty() || all.back().edge != more.edge) return all.push_back(more);
    all.back().count += more.count;
  };
  for (const std::span<Edge> rows : sorted_rows) {
    for (std::size_t at = 1; at < rows.size(); ++at) {
      if (rows[at] == rows[at - 1]) add(repeats_, {rows[at], 1});
    }
  }
  Buffer<Repeats> scratch;
  radix_sort(std::span(repeats_), scratch, [](const Repeats& each) { return key_of(each.edge); });
  for (const Repeats& each : std::exchange(repeats_, {})) add(repeats_, each);
}

void EdgeStore::compact() {
  if (size_ > 0 && estimate_distinct_share() < 0.7) {
    const std::size_t bucket_count = std::size_t{1} << bucket_bits_for(size_);
    Buckets<Edge> rows = deal_into_buckets<Edge>(
        blocks_.size(), bucket_count, [&](std::size_t index, const auto& emit) {
          for (const Edge edge : blocks_[index]) {
            emit(mix_bits(key_of(edge)) & (bucket_count - 1), edge);
          }
        });
    blocks_.clear();
    size_ = 0;
    sort_buckets(
        rows, [](Edge edge) { return key_of(edge); }, [](std::span<Edge>& /*bucket*/) {});
    if (counts_rows_) note_repeats(rows.buckets);
    parallel_for(rows.buckets.size(), [&](std::size_t index) {
      std::span<Edge>& bucket = rows.buckets[index];
      bucket = {bucket.begin(), std::unique(bucket.begin(), bucket.end())};
    });
    for (const std::span<Edge> bucket : rows.buckets) append(bucket);
  }
  next_compaction_ = std::max(first_compaction, 2 * size_);
}

}  // namespace umvc
