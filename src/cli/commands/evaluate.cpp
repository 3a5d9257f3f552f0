#include <algorithm>

#include "base/text.hpp"
#include "cli/commands/all.hpp"
#include "cli/dataset_runs.hpp"
#include "read/times/arguments.hpp"

namespace umvc::cli {
namespace {

/// The distinct values of a list with commas.
template <class Parse>
auto parse_list(const std::string& text, const Parse& parse) {
  std::vector<decltype(parse(text))> values;
  for (const std::string& part : split(text, ',')) {
    const auto value = parse(part);
    if (std::ranges::find(values, value) == values.end()) values.push_back(value);
  }
  return values;
}

void parse_shard(const std::string& text, EvaluateArguments& arguments) {
  const std::vector<std::string> parts = split(text, '/');
  if (parts.size() != 2) throw UsageError(in_quotes(text) + " is not of the form I/N, such as 2/8");
  arguments.shard_count = parse_whole(parts[1], 1, 1'000'000);
  arguments.shard = parse_whole(parts[0], 1, arguments.shard_count);
}

}  // namespace

Command evaluate_command(Session& session) {
  const auto arguments = std::make_shared<EvaluateArguments>();
  std::vector<std::string> choices = all_method_names();
  choices.emplace_back("all");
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
      .options =
          {session.input_path_option(
               "--core",
               "The true core, one label a line (default: core-NAME.txt beside the graph)",
               arguments->core_path),
           {"--method", "M,...|all", "Methods of `umvc rank` (default: its default, and degree)",
            [arguments](const std::string& text) {
              arguments->plan.methods = parse_list(text, [](const std::string& name) {
                return name == "all" ? name : std::string(find_method(name).name);
              });
            },
            choices},
           {"--covers", "N,...",
            "Minimal covers to sample; several counts give rows such as umvc@10 (default: 300)",
            [arguments](const std::string& text) {
              arguments->plan.cover_counts = parse_list(text, [](const std::string& count) {
                return static_cast<std::uint32_t>(parse_whole(count, 1, most_covers));
              });
            }},
           session.input_path_option(
               "--ranking", "Also score this ranking, best label first, as the method `ranking`",
               arguments->ranking_path),
           {"--every", "SPAN",
            "Score the first SPAN (such as 10d) of the rows, twice that, and so on",
            [arguments](const std::string& text) {
              arguments->plan.interval = parse_interval(text);
            }},
           whole_option("--steps", "N", "Score N snapshots, each with as many more rows",
                        arguments->plan.steps, 1, 1'000'000),
           whole_option("--repeats", "R", "Give the mean and standard deviation over R seeds",
                        arguments->plan.repeats, 1, 1'000'000),
           text_option("--plot", "FILE", "Draw precision, AUPRC and growth as SVG",
                       arguments->plot_path),
           text_option("--report", "FILE",
                       "Write one HTML page with the plots, a summary and the timings",
                       arguments->report_path),
           {"--shard", "I/N", "Do part I of N; all the parts' rows together are those of one run",
            [arguments](const std::string& text) { parse_shard(text, *arguments); }}},
      .run = [&session, arguments] { return run_evaluation(session, *arguments); }};
  command.add(arguments->shared.definitions(session));
  command.add(session.common_options());
  command.add(session.input_options(
      "PATH",
      "Graph files, dataset folders (NAME/NAME.txt, NAME/core-NAME.txt), or folders of those"));
  return command;
}

}  // namespace umvc::cli
