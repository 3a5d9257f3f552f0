#include "rank/order.hpp"

#include <algorithm>
#include <bit>
#include <functional>
#include <queue>

#include "base/sort.hpp"

namespace umvc {
namespace {

struct Entry {
  std::uint64_t key;
  std::uint32_t tie;  // the leading bits of the hash
  NodeId node;
};

/// Entries of one bucket that share a key.
struct Run {
  std::uint64_t key;
  NodeId first;
  NodeId size;
};

/// A key that at least `top` nodes reach.
std::uint64_t cutoff_key(std::span<const std::uint64_t> keys, std::size_t top) {
  if (top == 0 || top > keys.size() / 16) return 0;
  std::priority_queue<std::uint64_t, std::vector<std::uint64_t>, std::greater<>> best;
  for (const std::uint64_t key : keys) {
    if (best.size() == top) {
      if (key <= best.top()) continue;
      best.pop();
    }
    best.push(key);
  }
  return best.top();
}

double round_score(double score) {
  constexpr std::uint64_t unit = std::uint64_t{1} << 16;
  return std::bit_cast<double>((std::bit_cast<std::uint64_t>(score + 0.0) + unit / 2) &
                               ~(unit - 1));
}

}  // namespace

std::vector<NodeId> order_by_keys(const Labels& labels, Buffer<std::uint64_t> keys,
                                  const RankOptions& options) {
  const std::size_t top = std::min(options.top.value_or(keys.size()), keys.size());
  const std::uint64_t cutoff = cutoff_key(keys, top);
  const TieBreaker tie_breaker(options.seed);
  const auto tie_hash = [&](NodeId node) { return tie_breaker(labels.hash(node)); };

  // The nodes are dealt into buckets by their tie-breaking hash, and each bucket is small enough to
  // sort in the cache. Runs of equal keys are then merged across the buckets. There are few runs,
  // since many nodes share a key.
  constexpr std::size_t piece_size = 16384;
  const int bucket_bits = bucket_bits_for(top);
  Buckets<Entry> entries = deal_into_buckets<Entry>(
      (keys.size() + piece_size - 1) / piece_size, std::size_t{1} << bucket_bits,
      [&](std::size_t piece, const auto& emit) {
        const std::size_t end = std::min(keys.size(), (piece + 1) * piece_size);
        for (auto node = static_cast<NodeId>(piece * piece_size); node < end; ++node) {
          if (keys[node] < cutoff) continue;
          const std::uint64_t tie = tie_hash(node) >> 32;
          emit(tie >> (32 - bucket_bits), Entry{keys[node], static_cast<std::uint32_t>(tie), node});
        }
      });
  release(keys);
  const auto leading_bits = [shift = std::max(0, 12 - bucket_bits)](const Entry& entry) {
    return entry.tie >> shift;
  };
  std::vector<Buffer<Run>> runs_of(entries.buckets.size());
  share_work(entries.buckets.size(), [&](WorkQueue& queue) {
    Buffer<Entry> scratch;
    while (const auto index = queue.next()) {
      const std::span<Entry> bucket = entries.buckets[*index];
      radix_sort(bucket, scratch, leading_bits);
      sort_ties(bucket, leading_bits, [&](const Entry& a, const Entry& b) {
        return std::pair(tie_hash(a.node), a.node) < std::pair(tie_hash(b.node), b.node);
      });
      radix_sort(bucket, scratch, [](const Entry& entry) { return entry.key; });
      Buffer<Run>& runs = runs_of[*index];
      for (const Entry& entry : bucket) {
        if (runs.empty() || runs.back().key != entry.key)
          runs.push_back({entry.key, static_cast<NodeId>(&entry - entries.storage.data()), 0});
        ++runs.back().size;
      }
    }
  });
  Buffer<Run> runs;
  for (const Buffer<Run>& some : std::exchange(runs_of, {}))
    runs.insert(runs.end(), some.begin(), some.end());
  Buffer<Run> scratch;
  radix_sort(std::span(runs), scratch, [](const Run& run) { return ~run.key; });
  std::vector<NodeId> nodes = large_vector<NodeId>(top);
  std::size_t row = 0;
  for (const Run& run : runs) {
    for (NodeId at = 0; at < run.size && row < top; ++at)
      nodes[row++] = entries.storage[run.first + at].node;
  }
  return nodes;
}

Ranking rank_by_scores(const Labels& labels, std::span<const double> scores,
                       const RankOptions& options) {
  Ranking ranking;
  ranking.nodes = order_by(labels, options, [&](NodeId node) {
    // The bits that were rounded away are cleared for negative scores too, so the sort skips them.
    return sort_key(round_score(scores[node])) & ~std::uint64_t{0xffff};
  });
  ranking.scores =
      values_for(ranking.nodes, [&](NodeId node) { return round_score(scores[node]); });
  return ranking;
}

}  // namespace umvc
