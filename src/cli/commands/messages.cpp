#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "cli/commands/all.hpp"

namespace umvc::cli {
namespace {

/// A recipient that would be cut in two when read back gets the quotes of a mail header.
std::string as_list_item(const std::string& label) {
  const bool is_cut = label.find_first_of(",;\n") != std::string::npos && !contains(label, '"');
  return is_cut ? '"' + label + '"' : label;
}

int run_messages(Session& session) {
  if (session.read_options.pairs)
    throw UsageError("--pairs: the pairs are printed by `umvc edges`");
  session.read_options.messages = true;
  const Messages messages = session.read().messages.value_or(Messages());
  std::vector<std::uint64_t> first_rows{0};
  for (MessageId message = 0; message < messages.message_count(); ++message)
    first_rows.push_back(first_rows.back() + messages.recipients(message).size());
  std::vector<std::uint64_t> hashes(messages.message_count());
  for (MessageId message = 0; message < hashes.size(); ++message)
    hashes[message] = messages.message_hash(message);
  session.write_table(
      {"message", "from", "to"}, first_rows.back(), [&](std::size_t row, RowWriter& cells) {
        const auto message = static_cast<MessageId>(std::ranges::upper_bound(first_rows, row) -
                                                    first_rows.begin() - 1);
        // The letter keeps a spreadsheet from reading the hash as a number.
        cells.text(fmt::format("m{:016x}", hashes[message]));
        const auto sender = messages.sender(message);
        sender ? cells.label(labels_in(messages), *sender) : cells.empty();
        cells.text(
            as_list_item(messages.label(messages.recipients(message)[row - first_rows[message]])));
      });
  return 0;
}

}  // namespace

Command messages_command(Session& session) {
  Command command{
      .name = "messages",
      .summary = "Print the distinct messages as they were read",
      .details =
          "Columns: message, from, to, with a row for each recipient. message is a hash of the "
          "sender and\n"
          "the recipients, and an empty from means no sender. It reads back with --messages, so "
          "the parts\n"
          "of a dump can be reduced where they lie. Times are not kept.",
      .examples = {"umvc messages mailboxes/ | head", "umvc messages march.mbox -o march.tsv"},
      .options = {flag("--allow-empty",
                       "Accept input with no message, as one part of a dump may be",
                       session.read_options.allow_empty)},
      .run = [&session] { return run_messages(session); }};
  command.add(session.common_options());
  command.add(session.input_options());
  return command;
}

}  // namespace umvc::cli
