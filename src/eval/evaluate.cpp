#include "umvc/eval/evaluate.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>

#include "base/parallel.hpp"
#include "base/progress.hpp"

namespace umvc {
namespace {

constexpr std::size_t most_steps = 1'000'000;

/// Returns the mean and the sample standard deviation.
std::pair<double, double> summarize(const std::vector<Recovery>& runs, double Recovery::*metric) {
  // Measuring from the first run makes equal runs give exactly their value and zero.
  const double origin = runs[0].*metric;
  const auto count = static_cast<double>(runs.size());
  double shift = 0;
  for (const Recovery& run : runs) shift += (run.*metric - origin) / count;
  double squares = 0;
  for (const Recovery& run : runs) squares += std::pow(run.*metric - origin - shift, 2);
  return {origin + shift, count > 1 ? std::sqrt(squares / (count - 1)) : 0};
}

void evaluate_step(const Graph& graph, Step step, std::span<const std::string> core,
                   const EvaluateOptions& options, const OnEvaluation& report,
                   const Control& control) {
  if (core.empty() || options.repeats == 0)
    throw UsageError("an evaluation needs a core and at least one repeat");
  std::vector<NodeId> seen;
  for (const std::string& label : core) {
    if (const auto node = graph.find(label)) seen.push_back(*node);
  }
  const auto blank_row = [&](const std::string& method) {
    return Evaluation{step, method, {}, {}, graph.node_count(), graph.edge_count(), seen.size()};
  };
  for (const Contender& contender : options.contenders) {
    Evaluation row = blank_row(contender.name);
    std::vector<Recovery> runs(options.repeats);
    for (std::uint32_t repeat = 0; repeat < options.repeats && graph.node_count() > 0; ++repeat) {
      const auto start = std::chrono::steady_clock::now();
      Ranking ranking = contender.rank(graph, options.seed + repeat, control);
      row.seconds +=
          std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count() /
          options.repeats;
      runs[repeat] = score_ranking(ranking.nodes, seen, core.size());
      if (row.warnings.empty()) row.warnings = std::move(ranking.warnings);
    }
    std::tie(row.mean.precision_at_core_size, row.deviation.precision_at_core_size) =
        summarize(runs, &Recovery::precision_at_core_size);
    std::tie(row.mean.auprc, row.deviation.auprc) = summarize(runs, &Recovery::auprc);
    report(row);
  }
  Evaluation bound = blank_row(upper_bound_method);
  bound.mean = score_ranking(seen, seen, core.size());
  report(bound);
}

}  // namespace

Contender fixed_ranking(std::string name, std::vector<std::string> labels, const Graph& whole) {
  return {std::move(name), [labels = std::move(labels), whole](const Graph& snapshot, std::uint64_t,
                                                               const Control&) {
            Ranking ranking;
            for (const std::string& label : labels) {
              const auto node = snapshot.find(label);
              if (node || !whole.find(label))
                ranking.nodes.push_back(node.value_or(snapshot.node_count()));
            }
            return ranking;
          }};
}

std::vector<Step> steps_every(const Timeline& timeline, double interval) {
  if (!(interval > 0) || (timeline.end() - timeline.start()) / interval > most_steps) {
    throw InputError(
        "the times span more than a million intervals\nchoose a longer one, or check the unit of "
        "the times");
  }
  const auto events = timeline.events();
  std::vector<Step> steps;
  for (double opening = timeline.start(); opening <= timeline.end();) {
    const std::size_t number = steps.size() + 1;
    const double limit = timeline.start() + static_cast<double>(number) * interval;
    if (limit <= opening) throw InputError("the interval is shorter than the times can tell apart");
    // A row at the limit opens the next interval, so the step then ends a second before it.
    double time = std::min(limit, timeline.end());
    const auto next = std::ranges::lower_bound(events, limit, {}, &Event::time);
    if (next != events.end() && next->time == limit) {
      time = std::max({limit - 1, opening, next == events.begin() ? opening : (next - 1)->time});
    }
    steps.push_back({number, time});
    opening = limit;
  }
  return steps;
}

std::vector<Step> steps_by_quantile(const Timeline& timeline, std::size_t count) {
  if (count == 0 || count > most_steps)
    throw UsageError("the number of steps must be from 1 to a million");
  std::vector<Step> steps;
  for (std::size_t number = 1; number <= count; ++number) {
    steps.push_back(
        {number, timeline.quantile(static_cast<double>(number) / static_cast<double>(count))});
  }
  return steps;
}

void evaluate(const Graph& graph, std::span<const std::string> core, const EvaluateOptions& options,
              const OnEvaluation& report, const Control& control) {
  evaluate_step(graph, {}, core, options, report, control);
}

void evaluate(const Timeline& timeline, std::span<const Step> steps,
              std::span<const std::string> core, const EvaluateOptions& options,
              const OnEvaluation& report, const Control& control) {
  struct Job {
    Step step;
    std::vector<Evaluation> rows;
  };
  ProgressMeter meter(control, "snapshots", steps.size());
  // The bar follows the snapshots. A method's own progress only keeps it moving.
  const Control inner{[&](const Progress&) { meter.report(0); }, control.stop};
  std::size_t next = 0;
  run_pipeline<Job>(
      [&](Job& job) {
        if (next == steps.size()) return false;
        job = {steps[next++], {}};
        return true;
      },
      [&](Job& job) {
        const Graph snapshot = job.step.time ? timeline.snapshot(*job.step.time) : timeline.graph();
        evaluate_step(
            snapshot, job.step, core, options,
            [&](const Evaluation& row) { job.rows.push_back(row); }, inner);
        meter.advance();
      },
      [&](const Job& job) {
        for (const Evaluation& row : job.rows) report(row);
      });
}

}  // namespace umvc
