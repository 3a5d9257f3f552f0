#include "base/text.hpp"
#include "cli/commands/all.hpp"
#include "cli/diagnosed.hpp"
#include "umvc/analysis/explanation.hpp"

namespace umvc::cli {
namespace {

int print_explanations(Session& session, const DiagnosisArguments& arguments) {
  session.read_options.keep_counts = true;
  const Diagnosed found(session, arguments, session.paths());
  const std::vector<Explanation> rows = explain(found.input, found.diagnosis, found.nodes);
  std::vector<std::string> columns{"node",    "rank",          "member",       "reason",
                                   "records", "contacts",      "own_contacts", "first",
                                   "last",    "total_records", "members"};
  if (found.has_names()) columns.emplace_back("name");
  session.write_table(columns, rows.size(), [&](std::size_t at, RowWriter& cells) {
    const Explanation& row = rows[at];
    cells.label(labels_in(found.input), row.node).count(row.rank).count(row.is_member ? 1 : 0);
    cells.text(row.reason).count(row.records).count(row.contacts).count(row.own_contacts);
    found.write_time(cells, row.first);
    found.write_time(cells, row.last);
    cells.count(row.total_records.value_or(0));
    std::vector<std::string> members;
    members.reserve(row.members.size());
    for (const NodeId member : row.members) members.push_back(found.input.label(member));
    members.empty() ? cells.empty() : cells.text(join(members, "; "));
    found.write_name(cells, row.node);
  });
  found.tell_doubts();
  for (const std::string& warning : warnings_of_times(found.input)) warn(warning);
  return 0;
}

}  // namespace

Command explain_command(Session& session) {
  const auto arguments = std::make_shared<DiagnosisArguments>();
  Command command{
      .name = "explain",
      .summary = "Say why each likely member is one, or why a node is not",
      .details =
          "Columns: node, rank, member (1 or 0), reason, records, contacts, own_contacts, first, "
          "last,\n"
          "total_records, members, and name if a node table has that column. records counts "
          "distinct pairs\n"
          "or messages, and total_records every one, repeats included. own_contacts are the "
          "outsiders that\n"
          "no other likely member has. For an outsider, members names the likely members who share "
          "a record\n"
          "with it.",
      .examples = {"umvc explain edges.txt", "umvc explain mailboxes/"},
      .run = [&session, arguments] { return print_explanations(session, *arguments); }};
  add_diagnosis_options(command, session, arguments,
                        "Explain this node in place of the likely members");
  return command;
}

}  // namespace umvc::cli
