// The part of `RecordSink` that takes each record for one message.
#include <algorithm>

#include "base/text.hpp"
#include "input/bytes/limits.hpp"
#include "input/cells/labels/addresses.hpp"
#include "input/parse/records/record_sink.hpp"

namespace umvc {
namespace {

/// Takes the columns in which `umvc messages` writes what the headers said.
void take_details(std::span<const std::string_view> details, ParsedMessage& message) {
  const std::span<Mailbox> mailboxes = message.mailboxes.items();
  const auto detail = [&](Detail which) { return details[static_cast<std::size_t>(which)]; };
  const auto take_names = [&](Detail which, Mailbox& mailbox) {
    if (!detail(which).empty()) mailbox.name = detail(which);
  };
  if (message.has_sender) take_names(Detail::from_names, mailboxes[0]);
  if (mailboxes.size() == (message.has_sender ? 2 : 1))
    take_names(Detail::to_names, mailboxes.back());
  Mailbox mailbox;
  parse_mailbox(detail(Detail::delivered_to), AddressStyle::cell, mailbox);
  message.holder = mailbox.label;
  parse_mailbox(detail(Detail::via_list), AddressStyle::cell, mailbox);
  message.list = mailbox.label;
  message.is_automatic = detail(Detail::is_automatic) == "1";
}

}  // namespace

void RecordSink::parse_message(RowBatch& batch, const Record& record) const {
  ParsedMessage& message = batch.message;
  message.clear();
  if (!is_missing(record.source)) message.mailboxes.add_sender(record.source, AddressStyle::cell);
  message.has_sender = message.mailboxes.size() > 0;
  // An item with several addresses is a list, whatever separates the others.
  const auto add_item = [&](std::string_view item) {
    if (is_missing(item)) return;
    std::ranges::count(item, '@') > 1 ? message.mailboxes.add_list(item, AddressStyle::cell)
                                      : message.mailboxes.add(item, AddressStyle::cell);
  };
  for (const std::string_view cell : record.targets) {
    if (!options_.split) {
      if (!is_missing(cell)) message.mailboxes.add_list(cell, AddressStyle::cell);
      continue;
    }
    batch.items.clear();
    split_at(*options_.split, cell, batch.items);
    std::ranges::for_each(batch.items, add_item);
  }
  std::ranges::for_each(record.listed_targets, add_item);
  if (!record.details.empty()) take_details(record.details, message);
}

void RecordSink::stage_parsed(RowBatch& batch, std::uint64_t line, const Record& record) const {
  ParsedMessage& message = batch.message;
  const std::span<Mailbox> mailboxes = message.mailboxes.items();
  std::vector<std::string_view>& labels = batch.items;
  labels.clear();
  for (const Mailbox& mailbox : mailboxes) {
    if (!is_missing(mailbox.label)) labels.push_back(mailbox.label);
  }
  const bool has_sender = message.has_sender && !is_missing(mailboxes[0].label);
  if (labels.empty() || (options_.pairs && !has_sender)) return batch.empty_ends.add(line);
  if (labels.size() > max_recipients + 1)
    return batch.reject(line, "it has more than the limit of a million recipients\nsplit it");
  const std::string_view longest = std::ranges::max(labels, {}, &std::string_view::size);
  if (longest.size() > max_label_bytes) return batch.reject(line, label_too_long(longest));
  std::optional<TimeCell> time;
  if (!take_time(batch, line, record, time)) return;

  if (options_.pairs) {
    for (const std::string_view label : std::span(labels).subspan(1))
      stage_pair(batch, labels[0], label);
    batch.lacks_times = batch.lacks_times || (!time && labels.size() > 1);
    if (time) batch.times.resize(batch.ends.size(), *time);
    return;
  }

  const auto is_label = [&](const std::string& text) {
    return !is_missing(text) && text.size() <= max_label_bytes;
  };
  const bool has_holder = is_label(message.holder);
  const bool has_list = is_label(message.list);
  // A message that is dropped leaves no names, so that its dump and its table agree.
  const bool is_dropped = std::ranges::count(labels, labels[0]) == std::ssize(labels) &&
                          (!has_holder || message.holder == labels[0]);
  std::size_t end = 2 * batch.ends.size();
  for (const Mailbox& mailbox : mailboxes) {
    if (is_missing(mailbox.label)) continue;
    if (!mailbox.name.empty() && !is_dropped) batch.display_names.emplace_back(end, mailbox.name);
    ++end;
  }
  // The participants go in pairs, and one that has no partner goes twice.
  for (std::size_t at = 0; at < labels.size(); at += 2)
    stage_pair(batch, labels[at], labels[std::min(at + 1, labels.size() - 1)]);
  if (has_holder || has_list) {
    const std::string_view holder = has_holder ? message.holder : labels[0];
    const std::string_view list = has_list ? message.list : labels[0];
    stage_pair(batch, holder, list);
  }
  batch.messages.push_back({record.group.empty() ? 0 : hash_text(record.group) | 1,
                            static_cast<std::uint32_t>((labels.size() + 1) / 2), has_sender,
                            time.has_value(), has_holder, has_list, message.is_automatic});
  if (time) batch.times.push_back(*time);
}

// A message with no time counts all the same, unless times are needed.
void RecordSink::commit_messages(RowBatch& batch) {
  const std::vector<Edge>& ends = batch.ends.edges();
  MessageStore& store = rows_read_.messages;
  std::vector<Token> tokens;
  auto next = ends.begin();
  for (const StagedMessage& message : batch.messages) {
    tokens.clear();
    for (const auto end = next + message.pairs; next != end; ++next)
      tokens.insert(tokens.end(), {next->source, next->target});
    const Token holder = message.has_holder ? next->source : no_token;
    const Token list = message.has_list ? next->target : no_token;
    const MessageStore::Origin origin{holder, list, message.is_automatic};
    if (message.has_holder || message.has_list) ++next;
    const MessageId id = store.intern(tokens, message.has_sender, message.group, origin);
    const bool waits = message.has_time && rows_read_.has_times;
    waits ? waiting_messages_.push_back(id) : store.keep(id);
  }
  for (const auto& [end, names] : batch.display_names)
    store.add_display_names(end % 2 == 0 ? ends[end / 2].source : ends[end / 2].target, names);
  batch.messages.clear();
  batch.display_names.clear();
  if (rows_read_.has_times) settle_times(batch.times);
}

}  // namespace umvc
