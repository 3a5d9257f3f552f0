#include <algorithm>

#include "base/remedies.hpp"
#include "base/text.hpp"
#include "cli/commands/all.hpp"
#include "cli/table_cells.hpp"
#include "write/report.hpp"

namespace umvc::cli {
namespace {

struct EvaluateArguments {
  std::string plot_path;
  std::size_t shard = 1;
  std::size_t shard_count = 1;
};

void parse_shard(const std::string& text, EvaluateArguments& arguments) {
  const std::vector<std::string> parts = split(text, '/');
  if (parts.size() != 2) throw UsageError(in_quotes(text) + " is not of the form I/N, such as 2/8");
  arguments.shard_count = parse_whole(parts[1], 1, 1'000'000);
  arguments.shard = parse_whole(parts[0], 1, arguments.shard_count);
}

/// Each row goes to `table` as soon as it is known, unless that is null.
DatasetResults score_dataset(Session& session, const EvaluateArguments& arguments,
                             const Dataset& dataset, std::size_t index, TableWriter* table) {
  // Steps are dealt round the shards, since late snapshots cost more than early ones.
  const auto is_own = [&](const Step& step) {
    return (index + step.number - 1) % arguments.shard_count == arguments.shard - 1;
  };
  if (session.read_options.times != Times::keep && !is_own({})) return {dataset.name};

  const Input input = session.read({dataset.graph});
  if (session.core_path.empty()) need_core_file(dataset);
  session.read_lists(input, dataset.core);
  std::vector<std::string> ranking;
  if (!session.ranking_path.empty())
    ranking = session.read_list(session.ranking_path, input).labels;
  const auto write = [&](const Evaluation& scores) {
    if (table == nullptr) return;
    clear_progress();
    table->write_row([&](RowWriter& row) {
      const TableSource source;
      TableCells cells(source, row);
      fill_evaluation(cells, dataset.name, scores, session.evaluation.repeats > 1);
    });
  };
  const Phase phase("evaluating");
  DatasetResults results =
      run_evaluate(dataset.name, input, session.core.value_or(NodeList()), session,
                   std::move(ranking), session.control, write, is_own);
  results.is_partial = arguments.shard_count > 1;
  session.tell({.warnings = results.warnings});
  for (const std::string& error : results.errors) session.report_failure(error);
  return results;
}

int evaluate(Session& session, const EvaluateArguments& arguments) {
  session.keep_for(session.evaluation.methods);
  OutputFile* const plot = session.open_output("--plot", arguments.plot_path);
  OutputFile* const page = session.open_output("--report", session.report_path);

  std::vector<DatasetResults> all;
  std::vector<std::string> failures;
  std::unique_ptr<TableWriter> table;
  if (session.results_paths.empty()) {
    if (!session.wants_summary)
      table = session.open_table(evaluation_columns(session.evaluation.repeats > 1));
    failures = session.for_each(datasets_to_evaluate(session.paths(), !session.core_path.empty(),
                                                     !session.ranking_path.empty()),
                                [&](const Dataset& dataset, std::size_t index) {
                                  DatasetResults results = score_dataset(
                                      session, arguments, dataset, index, table.get());
                                  if (!results.rows.empty()) all.push_back(std::move(results));
                                });
    if (all.empty() && !failures.empty()) {
      session.sum_up(failures.size(), false);
      return 1;
    }
  } else if (session.has_files() || arguments.shard_count > 1) {
    throw UsageError(
        "--results takes the place of the datasets\nleave those and --shard out; for several "
        "files, repeat --results");
  } else {
    all = read_results(session.results_paths);
  }

  if (table) {
    Session::finish_table(*table);
  } else {
    const Result result = evaluation_table(all, session.wants_summary);
    session.write_result(result);
    session.tell(result);
  }
  std::ranges::transform(failures, failures.begin(), with_flags);
  if (plot != nullptr) plot->write_all(draw_recovery(all));
  if (page != nullptr) page->write_all(recovery_report(all, failures));
  session.sum_up(failures.size(), true);
  return 0;
}

}  // namespace

Command evaluate_command(Session& session) {
  const auto arguments = std::make_shared<EvaluateArguments>();
  Command command{
      .name = "evaluate",
      .summary = "Score the methods on graphs whose core is known",
      .details =
          R"(Columns: dataset, step, time, method, precision_at_core_size, auprc, nodes, edges,
core_seen, seconds, with --repeats the two standard deviations, and f1. With --summary: method,
precision_at_core_size, auprc, f1, mean_rank, wins, seconds. The method upper-bound is the best that
any ranking could do. An external command gets a line of tab-separated numbers for each edge or
message, and the seed in UMVC_SEED. If a dataset or a command fails, the others run, and the status
is 1.)",
      .examples = {"umvc evaluate edges.txt --core staff.txt --method all",
                   "umvc evaluate datasets --steps 10 --report report.html",
                   "umvc evaluate datasets --external mine='python3 mine.py' --summary"},
      .options =
          {text_option("--core", "FILE",
                       "The true core, one label a line (default: core-NAME.txt beside the graph)",
                       session.core_path),
           rare(text_option("--ranking", "FILE",
                            "Also score this ranking, best label first, as the method ranking",
                            session.ranking_path)),
           text_option("--plot", "FILE", "Draw the scores as SVG", arguments->plot_path),
           text_option("--report", "FILE", "Write one HTML page with the plots and a summary",
                       session.report_path),
           rare({"--shard", "I/N",
                 "Do part I of N; all the parts' rows together are those of one run",
                 [arguments](const std::string& text) { parse_shard(text, *arguments); }}),
           session.provenance_option()},
      .run = [&session, arguments] { return evaluate(session, *arguments); }};
  std::vector<Option> model = session.model_options();
  std::ranges::transform(model, model.begin(), rare);
  command.options =
      joined({session.evaluation_options(), command.options, model, session.common_options(),
              session.file_options("PATH",
                                   "Graph files, dataset folders (NAME/NAME.txt, "
                                   "NAME/core-NAME.txt), or folders of those")});
  return command;
}

}  // namespace umvc::cli
