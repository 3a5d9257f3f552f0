// Scoring rankings against a known core. `Data` is `Graph` or `Messages`.
#pragma once

#include <chrono>
#include <cmath>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "base/parallel.hpp"
#include "base/progress.hpp"
#include "umvc/eval/evaluate.hpp"
#include "umvc/eval/external.hpp"

namespace umvc {

template <class Data>
struct Contest {
  struct Entry {
    std::string name;
    std::function<Ranking(const Data& snapshot, std::uint64_t seed, const Control& control)> rank;
  };
  std::vector<Entry> contenders{};
  std::uint32_t repeats = 1;
  std::uint64_t seed = 1;
};

inline std::uint64_t record_count(const Graph& graph) { return graph.edge_count(); }
inline std::uint64_t record_count(const Messages& messages) { return messages.message_count(); }

/// The mean and the sample standard deviation.
std::pair<double, double> mean_and_deviation(const std::vector<Recovery>& runs,
                                             double Recovery::*metric);

/// Throws `UsageError` if a label comes twice. `list` names the list.
void check_distinct(std::span<const std::string> labels, std::string_view list);

/// The main addresses of the nodes, each once, where the ranking has joined addresses.
std::vector<NodeId> distinct_people(const Ranking& ranking, std::span<const NodeId> nodes);

/// See `fixed_ranking`. Labels that `whole` lacks get ids that no node has.
template <class Data>
auto rank_by_list(std::vector<std::string> labels, const Data& whole) {
  check_distinct(labels, "ranking");
  return [labels = std::move(labels), whole](const Data& snapshot, std::uint64_t, const Control&) {
    Ranking ranking;
    NodeId stranger = snapshot.node_count();
    for (const std::string& label : labels) {
      const auto node = snapshot.find(label);
      if (node || !whole.find(label)) ranking.nodes.push_back(node ? *node : stranger++);
    }
    return ranking;
  };
}

/// The F1 of the nodes above the ranking's cut, if it has one.
std::optional<double> f1_of_cut(const Ranking& ranking, std::span<const NodeId> members);

/// Fills in a row's scores and time. `seen` are the members in `data`, of `listed` in all.
template <class Data>
void score_contender(const Data& data, const typename Contest<Data>::Entry& contender,
                     std::span<const NodeId> seen, std::size_t listed, const Contest<Data>& options,
                     const Control& control, Evaluation& row) {
  std::vector<Recovery> runs(options.repeats);
  for (std::uint32_t repeat = 0; repeat < options.repeats && data.node_count() > 0; ++repeat) {
    const auto start = std::chrono::steady_clock::now();
    Ranking ranking = contender.rank(data, options.seed + repeat, control);
    row.seconds += std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count() /
                   options.repeats;
    const std::vector<NodeId> people = distinct_people(ranking, seen);
    runs[repeat] = score_ranking(ranking.nodes, people, listed - (seen.size() - people.size()));
    if (const auto f1 = f1_of_cut(ranking, people))
      row.f1 = row.f1.value_or(0) + *f1 / options.repeats;
    if (row.warnings.empty()) row.warnings = std::move(ranking.warnings);
  }
  std::tie(row.mean.precision_at_core_size, row.deviation.precision_at_core_size) =
      mean_and_deviation(runs, &Recovery::precision_at_core_size);
  std::tie(row.mean.auprc, row.deviation.auprc) = mean_and_deviation(runs, &Recovery::auprc);
}

/// Reports a row for each contender, and then the upper bound.
template <class Data>
void score_step(const Data& data, Step step, std::span<const std::string> core,
                const Contest<Data>& options, const OnEvaluation& report, const Control& control) {
  if (core.empty() || options.repeats == 0)
    throw UsageError("an evaluation needs a core and at least one repeat");
  check_distinct(core, "core");
  std::vector<NodeId> seen;
  for (const std::string& label : core) {
    if (const auto node = data.find(label)) seen.push_back(*node);
  }
  const auto blank_row = [&](const std::string& method) {
    return Evaluation{step, method, {}, {}, data.node_count(), record_count(data), seen.size()};
  };
  for (const auto& contender : options.contenders) {
    Evaluation row = blank_row(contender.name);
    try {
      score_contender(data, contender, seen, core.size(), options, control, row);
    } catch (const MethodError& error) {
      row.error = error.what();
      row.mean = row.deviation = {NAN, NAN};
      row.seconds = NAN;
    }
    report(row);
  }
  Evaluation bound = blank_row(upper_bound_method);
  bound.mean = score_ranking(seen, seen, core.size());
  report(bound);
}

/// The same for snapshots, which run in parallel.
template <class Data, class SomeTimeline>
void score_steps(const Data& whole, const SomeTimeline& timeline, std::span<const Step> steps,
                 std::span<const std::string> core, const Contest<Data>& options,
                 const OnEvaluation& report, const Control& control) {
  struct Scoring {
    Step step;
    std::vector<Evaluation> rows;
  };
  ProgressMeter meter(control, "snapshots", steps.size());
  // The bar follows the snapshots. A method's own progress only keeps it moving.
  const Control inner{[&](const Progress&) { meter.report(0); }, control.stop};
  std::size_t next = 0;
  run_pipeline<Scoring>(
      [&](Scoring& job) {
        if (next == steps.size()) return false;
        job = {steps[next++], {}};
        return true;
      },
      [&](Scoring& job) {
        const Data snapshot = job.step.time ? timeline.snapshot(*job.step.time) : whole;
        score_step(
            snapshot, job.step, core, options,
            [&](const Evaluation& row) { job.rows.push_back(row); }, inner);
        meter.advance();
      },
      [&](const Scoring& job) {
        for (const Evaluation& row : job.rows) report(row);
      });
}

}  // namespace umvc
