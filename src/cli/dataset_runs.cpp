#include "cli/dataset_runs.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/remedies.hpp"
#include "base/text.hpp"
#include "umvc/eval/datasets.hpp"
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
  DatasetResults results{dataset.name};
  if (session.read_options.times != Times::keep && is_foreign({})) return results;

  const Input input = session.read({dataset.graph});
  std::error_code ignored;
  if (arguments.core_path.empty() && !std::filesystem::exists(dataset.core, ignored)) {
    throw InputError(
        fmt::format("{}: there is no core file {}\nput it there, or name one with --core",
                    printable(dataset.name), printable(dataset.core.string())));
  }
  const NodeList core = session.read_list(
      arguments.core_path.empty() ? dataset.core : std::filesystem::path(arguments.core_path),
      input);
  EvaluationPlan plan = arguments.plan;
  plan.options = arguments.shared.for_input(session, input);
  plan.wants_step = std::not_fn(is_foreign);
  if (!arguments.ranking_path.empty())
    plan.ranking = session.read_list(arguments.ranking_path, input).labels;
  results.start_time = start_time(input);
  results.is_partial = arguments.shard_count > 1;
  const auto report = [&](const Evaluation& row) {
    write_row(table, dataset.name, results.rows.emplace_back(row));
  };
  const Phase phase("evaluating");
  evaluate_input(input, core.labels, plan, report, session.control);
  for (const std::string& warning : warnings_of(results)) warn(warning);
  return results;
}

}  // namespace

int run_evaluation(Session& session, const EvaluateArguments& arguments) {
  if (arguments.plan.steps > 0 && arguments.plan.interval > 0)
    throw UsageError("give only one of --every and --steps");
  if (arguments.plan.steps > 0 || arguments.plan.interval > 0)
    session.read_options.times = Times::keep;
  arguments.shared.prepare(session, arguments.plan.methods);
  OutputFile* const plot = session.open_output("--plot", arguments.plot_path);
  OutputFile* const page = session.open_output("--report", arguments.report_path);

  std::vector<std::string> failures;
  const auto attempt = [&](const auto& action) {
    try {
      action();
    } catch (const InputError& error) {
      report_error(failures.emplace_back(with_flags(error.what())));
    }
  };
  std::vector<Dataset> datasets;
  for (const auto& path : session.paths()) {
    attempt([&] {
      std::ranges::copy(
          arguments.core_path.empty() ? find_datasets(path) : find_datasets_for_core(path),
          std::back_inserter(datasets));
    });
  }
  // A shard reads only some of them, and must spare them all.
  for (const Dataset& dataset : datasets) {
    session.protect(dataset.graph);
    session.protect(dataset.core);
  }
  if (!arguments.ranking_path.empty() && datasets.size() > 1)
    throw UsageError("--ranking scores one dataset, and there are several");

  TableWriter table = session.open_table(column_names(arguments.plan));
  std::vector<DatasetResults> all;
  for (std::size_t index = 0; index < datasets.size(); ++index) {
    attempt([&] {
      DatasetResults results = evaluate_dataset(session, arguments, datasets[index], index, table);
      if (!results.rows.empty()) all.push_back(std::move(results));
    });
  }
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
