#include "base/text.hpp"
#include "cli/commands/all.hpp"
#include "cli/dataset_runs.hpp"

namespace umvc::cli {
namespace {

void parse_shard(const std::string& text, EvaluateArguments& arguments) {
  const std::vector<std::string> parts = split(text, '/');
  if (parts.size() != 2) throw UsageError(in_quotes(text) + " is not of the form I/N, such as 2/8");
  arguments.shard_count = parse_whole(parts[1], 1, 1'000'000);
  arguments.shard = parse_whole(parts[0], 1, arguments.shard_count);
}

}  // namespace

Command evaluate_command(Session& session) {
  const auto arguments = std::make_shared<EvaluateArguments>();
  Command command{
      .name = "evaluate",
      .summary = "Score the methods on graphs whose core is known",
      .details =
          "Columns: dataset, step, time, method, precision_at_core_size, auprc, nodes, edges, "
          "core_seen,\n"
          "seconds; with --repeats, the two standard deviations too. The method upper-bound is the "
          "best\n"
          "that any ranking could do. A dataset that fails is reported, the others run, and the "
          "status is 1.",
      .examples = {"umvc evaluate edges.txt --core staff.txt --method all",
                   "umvc evaluate datasets --steps 10 --report report.html",
                   "umvc evaluate datasets --method umvc --covers 1,10,100 --repeats 5"},
      .options = {session.input_path_option(
                      "--core",
                      "The true core, one label a line (default: core-NAME.txt beside the graph)",
                      arguments->core_path),
                  session.input_path_option(
                      "--ranking",
                      "Also score this ranking, best label first, as the method ranking",
                      arguments->ranking_path),
                  text_option("--plot", "FILE",
                              "Draw the scores as SVG: a dot plot, or with time steps curves",
                              arguments->plot_path),
                  text_option("--report", "FILE",
                              "Write one HTML page with the plots, a summary and the timings",
                              arguments->report_path),
                  {"--shard", "I/N",
                   "Do part I of N; all the parts' rows together are those of one run",
                   [arguments](const std::string& text) { parse_shard(text, *arguments); }}},
      .run = [&session, arguments] { return run_evaluation(session, *arguments); }};
  command.add(session.evaluation_options());
  command.add(session.model_options());
  command.add(session.common_options());
  command.add(session.file_options(
      "PATH",
      "Graph files, dataset folders (NAME/NAME.txt, NAME/core-NAME.txt), or folders of those"));
  return command;
}

}  // namespace umvc::cli
