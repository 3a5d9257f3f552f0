#include "cli/dataset_runs.hpp"

#include <algorithm>

#include "base/remedies.hpp"
#include "base/text.hpp"
#include "jobs/datasets.hpp"
#include "write/report.hpp"

namespace umvc::cli {
namespace {

std::vector<std::string> column_names(const EvaluationPlan& plan) {
  std::vector<std::string> names{"dataset", "step",  "time",  "method",    "precision_at_core_size",
                                 "auprc",   "nodes", "edges", "core_seen", "seconds"};
  if (plan.repeats > 1) names.insert(names.end(), {"precision_at_core_size_sd", "auprc_sd"});
  return names;
}

void write_row(TableWriter& table, const std::string& dataset, const Evaluation& row) {
  clear_progress();
  // Without --repeats, the table has no columns for the last two cells and drops them.
  table.write_row([&](RowWriter& cells) {
    cells.text(dataset).count(row.step.number).time(row.step.time).text(row.method);
    cells.number(row.mean.precision_at_core_size).number(row.mean.auprc);
    cells.count(row.nodes).count(row.edges).count(row.core_seen).number(row.seconds);
    cells.number(row.deviation.precision_at_core_size).number(row.deviation.auprc);
  });
}

DatasetResults evaluate_dataset(Session& session, const EvaluateArguments& arguments,
                                const Dataset& dataset, std::size_t index, TableWriter& table) {
  // Steps are dealt round the shards, since late snapshots cost more than early ones.
  const auto is_foreign = [&](const Step& step) {
    return (index + step.number - 1) % arguments.shard_count != arguments.shard - 1;
  };
  if (session.read_options.times != Times::keep && is_foreign({})) return {dataset.name};

  const Input input = session.read({dataset.graph});
  if (arguments.core_path.empty()) need_core_file(dataset);
  const NodeList core = session.read_list(
      arguments.core_path.empty() ? dataset.core : std::filesystem::path(arguments.core_path),
      input);
  session.read_known_nodes(input);
  std::vector<std::string> ranking;
  if (!arguments.ranking_path.empty())
    ranking = session.read_list(arguments.ranking_path, input).labels;
  const Phase phase("evaluating");
  DatasetResults results = run_evaluate(
      dataset.name, input, core, session, std::move(ranking), session.control,
      [&](const Evaluation& row) { write_row(table, dataset.name, row); }, std::not_fn(is_foreign));
  results.is_partial = arguments.shard_count > 1;
  for (const std::string& warning : warnings_of(results)) warn(warning);
  return results;
}

}  // namespace

int run_evaluation(Session& session, const EvaluateArguments& arguments) {
  session.keep_for(session.evaluation.methods);
  OutputFile* const plot = session.open_output("--plot", arguments.plot_path);
  OutputFile* const page = session.open_output("--report", arguments.report_path);

  TableWriter table = session.open_table(column_names(session.evaluation));
  std::vector<DatasetResults> all;
  // A shard reads only some of the datasets, and must spare them all.
  const auto protect = [&](const Dataset& dataset) {
    session.protect(dataset.graph);
    session.protect(dataset.core);
  };
  const auto score = [&](const Dataset& dataset, std::size_t index) {
    DatasetResults results = evaluate_dataset(session, arguments, dataset, index, table);
    if (!results.rows.empty()) all.push_back(std::move(results));
  };
  std::vector<std::string> failures =
      run_datasets(session.paths(), !arguments.core_path.empty(), !arguments.ranking_path.empty(),
                   {protect, score, report_error});
  std::ranges::transform(failures, failures.begin(), with_flags);
  if (all.empty() && !failures.empty())
    return 1;  // with nothing to show, old files stay as they are
  Session::finish_table(table);
  if (plot != nullptr) plot->write_all(draw_recovery(all));
  if (page != nullptr) page->write_all(recovery_report(all, failures));
  if (!failures.empty())
    report_error(counted(failures.size(), "dataset") +
                 " failed; the results are those of the others");
  return failures.empty() ? 0 : 1;
}

}  // namespace umvc::cli
