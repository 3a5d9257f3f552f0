#include "cli/evaluation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "base/text.hpp"
#include "umvc/eval/datasets.hpp"
#include "write/report.hpp"

namespace umvc::cli {
namespace {

std::vector<Contender> make_contenders(const Session& session, const EvaluationPlan& plan,
                                       const Graph& whole) {
  std::vector<Contender> contenders;
  const RankOptions whole_options = plan.shared.for_graph(session, whole);
  for (const Method* method : plan.methods) {
    for (const std::uint32_t covers : plan.cover_counts) {
      const bool compares_covers = method->uses_covers && plan.cover_counts.size() > 1;
      contenders.push_back(
          {compares_covers ? fmt::format("{}@{}", method->name, covers) : std::string(method->name),
           [=](const Graph& snapshot, std::uint64_t seed, const Control& control) {
             RankOptions options = for_snapshot(whole_options, whole, snapshot);
             options.covers = covers;
             options.seed = seed;
             return method->rank(snapshot, options, control);
           }});
      if (!compares_covers) break;
    }
  }
  if (!plan.ranking_path.empty()) {
    contenders.push_back(
        fixed_ranking("ranking", session.read_list(plan.ranking_path, whole).labels, whole));
  }
  return contenders;
}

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

/// A warning that comes at many steps is given once.
void give_warnings(const DatasetResults& results) {
  std::map<std::string, std::vector<std::size_t>> steps;
  for (const Evaluation& row : results.rows) {
    for (const std::string& warning : row.warnings) steps[warning].push_back(row.step.number);
  }
  for (const auto& [warning, numbers] : steps) {
    const bool is_timed = results.rows[0].step.time.has_value();
    warn(printable(results.name) +
         (is_timed ? fmt::format(", {} from step {}", counted(numbers.size(), "step"), numbers[0])
                   : "") +
         ": " + warning);
  }
}

DatasetResults evaluate_dataset(Session& session, const EvaluationPlan& plan,
                                const Dataset& dataset, std::size_t index, TableWriter& table) {
  // Steps are dealt round the shards, since late snapshots cost more than early ones.
  const auto is_foreign = [&](const Step& step) {
    return (index + step.number - 1) % plan.shard_count != plan.shard - 1;
  };
  DatasetResults results{dataset.name};
  if (session.read_options.times != Times::keep && is_foreign({})) return results;

  const Input input = session.read({dataset.graph});
  std::error_code ignored;
  if (plan.core_path.empty() && !std::filesystem::exists(dataset.core, ignored)) {
    throw InputError(
        fmt::format("{}: there is no core file {}\nput it there, or name one with --core",
                    printable(dataset.name), printable(dataset.core.string())));
  }
  const NodeList core = session.read_list(
      plan.core_path.empty() ? dataset.core : std::filesystem::path(plan.core_path), input.graph);
  const EvaluateOptions options{make_contenders(session, plan, input.graph), plan.repeats,
                                session.seed};
  const auto report = [&](const Evaluation& row) {
    write_row(table, dataset.name, results.rows.emplace_back(row));
  };
  const Phase phase("evaluating");
  if (input.timeline) {
    std::vector<Step> steps = plan.steps > 0 ? steps_by_quantile(*input.timeline, plan.steps)
                                             : steps_every(*input.timeline, plan.interval);
    std::erase_if(steps, is_foreign);
    results.start_time = input.timeline->start();
    evaluate(*input.timeline, steps, core.labels, options, report, session.control);
  } else {
    evaluate(input.graph, core.labels, options, report, session.control);
  }
  give_warnings(results);
  return results;
}

}  // namespace

int run_evaluation(Session& session, const EvaluationPlan& plan) {
  if (plan.steps > 0 && plan.interval > 0) throw UsageError("give only one of --every and --steps");
  if (plan.steps > 0 || plan.interval > 0) session.read_options.times = Times::keep;
  plan.shared.prepare(session, plan.methods);
  OutputFile* const plot = session.open_output("--plot", plan.plot_path);
  OutputFile* const page = session.open_output("--report", plan.report_path);

  std::vector<std::string> failures;
  const auto attempt = [&](const auto& action) {
    try {
      action();
    } catch (const InputError& error) {
      report_error(failures.emplace_back(error.what()));
    }
  };
  std::vector<Dataset> datasets;
  for (const auto& path : session.paths()) {
    attempt([&] {
      std::ranges::copy(find_datasets(path, !plan.core_path.empty()), std::back_inserter(datasets));
    });
  }
  // A shard reads only some of them, and must spare them all.
  for (const Dataset& dataset : datasets) {
    session.protect(dataset.graph);
    session.protect(dataset.core);
  }
  if (!plan.ranking_path.empty() && datasets.size() > 1)
    throw UsageError("--ranking scores one dataset, and there are several");

  TableWriter table = session.open_table(column_names(plan));
  std::vector<DatasetResults> all;
  for (std::size_t index = 0; index < datasets.size(); ++index) {
    attempt([&] {
      DatasetResults results = evaluate_dataset(session, plan, datasets[index], index, table);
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
