#include <algorithm>

#include "base/text.hpp"
#include "cli/commands/all.hpp"
#include "cli/evaluation.hpp"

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

double parse_interval(const std::string& text) {
  for (const auto& [unit, seconds] :
       {std::pair{'s', 1}, {'m', 60}, {'h', 3600}, {'d', 86400}, {'w', 7 * 86400}}) {
    if (!text.ends_with(unit)) continue;
    const auto number = parse_number(std::string_view(text).substr(0, text.size() - 1));
    if (number && *number > 0) return *number * seconds;
  }
  throw UsageError(in_quotes(text) + " is not a length of time such as 90s, 30m, 12h, 10d or 2w");
}

void parse_shard(const std::string& text, EvaluationPlan& plan) {
  const std::vector<std::string> parts = split(text, '/');
  if (parts.size() != 2) throw UsageError(in_quotes(text) + " is not of the form I/N, such as 2/8");
  plan.shard_count = parse_whole(parts[1], 1, 1'000'000);
  plan.shard = parse_whole(parts[0], 1, plan.shard_count);
}

}  // namespace

Command evaluate_command(Session& session) {
  const auto plan = std::make_shared<EvaluationPlan>();
  std::vector<std::string> choices = method_names();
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
               plan->core_path),
           {"--method", "M,...|all", "Methods of `umvc rank` (default: umvc,degree)",
            [plan](const std::string& text) {
              plan->methods =
                  parse_list(text == "all" ? join(method_names(), ",") : text,
                             [](const std::string& name) { return &find_method(name); });
            },
            choices},
           {"--covers", "N,...",
            "Minimal covers to sample; several counts give rows such as umvc@10 (default: 300)",
            [plan](const std::string& text) {
              plan->cover_counts = parse_list(text, [](const std::string& count) {
                return static_cast<std::uint32_t>(parse_whole(count, 1, most_covers));
              });
            }},
           session.input_path_option(
               "--ranking", "Also score this ranking, best label first, as the method `ranking`",
               plan->ranking_path),
           {"--every", "SPAN",
            "Score the first SPAN (such as 10d) of the rows, twice that, and so on",
            [plan](const std::string& text) { plan->interval = parse_interval(text); }},
           whole_option("--steps", "N", "Score N snapshots, each with as many more rows",
                        plan->steps, 1, 1'000'000),
           whole_option("--repeats", "R", "Give the mean and standard deviation over R seeds",
                        plan->repeats, 1, 1'000'000),
           text_option("--plot", "FILE", "Draw precision, AUPRC and growth as SVG",
                       plan->plot_path),
           text_option("--report", "FILE",
                       "Write one HTML page with the plots, a summary and the timings",
                       plan->report_path),
           {"--shard", "I/N", "Do part I of N; all the parts' rows together are those of one run",
            [plan](const std::string& text) { parse_shard(text, *plan); }}},
      .run = [&session, plan] { return run_evaluation(session, *plan); }};
  command.add(plan->shared.definitions(session));
  command.add(session.common_options());
  command.add(session.input_options(
      "PATH",
      "Graph files, dataset folders (NAME/NAME.txt, NAME/core-NAME.txt), or folders of those"));
  return command;
}

}  // namespace umvc::cli
