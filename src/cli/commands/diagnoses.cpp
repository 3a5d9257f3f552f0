// The commands that start from a diagnosis.
#include "cli/commands/all.hpp"
#include "cli/conduct.hpp"

namespace umvc::cli {
namespace {

Option report_option(Session& session) {
  return text_option("--report", "FILE",
                     "Write one HTML page with the likely members, their periods and their "
                     "contacts; with --each, a folder of them",
                     session.report_path);
}

Option node_option(Session& session, const std::string& help) {
  return {.names = "--node",
          .value = "LABEL",
          .help = help + "; may be repeated",
          .set = [&session](const std::string& label) { session.node_labels.push_back(label); },
          .is_repeatable = true};
}

}  // namespace

Command diagnose_command(Session& session) {
  return job_command(
      session, diagnose_job,
      {.summary = "Say whether the data was recorded around a core, and how large the core is",
       .details =
           R"(Columns: quantity, value. The verdict is core, none or unclear. The core's size is
estimated as core_size, and probably lies from core_size_low to core_size_high. No set smaller than
lower_bound touches every record. strays counts the records that touch no likely member. rule is
what the members' labels have in common, if anything. reason says what decided the verdict, and
what you can do. With --each, there is a row for each dataset and a column for each quantity.)",
       .examples = {"umvc diagnose edges.txt", "umvc diagnose mailboxes/ --report report.html",
                    "umvc diagnose --each datasets"},
       .options = {report_option(session)}});
}

Command ask_command(Session& session) {
  return job_command(
      session, ask_job,
      {.summary = "List the few names that are most worth checking by other means",
       .details = R"(Columns: node, answer, reason, and name if a node table has that column. Write
yes under answer if the node was watched, no if not, and nothing if you cannot find out. Then give
the file to any command as --answers. Given to ask, it leads to further names.)",
       .examples = {"umvc ask edges.txt -o sheet.csv",
                    "umvc diagnose edges.txt --answers sheet.csv"},
       .options = {report_option(session)}});
}

Command explain_command(Session& session) {
  return job_command(
      session, explain_job,
      {.summary = "Say why each likely member is one, or why a node is not",
       .details = R"(Columns: node, rank, member (1 or 0), reason, records, contacts, own_contacts,
first, last, total_records, members, and name if a node table has that column. records counts
distinct pairs or messages, and total_records every one, repeats included. own_contacts are the
outsiders that no other likely member has. For an outsider, members names the likely members who
share a record with it.)",
       .examples = {"umvc explain edges.txt", "umvc explain mailboxes/"},
       .options = {node_option(session, "Explain this node in place of the likely members"),
                   report_option(session)}});
}

Command periods_command(Session& session) {
  return job_command(
      session, periods_job,
      {.summary = "Say when each likely member was watched",
       .details = R"(Columns: node, start, end, records, start_basis, end_basis, seen_before,
seen_after, and name if a node table has that column. Each row is a stretch of time in which a
likely member was watched. start_basis and end_basis are "seen" if the member has records beyond
that end, but only with other members; seen_before and seen_after count those. They are "silence"
if its records merely stop, so that the watching may have gone on. The rows must have times.)",
       .examples = {"umvc periods mailboxes/"},
       .options = {node_option(session, "Give only the periods of this member"),
                   report_option(session)}});
}

Command contacts_command(Session& session) {
  return job_command(
      session, contacts_job,
      {.summary = "List whom each likely member dealt with, how often and when",
       .details = R"(Columns: member, contact, is_member (1 if the contact is a likely member too),
sent, received, first, last, records, and member_name and contact_name if a node table has names.
sent and received count records from the member's side, repeats included, and are NA if the records
have no direction. Two members have a row from each side. On pairs, memory grows with the number of
distinct pairs, and not of rows.)",
       .examples = {"umvc contacts edges.txt", "umvc contacts mailboxes/ -o contacts.csv"},
       .options = {node_option(session, "Give only the rows that hold this node"),
                   report_option(session)}});
}

Command owners_command(Session& session) {
  return job_command(
      session, owners_job,
      {.summary = "Say whose log each phone bill, statement or mailbox is",
       .details =
           R"(Columns: file, owner, basis, records, matches. The basis is column if the log names
its owner, given if you did, matched if other logs hold its records from the other side, mail if
most of its messages name the owner, and otherwise unknown. matches counts those records. Each file
is one log, unless you give --owner folder or --owner sheet.)",
       .examples = {"umvc owners bills/", "umvc owners returns.xlsx --owner sheet"}});
}

}  // namespace umvc::cli
