#include "base/remedies.hpp"
#include "base/text.hpp"
#include "cli/commands/all.hpp"
#include "cli/method_options.hpp"
#include "cli/second_addresses.hpp"
#include "umvc/analysis/diagnosis.hpp"

namespace umvc::cli {
namespace {

struct DiagnoseArguments {
  MethodArguments shared;
  std::string report_path;
};

int run_diagnose(Session& session, const DiagnoseArguments& arguments) {
  arguments.shared.prepare(session, std::vector<std::string>{"posterior", "attribution"});
  OutputFile* const page = session.open_output("--report", arguments.report_path);
  if (page != nullptr) session.read_options.times = Times::keep_if_present;
  const Input input = session.read();
  const RankOptions options = arguments.shared.for_input(session, input);
  const Diagnosis diagnosis =
      timed("diagnosing", [&] { return diagnose(input, options, session.control); });
  if (page != nullptr)
    page->write_all(
        timed("reporting", [&] { return diagnosis_report(input, diagnosis, session.control); }));
  session.write_quantities(
      {{"verdict", std::string(verdict_name(diagnosis.verdict))}, {"method", diagnosis.method}},
      quantities_of(input, diagnosis));
  for (const std::string& note : diagnosis.ranking.notes) inform(with_flags(note));
  for (const std::string& warning : diagnosis.ranking.warnings) warn(warning);
  warn_of_second_addresses(input, diagnosis.second_addresses);
  return 0;
}

}  // namespace

Command diagnose_command(Session& session) {
  const auto arguments = std::make_shared<DiagnoseArguments>();
  Command command{
      .name = "diagnose",
      .summary = "Say whether the data was recorded around a core, and how large that is",
      .details =
          "Columns: quantity, value. The verdict is core, none or unclear. The range from "
          "core_size_low to\n"
          "core_size_high is meant to hold the truth nine times in ten. No set smaller than "
          "lower_bound\n"
          "touches every record. strays estimates the records that touch no member.",
      .examples = {"umvc diagnose edges.txt", "umvc diagnose mailboxes/ --report report.html"},
      .options = {text_option(
                      "--report", "FILE",
                      "Write one HTML page that names the likely members and gives the reasons",
                      arguments->report_path),
                  whole_option("--covers", "N", "Minimal covers to sample (default: 300)",
                               arguments->shared.options.covers, 1, most_covers)},
      .run = [&session, arguments] { return run_diagnose(session, *arguments); }};
  command.add(arguments->shared.definitions(session));
  command.add(session.common_options());
  command.add(session.input_options());
  return command;
}

}  // namespace umvc::cli
