// Turns labels into 32-bit tokens while a file is read, on all threads at once.
//
// A lookup in a large hash table is two cache misses. So labels are collected in batches, and each
// batch takes one shard's lock at a time and prefetches its way through that shard's labels.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <mutex>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/buffer.hpp"
#include "graph/labels.hpp"
#include "umvc/graph/graph.hpp"

namespace umvc {

/// A small number stands for itself. Any other label is `small_number_limit` plus its text index.
/// Text indices depend on thread timing, so no result may depend on them.
using Token = std::uint32_t;

constexpr bool is_text(Token token) { return token >= small_number_limit; }

class EdgeBatch;

class LabelTable {
 public:
  static constexpr int shard_bits = 4;
  static constexpr std::size_t shard_count = std::size_t{1} << shard_bits;

  /// Shards follow the hash's leading bits, so each is one stretch of the canonical order.
  static std::size_t shard_of(std::uint64_t hash) { return hash >> (64 - shard_bits); }
  static std::size_t text_index(std::size_t shard, std::size_t place) {
    return place << shard_bits | shard;
  }

  using TokenOf = std::function<Token(std::string_view)>;

  /// Fills in the tokens of the batch's text labels. With `of_new_label`, the table is only a cache
  /// of that function's tokens.
  void resolve(EdgeBatch& batch, const TokenOf& of_new_label = {});
  Token token_of(std::string_view label);
  std::string label_of(Token token) const;

  // Those three are safe to call from several threads. The rest must not run beside them.
  std::string_view text(std::size_t text_index) const;
  std::size_t shard_size(std::size_t shard) const { return shards_[shard].records.size(); }
  /// One more than the largest text index.
  std::size_t text_index_limit() const;

 private:
  struct Slot {
    std::uint32_t hash;
    std::uint32_t record;  // a place in `words`; 0 marks a free slot
  };

  struct alignas(64) Shard {
    void reserve(std::size_t extra);
    Token find_or_add(std::size_t index, std::uint32_t hash, std::string_view label,
                      const TokenOf& of_new_label);
    Token add(std::size_t index, Slot& slot, std::string_view label, const TokenOf& of_new_label);
    std::string_view text_at(std::uint32_t record) const;
    std::size_t home(std::uint32_t hash) const {
      return static_cast<std::size_t>(std::uint64_t{hash} * slots.size() >> 32);
    }

    mutable std::mutex mutex;
    Buffer<Slot> slots;
    Buffer<std::uint32_t> words;    // records: the label's token, its size, its bytes
    Buffer<std::uint32_t> records;  // where each record starts
  };

  std::array<Shard, shard_count> shards_;
};

/// Rows whose text labels wait for `LabelTable::resolve`.
class EdgeBatch {
 public:
  void add_numbers(Token source, Token target) { edges_.push_back({source, target}); }
  void add(std::string_view source, std::string_view target);
  /// Small numbers are looked up too.
  void add_as_texts(std::string_view source, std::string_view target);

  /// Complete only once the batch is resolved.
  std::vector<Edge>& edges() { return edges_; }
  std::size_t size() const { return edges_.size(); }
  std::size_t text_size() const { return text_size_; }

 private:
  friend class LabelTable;

  struct Pending {
    std::uint32_t hash;
    std::uint32_t end;  // twice the row, plus 1 for its target
    std::uint32_t start;
    std::uint32_t size;
  };

  void stage(std::string_view label, std::size_t end);

  std::vector<Edge> edges_;
  std::vector<char> text_;
  std::size_t text_size_ = 0;
  std::array<std::vector<Pending>, LabelTable::shard_count> pending_;
};

}  // namespace umvc
