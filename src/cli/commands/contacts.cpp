#include "cli/commands/all.hpp"
#include "cli/diagnosed.hpp"
#include "jobs/history/records.hpp"

namespace umvc::cli {
namespace {

void write_contacts(TableWriter& table, const Diagnosed& found, std::span<const Contact> rows) {
  const Labels& labels = labels_in(found.input);
  const bool has_names = found.has_names();
  table.write_rows(rows.size(), [&](std::size_t at, RowWriter& cells) {
    const Contact& row = rows[at];
    if (const NodeId ahead = rows[std::min(at + 8, rows.size() - 1)].contact;
        labels.is_number(ahead))
      __builtin_prefetch(&labels.numbers[ahead]);
    cells.label(labels, row.member).label(labels, row.contact).count(row.is_member ? 1 : 0);
    row.sent + row.received > 0 ? cells.count(row.sent).count(row.received)
                                : cells.number({}).number({});
    for (const auto end : {&TimeSpan::start, &TimeSpan::end})
      found.write_time(cells, row.time_span ? std::optional((*row.time_span).*end) : std::nullopt);
    cells.count(row.records);
    if (!has_names) return;
    found.write_name(cells, row.member);
    found.write_name(cells, row.contact);
  });
}

int print_contacts(Session& session, const DiagnosisArguments& arguments) {
  session.read_options.keep_counts = session.read_options.thin_times = true;
  const Diagnosed found(session, arguments, session.paths());
  std::vector<std::string> columns{"member",   "contact", "is_member", "sent",
                                   "received", "first",   "last",      "records"};
  if (found.has_names()) columns.insert(columns.end(), {"member_name", "contact_name"});
  const Phase phase("listing contacts");
  TableWriter table = session.open_table(columns);
  std::vector<Contact> wanted;
  if (!found.nodes.empty())
    wanted = contacts(found.input, found.diagnosis, found.nodes, session.control);
  Session::write_until_closed([&] {
    const auto write = [&](std::span<const Contact> rows) { write_contacts(table, found, rows); };
    if (found.nodes.empty()) {
      const Standings standings(found.input, found.diagnosis);
      visit_contacts(found.input, found.diagnosis, standings, standings.members, Reach::sender,
                     session.writing_control(), write);
    }
    write(wanted);
    Session::finish_table(table);
  });
  found.tell_doubts();
  for (const std::string& warning :
       warnings_of_contacts(found.input, found.diagnosis, found.nodes, wanted))
    warn(warning);
  return 0;
}

}  // namespace

Command contacts_command(Session& session) {
  const auto arguments = std::make_shared<DiagnosisArguments>();
  Command command{
      .name = "contacts",
      .summary = "List whom each likely member dealt with, how often and when",
      .details =
          "Columns: member, contact, is_member (1 if the contact is a likely member too), sent, "
          "received,\n"
          "first, last, records, and member_name and contact_name if a node table has names. sent "
          "and\n"
          "received count records from the member's side, repeats included, and are NA if the "
          "records have no\n"
          "direction. Two members have a row from each side. On pairs, memory grows with the "
          "number of\n"
          "distinct pairs, and not of rows.",
      .examples = {"umvc contacts edges.txt", "umvc contacts mailboxes/ -o contacts.csv"},
      .run = [&session, arguments] { return print_contacts(session, *arguments); }};
  add_diagnosis_options(command, session, arguments, "Give only the rows that hold this node");
  return command;
}

}  // namespace umvc::cli
