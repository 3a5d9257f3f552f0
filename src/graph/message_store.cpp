#include "graph/message_store.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "base/random.hpp"
#include "base/sort.hpp"
#include "base/text.hpp"
#include "umvc/error.hpp"

namespace umvc {

std::span<Token> tidy_participants(std::span<Token> participants, bool has_sender) {
  const auto first = participants.begin() + (has_sender ? 1 : 0);
  std::sort(first, participants.end());
  auto end = std::unique(first, participants.end());
  if (has_sender) end = std::remove(first, end, participants[0]);
  return {participants.begin(), end};
}

void MessageStore::grow_slots() {
  if (rows_.size() >= small_number_limit)
    throw InputError("there are more than the limit of about 2 billion distinct messages");
  slots_.assign(std::max<std::size_t>(64, 2 * slots_.size()), 0);
  for (MessageId message = 0; message < rows_.size(); ++message) {
    std::size_t at = rows_[message].hash & (slots_.size() - 1);
    while (slots_[at] != 0) at = (at + 1) & (slots_.size() - 1);
    slots_[at] = message + 1;
  }
}

MessageId MessageStore::intern(std::span<Token> participants, bool has_sender, std::uint64_t group,
                               Origin origin) {
  participants = tidy_participants(participants, has_sender);
  std::uint64_t mixed = group + origin.holder;
  for (const Token token : participants) mixed = mix_bits(mixed + token + 1);
  const auto hash = static_cast<std::uint32_t>(mixed);
  if (2 * rows_.size() >= slots_.size()) grow_slots();
  std::size_t at = hash & (slots_.size() - 1);
  for (; slots_[at] != 0; at = (at + 1) & (slots_.size() - 1)) {
    const Row& row = rows_[slots_[at] - 1];
    if (row.hash == hash && row.group == group && row.has_sender == has_sender &&
        row.origin == origin && std::ranges::equal(this->participants(row), participants))
      return slots_[at] - 1;
  }
  rows_.push_back({tokens_.size(), group, 0, hash,
                   static_cast<std::uint32_t>(participants.size()) & 0x7fffffffU, has_sender,
                   origin});
  tokens_.insert(tokens_.end(), participants.begin(), participants.end());
  slots_[at] = static_cast<MessageId>(rows_.size());
  return slots_[at] - 1;
}

void MessageStore::keep(MessageId message, std::optional<double> time) {
  ++rows_[message].copies;
  if (time) events_.push_back({*time, message});
}

// Keeping the least names makes the result the same for any order of the messages.
void MessageStore::add_display_names(Token token, std::string_view names) {
  constexpr std::size_t most_names = 8;
  // The same few names come again and again, and adding one twice changes nothing.
  recent_names_.resize(4096);
  const std::uint64_t hash = mix_bits(hash_text(names) + token) | 1;
  if (std::exchange(recent_names_[hash >> 52], hash) == hash) return;
  DisplayNames& known = names_[token];
  if (known.contains(names)) return;
  for (std::string& name : split(names, name_separator)) {
    if (!name.empty()) known.insert(std::move(name));
    if (known.size() > most_names) known.erase(std::prev(known.end()));
  }
}

void MessageStore::join_groups() {
  if (std::ranges::all_of(rows_, [](const Row& row) { return row.group == 0; })) return;
  struct Part {
    std::uint64_t key;
    MessageId row;
  };
  constexpr double never = std::numeric_limits<double>::infinity();
  std::vector<double> first_times(events_.empty() ? 0 : rows_.size(), never);
  for (const auto [time, row] : events_) first_times[row] = std::min(first_times[row], time);
  Buffer<Part> parts;
  for (MessageId at = 0; at < rows_.size(); ++at) {
    Row& row = rows_[at];
    if (row.group == 0 || std::exchange(row.copies, 0) == 0) continue;
    const std::uint64_t sender = row.has_sender ? tokens_[row.start] + 1 : 0;
    const std::uint64_t origin =
        mix_bits(std::uint64_t{row.origin.holder} << 32 | row.origin.list) +
        (row.origin.is_automatic ? 1 : 0);
    parts.push_back({row.group ^ mix_bits(mix_bits(origin) + sender), at});
  }
  std::erase_if(events_,
                [&](const MessageEvent& event) { return rows_[event.message].group != 0; });
  Buffer<Part> scratch;
  radix_sort(std::span(parts), scratch, [](const Part& part) { return part.key; });

  MessageStore joined;
  std::vector<Token> tokens;
  for (std::size_t first = 0, end = 0; first < parts.size(); first = end) {
    tokens.clear();
    double time = never;
    const Row& row = rows_[parts[first].row];
    for (; end < parts.size() && parts[end].key == parts[first].key; ++end) {
      std::ranges::copy(participants(rows_[parts[end].row]), std::back_inserter(tokens));

      if (!first_times.empty()) time = std::min(time, first_times[parts[end].row]);
    }
    joined.keep(joined.intern(tokens, row.has_sender, 0, row.origin),
                time == never ? std::nullopt : std::optional(time));
  }
  joined.append(std::move(*this));
  *this = std::move(joined);
}

void MessageStore::append(MessageStore other) {
  if (rows_.empty() && names_.empty()) {
    *this = std::move(other);
    return;
  }
  std::vector<MessageId> new_ids(other.rows_.size());
  for (std::size_t at = 0; at < other.rows_.size(); ++at) {
    const Row& row = other.rows_[at];
    if (row.copies == 0) continue;
    new_ids[at] =
        intern({other.tokens_.data() + row.start, row.size}, row.has_sender, row.group, row.origin);
    rows_[new_ids[at]].copies += row.copies;
  }
  for (const auto [time, message] : other.events_) events_.push_back({time, new_ids[message]});
  for (const auto& [token, names] : other.names_) {
    for (const std::string& name : names) add_display_names(token, name);
  }
}

// Rows that become equal stay apart until they are assembled.
void MessageStore::rename(const std::unordered_map<Token, Token>& new_tokens) {
  for (Token& token : tokens_) token = new_tokens.at(token);
  for (Row& row : rows_) {
    for (Token* token : {&row.origin.holder, &row.origin.list}) {
      if (*token != no_token) *token = new_tokens.at(*token);
    }
  }
  recent_names_.clear();
  for (const auto& [token, names] : std::exchange(names_, {})) {
    for (const std::string& name : names) add_display_names(new_tokens.at(token), name);
  }
}

}  // namespace umvc
