#include "graph/label_table.hpp"

#include <algorithm>
#include <bit>
#include <cstring>
#include <limits>

#include "umvc/error.hpp"

namespace umvc {
namespace {

constexpr std::size_t header_words = 2;

Token text_token(std::size_t shard, std::uint32_t place) {
  return small_number_limit + static_cast<Token>(LabelTable::text_index(shard, place));
}

}  // namespace

inline void EdgeBatch::stage(std::string_view label, std::size_t end) {
  const std::uint64_t hash = hash_text(label);
  pending_[LabelTable::shard_of(hash)].push_back(
      {static_cast<std::uint32_t>(hash), static_cast<std::uint32_t>(end),
       static_cast<std::uint32_t>(text_size_), static_cast<std::uint32_t>(label.size())});
  if (text_.size() <= text_size_ + label.size()) text_.resize(2 * (text_size_ + label.size()) + 1);
  text_size_ += label.copy(text_.data() + text_size_, label.size());
}

void EdgeBatch::add(std::string_view source, std::string_view target) {
  const Edge numbers{small_number(source), small_number(target)};
  if (is_text(numbers.source)) stage(source, 2 * edges_.size());
  if (is_text(numbers.target)) stage(target, 2 * edges_.size() + 1);
  edges_.push_back(numbers);
}

void EdgeBatch::add_as_texts(std::string_view source, std::string_view target) {
  stage(source, 2 * edges_.size());
  stage(target, 2 * edges_.size() + 1);
  edges_.push_back({0, 0});
}

void LabelTable::Shard::reserve(std::size_t extra) {
  const std::size_t needed = (records.size() + extra) * 2;
  if (needed <= slots.size()) return;
  Buffer<Slot> old(std::bit_ceil(needed), Slot{0, 0});
  old.swap(slots);
  for (const Slot slot : old) {
    if (slot.record == 0) continue;
    std::size_t at = home(slot.hash);
    while (slots[at].record != 0) at = (at + 1) & (slots.size() - 1);
    slots[at] = slot;
  }
}

std::string_view LabelTable::Shard::text_at(std::uint32_t record) const {
  return {reinterpret_cast<const char*>(words.data() + record + header_words), words[record + 1]};
}

inline Token LabelTable::Shard::find_or_add(std::size_t index, std::uint32_t hash,
                                            std::string_view label, const TokenOf& of_new_label) {
  std::size_t at = home(hash);
  for (; slots[at].record != 0; at = (at + 1) & (slots.size() - 1)) {
    if (slots[at].hash == hash && text_at(slots[at].record) == label)
      return words[slots[at].record];
  }
  slots[at].hash = hash;
  return add(index, slots[at], label, of_new_label);
}

Token LabelTable::Shard::add(std::size_t index, Slot& slot, std::string_view label,
                             const TokenOf& of_new_label) {
  const std::size_t record = std::max<std::size_t>(words.size(), 1);
  const std::size_t end = record + header_words + (label.size() + 3) / 4;
  if (records.size() == small_number_limit / shard_count ||
      end > std::numeric_limits<std::uint32_t>::max()) {
    throw InputError("the graph has more than the limit of about 2 billion nodes");
  }
  const Token token = of_new_label ? of_new_label(label)
                                   : text_token(index, static_cast<std::uint32_t>(records.size()));
  // Untouched memory is free, and each move to a larger array has the kernel clear it anew.
  if (end > words.capacity()) words.reserve(end * (end < (1U << 22) ? 4 : 2));
  words.resize(end);
  words[record] = token;
  words[record + 1] = static_cast<std::uint32_t>(label.size());
  if (!label.empty()) std::memcpy(&words[record + header_words], label.data(), label.size());
  records.push_back(static_cast<std::uint32_t>(record));
  slot.record = static_cast<std::uint32_t>(record);
  return token;
}

void LabelTable::resolve(EdgeBatch& batch, const TokenOf& of_new_label) {
  const auto resolve_shard = [&](std::size_t index) {
    constexpr std::size_t lead = 12;  // labels between a prefetch and its use
    Shard& shard = shards_[index];
    auto& pending = batch.pending_[index];
    shard.reserve(pending.size());
    // Each label takes three steps: its slot is fetched, then its record, and then it is looked up.
    for (std::size_t at = 0; at < pending.size() + 2 * lead; ++at) {
      if (at < pending.size()) __builtin_prefetch(&shard.slots[shard.home(pending[at].hash)]);
      if (at >= lead && at - lead < pending.size()) {
        const std::uint32_t record = shard.slots[shard.home(pending[at - lead].hash)].record;
        __builtin_prefetch(shard.words.data() + record);
        __builtin_prefetch(shard.words.data() +
                           std::min<std::size_t>(record + 8, shard.words.size()));
      }
      if (at < 2 * lead) continue;
      const EdgeBatch::Pending& label = pending[at - 2 * lead];
      Edge& edge = batch.edges_[label.end / 2];
      (label.end % 2 == 0 ? edge.source : edge.target) = shard.find_or_add(
          index, label.hash, {batch.text_.data() + label.start, label.size}, of_new_label);
    }
    pending.clear();
  };
  // Take the free shards first, and wait only for those that were busy.
  for (const bool wait : {false, true}) {
    for (std::size_t index = 0; index < shard_count; ++index) {
      if (batch.pending_[index].empty()) continue;
      std::unique_lock lock(shards_[index].mutex, std::try_to_lock);
      if (!lock && wait) lock.lock();
      if (lock) resolve_shard(index);
    }
  }
  batch.text_size_ = 0;
}

Token LabelTable::token_of(std::string_view label) {
  if (const Token number = small_number(label); !is_text(number)) return number;
  const std::uint64_t hash = hash_text(label);
  Shard& shard = shards_[shard_of(hash)];
  const std::lock_guard lock(shard.mutex);
  shard.reserve(1);
  return shard.find_or_add(shard_of(hash), static_cast<std::uint32_t>(hash), label, {});
}

std::string LabelTable::label_of(Token token) const {
  if (!is_text(token)) return std::to_string(token);
  const std::lock_guard lock(shards_[token % shard_count].mutex);
  return std::string(text(token - small_number_limit));
}

std::string_view LabelTable::text(std::size_t text_index) const {
  const Shard& shard = shards_[text_index % shard_count];
  return shard.text_at(shard.records[text_index / shard_count]);
}

std::size_t LabelTable::text_index_limit() const {
  std::size_t largest = 0;
  for (const Shard& shard : shards_) largest = std::max(largest, shard.records.size());
  return largest * shard_count;
}

}  // namespace umvc
