// Sorting by 64-bit keys in linear time. One pass through memory deals the items into buckets that
// fit the cache; each bucket is then radix-sorted where it lies.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <utility>
#include <vector>

#include "base/buffer.hpp"
#include "base/parallel.hpp"

namespace umvc {

/// A key that is in the order of the numbers.
inline std::uint64_t sort_key(double value) {
  const auto bits = std::bit_cast<std::uint64_t>(value + 0.0);  // -0 becomes 0
  return bits >> 63 != 0 ? ~bits : bits | std::uint64_t{1} << 63;
}

/// A stable sort by `key(item)`, in ascending order. It spends no pass on bits that all keys share.
template <class T, class Key = std::identity>
void radix_sort(std::span<T> items, Buffer<T>& scratch, const Key& key = {}) {
  if (items.size() < 256) {
    std::stable_sort(items.begin(), items.end(),
                     [&](const T& a, const T& b) { return key(a) < key(b); });
    return;
  }
  constexpr int digit_bits = 12;
  constexpr std::uint64_t digit_mask = (1U << digit_bits) - 1;
  std::uint64_t varying = 0;
  const std::uint64_t first = key(items[0]);
  for (const T& item : items) varying |= key(item) ^ first;
  if (scratch.size() < items.size()) scratch = Buffer<T>(items.size());

  std::span<T> from = items;
  std::span<T> to(scratch.data(), items.size());
  std::array<std::size_t, digit_mask + 1> places;
  while (varying != 0) {
    const int shift = std::countr_zero(varying);
    const std::uint64_t mask = std::bit_floor(varying >> shift & digit_mask) * 2 - 1;
    varying &= ~(mask << shift);
    std::fill_n(places.begin(), mask + 1, 0);
    for (const T& item : from) ++places[key(item) >> shift & mask];
    std::size_t total = 0;
    for (std::size_t digit = 0; digit <= mask; ++digit)
      total += std::exchange(places[digit], total);
    for (const T& item : from) to[places[key(item) >> shift & mask]++] = item;
    std::swap(from, to);
  }
  if (from.data() != items.data()) std::copy(from.begin(), from.end(), items.begin());
}

template <class T>
struct Buckets {
  Buffer<T> storage;
  std::vector<std::span<T>> buckets;
};

/// The base-2 logarithm of a good number of buckets for so many items.
inline int bucket_bits_for(std::size_t items) {
  return std::min(static_cast<int>(std::bit_width(items >> 15)), 12);
}

/// Deals items into buckets, in parallel and keeping their order.
///
/// `for_each(piece, emit)` calls `emit(bucket, item)` for the items of one piece of the input. It
/// runs twice for each piece, first to count and then to place.
template <class T, class ForEach>
Buckets<T> deal_into_buckets(std::size_t pieces, std::size_t bucket_count,
                             const ForEach& for_each) {
  const std::size_t groups = std::min(pieces, 4 * thread_count());
  std::vector<std::vector<std::size_t>> places(groups, std::vector<std::size_t>(bucket_count));
  const auto scan = [&](std::size_t group, const auto& emit) {
    for (std::size_t piece = pieces * group / groups; piece < pieces * (group + 1) / groups;
         ++piece) {
      for_each(piece, emit);
    }
  };
  parallel_for(groups, [&](std::size_t group) {
    scan(group,
         [counts = places[group].data()](std::size_t bucket, const T&) { ++counts[bucket]; });
  });

  std::vector<std::size_t> starts{0};
  for (std::size_t bucket = 0; bucket < bucket_count; ++bucket) {
    std::size_t total = starts.back();
    for (auto& place : places) total += std::exchange(place[bucket], total);
    starts.push_back(total);
  }
  Buckets<T> result{Buffer<T>(starts.back()), {}};
  T* const storage = result.storage.data();
  parallel_for(groups, [&](std::size_t group) {
    scan(group, [storage, next = places[group].data()](std::size_t bucket, const T& item) {
      storage[next[bucket]++] = item;
    });
  });
  for (std::size_t bucket = 0; bucket < bucket_count; ++bucket) {
    result.buckets.emplace_back(storage + starts[bucket], storage + starts[bucket + 1]);
  }
  return result;
}

/// Sorts each bucket, then calls `finish(bucket)` while it is in the cache, which may shorten it.
template <class T, class Key, class Finish>
void sort_buckets(Buckets<T>& dealt, const Key& key, const Finish& finish) {
  share_work(dealt.buckets.size(), [&](WorkQueue& queue) {
    Buffer<T> scratch;
    while (const auto index = queue.next()) {
      radix_sort(dealt.buckets[*index], scratch, key);
      finish(dealt.buckets[*index]);
    }
  });
}

/// Sorts each bucket and drops its repeats.
template <class T>
void sort_distinct(Buckets<T>& dealt) {
  sort_buckets(dealt, std::identity(), [](std::span<T>& bucket) {
    bucket = {bucket.begin(), std::unique(bucket.begin(), bucket.end())};
  });
}

/// Sorts by `less` each run of neighbours that share a key. This finishes a radix sort that looked
/// at only the leading bits of a hash.
template <class T, class Key, class Less>
void sort_ties(std::span<T> items, const Key& key, const Less& less) {
  for (auto run = items.begin(); run != items.end();) {
    const auto end =
        std::find_if(run + 1, items.end(), [&](const T& item) { return key(item) != key(*run); });
    if (end - run > 1) std::sort(run, end, less);
    run = end;
  }
}

}  // namespace umvc
