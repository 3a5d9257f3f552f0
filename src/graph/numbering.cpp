#include "graph/numbering.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <mutex>
#include <numeric>
#include <utility>
#include <vector>

#include "base/parallel.hpp"
#include "base/sort.hpp"
#include "umvc/error.hpp"

namespace umvc {
namespace {

/// One more than the largest small number among the ends.
std::size_t number_limit(const EdgeStore& edges) {
  std::vector<Token> limits(edges.block_count() + 1, 0);
  parallel_for(edges.block_count(), [&](std::size_t block) {
    // As signed values the texts are negative, which keeps the loop free of branches.
    std::int32_t largest = -1;
    for (const auto [source, target] : edges.block(block)) {
      largest =
          std::max({largest, static_cast<std::int32_t>(source), static_cast<std::int32_t>(target)});
    }
    limits[block] = static_cast<Token>(largest) + 1;
  });
  return std::ranges::max(limits);
}

struct Usage {
  BitSet used;  // numbers below `first_text_bit`, then texts by index
  std::vector<Token> loops;
};

Usage find_usage(const EdgeStore& edges, std::size_t first_text_bit, std::size_t bit_count) {
  const auto bit_of = [first_text_bit](Token token) -> std::size_t {
    // Sparse numbers all land on the spare bit below the texts.
    return is_text(token) ? first_text_bit + (token - small_number_limit)
                          : std::min<std::size_t>(token, first_text_bit - 1);
  };
  Usage usage{BitSet(bit_count), {}};
  std::mutex mutex;
  const std::size_t parts = std::min({edges.block_count(), thread_count(), std::size_t{8}});
  parallel_for(parts, [&](std::size_t part) {
    Usage own{BitSet(bit_count), {}};
    for (std::size_t block = part; block < edges.block_count(); block += parts) {
      const std::span<const Edge> rows = edges.block(block);
      for (std::size_t at = 0; at < rows.size(); ++at) {
        if (at + EdgeStore::prefetch_lead < rows.size()) {
          own.used.prefetch(bit_of(rows[at + EdgeStore::prefetch_lead].source));
          own.used.prefetch(bit_of(rows[at + EdgeStore::prefetch_lead].target));
        }
        const auto [source, target] = rows[at];
        if (source == target) {
          own.loops.push_back(source);
        } else {
          own.used.insert(bit_of(source));
          own.used.insert(bit_of(target));
        }
      }
    }
    const std::lock_guard lock(mutex);
    usage.used.merge(own.used);
    usage.loops.insert(usage.loops.end(), own.loops.begin(), own.loops.end());
  });
  Buffer<Token> scratch;
  radix_sort(std::span(usage.loops), scratch);
  usage.loops.erase(std::unique(usage.loops.begin(), usage.loops.end()), usage.loops.end());
  return usage;
}

struct HashedText {
  std::uint64_t hash;
  std::size_t index;
};

}  // namespace

Numbering::Numbering(const LabelTable& table, const EdgeStore& edges) {
  const std::size_t limit = number_limit(edges);
  const bool is_dense = limit <= 32 * edges.size() + 4096;
  const std::size_t first_text_bit = is_dense ? limit / 64 * 64 + 64 : 1;
  const Usage usage = find_usage(edges, first_text_bit, first_text_bit + table.text_index_limit());
  if (is_dense) {
    number_dense(usage.used, limit);
  } else {
    number_sparse(edges, limit);
  }
  number_texts(table, usage.used, first_text_bit);
  for (const Token token : usage.loops) {
    const bool has_edge = is_text(token)
                              ? usage.used.contains(first_text_bit + (token - small_number_limit))
                              : std::ranges::binary_search(labels_.numbers, token);
    isolated_count_ += has_edge ? 0 : 1;
  }
}

void Numbering::number_dense(const BitSet& used, std::size_t limit) {
  dense_.resize(limit / 64 + 1);
  NodeId count = 0;
  for (std::size_t run = 0; run < dense_.size(); ++run) {
    dense_[run] = {used.words()[run], count};
    count += count_bits(used.words()[run]);
  }
  labels_.numbers.resize(count);
  parallel_each(dense_.size(), [&](std::size_t run) {
    NodeId node = dense_[run].first;
    for (std::uint64_t left = dense_[run].members; left != 0; left &= left - 1) {
      labels_.numbers[node++] =
          static_cast<Token>(run * 64) + static_cast<Token>(std::countr_zero(left));
    }
  });
}

void Numbering::number_sparse(const EdgeStore& edges, std::size_t limit) {
  const auto limit_bits = static_cast<int>(std::bit_width(limit));
  const int shift = std::clamp(limit_bits - bucket_bits_for(edges.size()), 0, 31);
  Buckets<Token> ends = deal_into_buckets<Token>(
      edges.block_count(), (limit >> shift) + 1, [&](std::size_t block, const auto& emit) {
        for (const auto [source, target] : edges.block(block)) {
          if (source == target) continue;
          if (!is_text(source)) emit(source >> shift, source);
          if (!is_text(target)) emit(target >> shift, target);
        }
      });
  sort_distinct(ends);
  Buffer<Token>& numbers = labels_.numbers;
  for (const auto bucket : ends.buckets)
    numbers.insert(numbers.end(), bucket.begin(), bucket.end());

  sparse_shift_ = std::clamp(limit_bits - static_cast<int>(std::bit_width(numbers.size())), 0, 31);
  sparse_.assign((limit >> sparse_shift_) + 2, 0);
  for (const Token number : numbers) ++sparse_[(number >> sparse_shift_) + 1];
  std::partial_sum(sparse_.begin(), sparse_.end(), sparse_.begin());
}

void Numbering::number_texts(const LabelTable& table, const BitSet& used, std::size_t first_bit) {
  constexpr std::size_t shard_count = LabelTable::shard_count;
  if (table.text_index_limit() == 0) return;
  std::array<Buffer<HashedText>, shard_count> sorted;
  std::array<std::size_t, shard_count + 1> first_text{};
  std::array<std::size_t, shard_count + 1> first_byte{};
  parallel_for(shard_count, [&](std::size_t shard) {
    Buffer<HashedText>& texts = sorted[shard];
    texts.reserve(table.shard_size(shard));
    std::size_t bytes = 0;
    for (std::size_t place = 0; place < table.shard_size(shard); ++place) {
      const std::size_t index = LabelTable::text_index(shard, place);
      if (!used.contains(first_bit + index)) continue;
      texts.push_back({hash_text(table.text(index)), index});
      bytes += table.text(index).size();
    }
    const auto leading_bits = [](const HashedText& text) { return text.hash >> 36; };
    Buffer<HashedText> scratch;
    radix_sort(std::span(texts), scratch, leading_bits);
    sort_ties(std::span(texts), leading_bits, [&](const HashedText& a, const HashedText& b) {
      return a.hash != b.hash ? a.hash < b.hash : table.text(a.index) < table.text(b.index);
    });
    first_text[shard + 1] = texts.size();
    first_byte[shard + 1] = bytes;
  });
  std::partial_sum(first_text.begin(), first_text.end(), first_text.begin());
  std::partial_sum(first_byte.begin(), first_byte.end(), first_byte.begin());
  if (labels_.numbers.size() + first_text.back() >= small_number_limit) {
    throw InputError("the graph has more than the limit of about 2 billion nodes");
  }

  text_nodes_.resize(table.text_index_limit());
  labels_.text_starts.resize(first_text.back() + 1);
  labels_.text_bytes.resize(first_byte.back());
  parallel_for(shard_count, [&](std::size_t shard) {
    std::size_t place = first_text[shard];
    std::size_t byte = first_byte[shard];
    for (const HashedText& entry : sorted[shard]) {
      const std::string_view text = table.text(entry.index);
      std::copy(text.begin(), text.end(), labels_.text_bytes.data() + byte);
      byte += text.size();
      text_nodes_[entry.index] = static_cast<NodeId>(labels_.numbers.size() + place);
      labels_.text_starts[++place] = byte;
    }
  });
}

}  // namespace umvc
