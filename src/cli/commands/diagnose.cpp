#include "base/remedies.hpp"
#include "cli/commands/all.hpp"
#include "jobs/jobs.hpp"
#include "umvc/analysis/explanation.hpp"

namespace umvc::cli {
namespace {

Input read_for_diagnosis(Session& session) {
  session.keep_for(diagnosis_methods);
  session.read_options.times = Times::keep_if_present;
  Input input = session.read();
  session.read_known_nodes(input);
  return input;
}

int print_diagnosis(Session& session, const std::string& report_path) {
  OutputFile* const page = session.open_output("--report", report_path);
  const Input input = read_for_diagnosis(session);
  const Diagnosis diagnosis =
      timed("diagnosing", [&] { return run_diagnose(input, session, session.control); });
  if (page != nullptr)
    page->write_all(
        timed("reporting", [&] { return diagnosis_report(input, diagnosis, session.control); }));
  std::vector<NamedValue> values = values_of_diagnosis(input, diagnosis);
  values.back().text = with_flags(diagnosis.ranking.reason);
  session.write_quantities(values);
  tell_findings(diagnosis.ranking);
  return 0;
}

int print_explanations(Session& session, const std::vector<std::string>& labels,
                       const std::string& report_path) {
  OutputFile* const page = session.open_output("--report", report_path);
  const Input input = read_for_diagnosis(session);
  const std::vector<NodeId> nodes = need_nodes(input, labels, session.read_options);
  const Diagnosis diagnosis =
      timed("diagnosing", [&] { return run_diagnose(input, session, session.control); });
  if (page != nullptr) page->write_all(diagnosis_report(input, diagnosis, session.control));
  const std::vector<Explanation> rows = explain(input, diagnosis, nodes);
  std::vector<std::string> columns{"node",     "rank",         "member", "reason", "records",
                                   "contacts", "own_contacts", "first",  "last"};
  const NodeTable* const table = diagnosis.options.node_table.get();
  if (table != nullptr && !table->names.empty()) columns.emplace_back("name");
  session.write_table(columns, rows.size(), [&](std::size_t at, RowWriter& cells) {
    const Explanation& row = rows[at];
    cells.label(labels_in(input), row.node)
        .count(row.rank)
        .count(row.is_member ? 1 : 0)
        .text(row.reason);
    cells.count(row.records).count(row.contacts).count(row.own_contacts);
    for (const std::optional<double> time : {row.first, row.last})
      time ? cells.text(time_as_text(input, *time)) : cells.number({});
    // Without a node table, there is no column for the name, and it is dropped.
    row.name.empty() ? cells.empty() : cells.text(row.name);
  });
  tell_findings(diagnosis.ranking);
  for (const std::string& warning : warnings_of_verdict(diagnosis)) warn(warning);
  return 0;
}

void add_diagnosis_options(Command& command, Session& session, std::string& report_path) {
  command.add(
      {text_option("--report", "FILE",
                   "Write one HTML page that names the likely members and gives the reasons",
                   report_path),
       session.covers_option()});
  command.add(session.model_options());
  command.add(session.common_options());
  command.add(session.file_options());
}

}  // namespace

Command diagnose_command(Session& session) {
  const auto report_path = std::make_shared<std::string>();
  Command command{
      .name = "diagnose",
      .summary = "Say whether the data was recorded around a core, and how large that is",
      .details =
          "Columns: quantity, value. The verdict is core, none or unclear. core_size probably lies "
          "from\n"
          "core_size_low to core_size_high. No set smaller than lower_bound touches every record.\n"
          "strays estimates the records that touch no member. rule is what the members' labels "
          "have in\n"
          "common, if anything. reason says what decided the verdict, and what you can do.",
      .examples = {"umvc diagnose edges.txt", "umvc diagnose mailboxes/ --report report.html"},
      .run = [&session, report_path] { return print_diagnosis(session, *report_path); }};
  add_diagnosis_options(command, session, *report_path);
  return command;
}

Command explain_command(Session& session) {
  const auto report_path = std::make_shared<std::string>();
  const auto labels = std::make_shared<std::vector<std::string>>();
  Command command{.name = "explain",
                  .summary = "Say why each likely member is one, or why a node is none",
                  .details =
                      "Columns: node, rank, member (1 or 0), reason, records, contacts, "
                      "own_contacts, first, last,\nand name if a node table has that column. "
                      "own_contacts are the outsiders that no other likely member has.",
                  .examples = {"umvc explain edges.txt", "umvc explain mailboxes/"},
                  .options = {{"--node", "LABEL",
                               "Explain this node in place of the likely members; may be repeated",
                               [labels](const std::string& label) { labels->push_back(label); }}},
                  .run = [&session, labels, report_path] {
                    return print_explanations(session, *labels, *report_path);
                  }};
  command.options[0].is_repeatable = true;
  add_diagnosis_options(command, session, *report_path);
  return command;
}

}  // namespace umvc::cli
