#include "cli/commands/all.hpp"
#include "cli/diagnosed.hpp"

namespace umvc::cli {
namespace {

int print_periods(Session& session, const DiagnosisArguments& arguments) {
  // A row with no time is then a bad line, and not a reason to give up all the times.
  if (session.read_options.skip_bad_lines) session.read_options.times = Times::keep;
  const Diagnosed found(session, arguments, session.paths());
  const Periods result = timed("finding periods", [&] {
    return periods(found.input, found.diagnosis, found.nodes, session.control);
  });
  std::vector<std::string> columns{"node",        "start",     "end",         "records",
                                   "start_basis", "end_basis", "seen_before", "seen_after"};
  if (found.has_names()) columns.emplace_back("name");
  session.write_table(columns, result.rows.size(), [&](std::size_t at, RowWriter& cells) {
    const Period& row = result.rows[at];
    cells.label(labels_in(found.input), row.node);
    found.write_time(cells, row.start);
    found.write_time(cells, row.end);
    cells.count(row.records).text(basis_of_end(row.seen_before)).text(basis_of_end(row.seen_after));
    cells.count(row.seen_before).count(row.seen_after);
    found.write_name(cells, row.node);
  });
  found.tell_doubts();
  for (const std::string& warning : result.warnings) warn(warning);
  return 0;
}

}  // namespace

Command periods_command(Session& session) {
  const auto arguments = std::make_shared<DiagnosisArguments>();
  Command command{
      .name = "periods",
      .summary = "Say when each likely member was watched",
      .details =
          "Columns: node, start, end, records, start_basis, end_basis, seen_before, seen_after, "
          "and name if\n"
          "a node table has that column. Each row is a stretch of time in which a likely member "
          "was watched.\n"
          "start_basis and end_basis are \"seen\" if the member has records beyond that end, but "
          "only with\n"
          "other members; seen_before and seen_after count those. They are \"silence\" if its "
          "records\n"
          "merely stop, so that the watching may have gone on. The rows must have times.",
      .examples = {"umvc periods mailboxes/"},
      .run = [&session, arguments] { return print_periods(session, *arguments); }};
  add_diagnosis_options(command, session, arguments, "Give only the periods of this member");
  return command;
}

}  // namespace umvc::cli
