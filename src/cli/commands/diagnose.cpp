#include "base/remedies.hpp"
#include "base/text.hpp"
#include "cli/commands/all.hpp"
#include "cli/diagnosed.hpp"
#include "jobs/datasets.hpp"

namespace umvc::cli {
namespace {

int print_diagnosis(Session& session, const DiagnosisArguments& arguments) {
  const Diagnosed found(session, arguments, session.paths());
  std::vector<NamedValue> values = values_of_diagnosis(found.input, found.diagnosis);
  values.back().text = with_flags(found.diagnosis.ranking.reason);
  session.write_quantities(values);
  tell_findings(found.diagnosis.ranking);
  return 0;
}

/// A dataset that fails is reported, and the others still run.
int print_each_diagnosis(Session& session, const DiagnosisArguments& arguments) {
  if (!arguments.report_path.empty() || !session.plan_path.empty())
    throw UsageError("--report and --plan are for one dataset\nleave out --each");
  const std::vector<Dataset> datasets = datasets_for_each(session.paths());
  for (const Dataset& dataset : datasets) {
    session.protect(dataset.graph);
    session.protect(dataset.core);
  }
  for (const std::string& warning : warnings_of_left_out_entries(session.paths())) warn(warning);
  std::vector<std::vector<NamedValue>> rows;
  for (const Dataset& dataset : datasets) {
    try {
      const Diagnosed found(session, arguments, {dataset.graph});
      std::vector<NamedValue>& row =
          rows.emplace_back(values_of_each(found.input, found.diagnosis));
      row.back().text = with_flags(found.diagnosis.ranking.reason);
      row.insert(row.begin(), {"dataset", {}, dataset.name});
      for (const std::string& warning : found.diagnosis.ranking.warnings)
        warn(printable_name(dataset.name).append(": ").append(warning));
    } catch (const InputError& error) {
      report_error(error.what());
    }
  }
  if (rows.empty()) return 1;
  std::vector<std::string> columns;
  for (const NamedValue& value : rows[0]) columns.push_back(value.name);
  session.write_table(columns, rows.size(), [&](std::size_t row, RowWriter& cells) {
    for (const NamedValue& value : rows[row]) write_value(cells, value);
  });
  if (rows.size() == datasets.size()) return 0;
  report_error(counted(datasets.size() - rows.size(), "dataset") +
               " failed; the results are those of the others");
  return 1;
}

}  // namespace

Command diagnose_command(Session& session) {
  const auto arguments = std::make_shared<DiagnosisArguments>();
  const auto is_each = std::make_shared<bool>(false);
  Command command{
      .name = "diagnose",
      .summary = "Say whether the data was recorded around a core, and how large the core is",
      .details =
          "Columns: quantity, value. The verdict is core, none or unclear. The core's size is "
          "estimated as\n"
          "core_size, and probably lies from core_size_low to core_size_high. No set smaller than\n"
          "lower_bound touches every record. strays estimates the records that touch no member. "
          "rule is\n"
          "what the members' labels have in common, if anything. reason says what decided the "
          "verdict, and\n"
          "what you can do. With --each, there is a row for each dataset and a column for each "
          "quantity.",
      .examples = {"umvc diagnose edges.txt", "umvc diagnose mailboxes/ --report report.html",
                   "umvc diagnose --each datasets"},
      .options = {flag("--each", "Diagnose each argument, or each dataset in a folder, on its own",
                       *is_each)},
      .run = [&session, arguments, is_each] {
        return *is_each ? print_each_diagnosis(session, *arguments)
                        : print_diagnosis(session, *arguments);
      }};
  add_diagnosis_options(command, session, arguments, "");
  return command;
}

}  // namespace umvc::cli
