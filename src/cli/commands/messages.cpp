#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "cli/commands/all.hpp"
#include "input/plan/roles.hpp"

namespace umvc::cli {
namespace {

/// A recipient that would be cut in two when read back gets the quotes of a mail header.
std::string as_list_item(const std::string& label) {
  const bool is_cut = label.find_first_of(",;\n") != std::string::npos && !contains(label, '"');
  return is_cut ? '"' + label + '"' : label;
}

/// One row for each recipient of each distinct copy. A blind copy has one, with no recipient.
int run_messages(Session& session) {
  if (session.read_options.pairs)
    throw UsageError("--pairs: the pairs are printed by `umvc edges`");
  if (session.read_options.regroup == Regroup::none) session.read_options.messages = true;
  session.read_options.keep_deliveries = true;
  const Messages messages = session.read().messages.value_or(Messages());
  const MessageStorage& mail = storage_of(messages);
  std::vector<StoredCopy> copies;
  std::vector<std::uint64_t> hashes;
  std::vector<std::uint64_t> first_rows{0};
  mail.for_each_copy([&](const StoredCopy& copy) {
    const bool is_blind = copy.message == no_message;
    copies.push_back(copy);
    hashes.push_back(is_blind ? mail.labels.hash(copy.sender)
                              : messages.message_hash(copy.message));
    first_rows.push_back(first_rows.back() +
                         (is_blind ? 1 : messages.recipients(copy.message).size()));
  });
  std::vector<std::string> columns{"message", "from", "to"};
  columns.insert(columns.end(), detail_names.begin(), detail_names.end());

  session.write_table(columns, first_rows.back(), [&](std::size_t row, RowWriter& cells) {
    const auto at = static_cast<std::size_t>(std::ranges::upper_bound(first_rows, row) -
                                             first_rows.begin() - 1);
    const StoredCopy& copy = copies[at];
    const NodeId from = mail.has_sender(copy) ? mail.participants(copy)[0] : no_node;
    const NodeId to = copy.message == no_message
                          ? no_node
                          : messages.recipients(copy.message)[row - first_rows[at]];
    const auto add_node = [&](NodeId node) {
      node == no_node ? cells.empty() : cells.label(mail.labels, node);
    };
    // The letter keeps a spreadsheet from reading the hash as a number.
    cells.text(fmt::format("m{:016x}", hashes[at]));
    add_node(from);
    to == no_node ? cells.empty() : cells.text(as_list_item(messages.label(to)));
    for (const NodeId node : {from, to}) {
      const auto names = mail.display_names.find(node);
      names == mail.display_names.end() ? cells.empty()
                                        : cells.text(join(names->second, {&name_separator, 1}));
    }
    add_node(copy.holder);
    add_node(copy.list);
    cells.count(copy.is_automatic ? 1 : 0);
  });
  return 0;
}

}  // namespace

Command messages_command(Session& session) {
  Command command{
      .name = "messages",
      .summary = "Print the distinct messages as they were read",
      .details =
          R"(Columns: message, from, to, from_names, to_names, delivered_to, via_list, is_automatic,
with a row for each recipient. message is a hash of the sender and the recipients, and comes again
for each mailbox that got a copy. An empty from means no sender. It reads back with --messages, so
the parts of a large dump can be converted on separate machines, and then ranked together. Times
are not kept.)",
      .examples = {"umvc messages mailboxes/ | head", "umvc messages march.mbox -o march.tsv"},
      .options = {flag("--allow-empty",
                       "Accept input with no message, as one part of a dump may be",
                       session.read_options.allow_empty)},
      .run = [&session] { return run_messages(session); }};
  command.add(session.common_options());
  command.add(session.file_options());
  command.writes = OutputKind::records;
  return command;
}

}  // namespace umvc::cli
