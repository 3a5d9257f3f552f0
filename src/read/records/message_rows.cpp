// The part of `RecordSink` that takes each record for one message.
#include <algorithm>

#include "base/text.hpp"
#include "read/labels/addresses.hpp"
#include "read/limits.hpp"
#include "read/records/record_sink.hpp"

namespace umvc {
namespace {

/// Appends the sender, if there is one. Of several addresses, it is the first.
void add_sender(std::string_view cell, std::vector<std::string_view>& participants) {
  if (std::ranges::count(cell, '@') > 1) split_recipients(cell, participants);
  std::erase_if(participants, [](std::string_view item) { return !contains(item, '@'); });
  if (participants.empty()) {
    const bool is_quoted =
        cell.size() > 2 && cell[0] == '"' && cell.find('"', 1) == cell.size() - 1;
    participants.push_back(is_quoted ? cell.substr(1, cell.size() - 2) : cell);
  }
  participants.resize(1);
}

}  // namespace

void RecordSink::stage_message(RowBatch& batch, std::uint64_t line, const Record& record) const {
  std::vector<std::string_view>& participants = batch.participants;
  participants.clear();
  const bool has_sender = !is_missing(record.source) && record.source != "<>";
  if (has_sender) add_sender(record.source, participants);
  // An item with several addresses is a list, whatever separates the others.
  const auto add_item = [&](std::string_view item) {
    std::ranges::count(item, '@') > 1 ? split_recipients(item, participants)
                                      : participants.push_back(item);
  };
  for (const std::string_view cell : record.targets) {
    if (!options_.split) {
      split_recipients(cell, participants);
      continue;
    }
    batch.items.clear();
    split_at(*options_.split, cell, batch.items);
    std::ranges::for_each(batch.items, add_item);
  }
  std::ranges::for_each(record.listed_targets, add_item);
  participants.erase(std::remove_if(participants.begin() + (has_sender ? 1 : 0), participants.end(),
                                    [&](std::string_view item) { return is_missing(item); }),
                     participants.end());
  if (participants.empty() || (options_.pairs && !has_sender)) return batch.empty_ends.add(line);
  if (participants.size() > max_recipients + 1)
    return batch.reject(line, "it has more than the limit of a million recipients\nsplit it");
  const std::string_view longest = std::ranges::max(participants, {}, &std::string_view::size);
  if (longest.size() > max_label_bytes) return batch.reject(line, label_too_long(longest));
  std::optional<TimeCell> time;
  if (!take_time(batch, line, record, time)) return;

  // The participants go in pairs, and one that has no partner goes twice.
  const std::size_t first_end = batch.ends.size();
  const std::size_t last = participants.size() - 1;
  std::string_view first;
  for (std::size_t at = 0; at <= last; ++at) {
    const bool opens_pair = options_.pairs ? at == 0 : at % 2 == 0;
    Mailbox& mailbox = batch.mailboxes[opens_pair ? 0 : 1];
    const bool is_address = parse_mailbox(participants[at], mailbox);
    const std::string_view label = is_address ? mailbox.address : participants[at];
    if (is_address && !mailbox.name.empty() && !options_.pairs)
      batch.display_names.emplace_back(2 * first_end + at, mailbox.name);
    if (opens_pair) first = label;
    if (!opens_pair || (at == last && !options_.pairs)) stage_pair(batch, first, label);
  }
  if (options_.pairs) {
    batch.lacks_times = batch.lacks_times || (!time && last > 0);
    if (time) batch.times.resize(batch.ends.size(), *time);
    return;
  }
  const std::uint64_t group = record.group.empty() ? 0 : hash_text(record.group) | 1;
  batch.messages.push_back({group, static_cast<std::uint32_t>(batch.ends.size() - first_end),
                            has_sender, time.has_value()});
  if (time) batch.times.push_back(*time);
}

// A message with no time counts all the same, unless times are needed.
void RecordSink::commit_messages(RowBatch& batch) {
  const std::vector<Edge>& ends = batch.ends.edges();
  MessageStore& store = harvest_.messages;
  std::vector<Token> tokens;
  auto next = ends.begin();
  for (const StagedMessage& message : batch.messages) {
    tokens.clear();
    for (const auto end = next + message.pairs; next != end; ++next)
      tokens.insert(tokens.end(), {next->source, next->target});
    const MessageId id = store.intern(tokens, message.has_sender, message.group);
    message.has_time&& harvest_.has_times ? waiting_messages_.push_back(id) : store.keep(id);
  }
  for (const auto& [end, name] : batch.display_names)
    store.add_display_name(end % 2 == 0 ? ends[end / 2].source : ends[end / 2].target, name);
  batch.messages.clear();
  batch.display_names.clear();
  if (harvest_.has_times) settle_times(batch.times);
}

}  // namespace umvc
