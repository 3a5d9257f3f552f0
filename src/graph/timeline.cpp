#include "umvc/graph/timeline.hpp"

#include <algorithm>
#include <cmath>
#include <mutex>
#include <utility>

#include "base/bit_set.hpp"
#include "base/quantile.hpp"
#include "base/sort.hpp"
#include "graph/assemble.hpp"
#include "graph/storage.hpp"
#include "umvc/error.hpp"

namespace umvc {

struct Timeline::Rows {
  Rows(std::vector<Event> rows, std::vector<double> loop_times)
      : events(std::move(rows)), times(std::move(loop_times)) {
    const auto is_finite = [](double time) { return std::isfinite(time); };
    if (!std::ranges::all_of(events, is_finite, &Event::time) ||
        !std::ranges::all_of(times, is_finite))
      throw UsageError("a time is not finite");
    if (events.empty() && times.empty()) throw UsageError("a timeline needs at least one time");
    if (!std::ranges::is_sorted(events, {}, &Event::time)) {
      Buffer<Event> scratch;
      radix_sort(std::span(events), scratch,
                 [](const Event& event) { return sort_key(event.time); });
    }
    sort_ties(
        std::span(events), [](const Event& event) { return event.time; },
        [](const Event& a, const Event& b) { return a.edge < b.edge; });
    if (times.empty()) return;
    std::ranges::sort(times);
    const auto loop_count = std::ssize(times);
    times.reserve(times.size() + events.size());
    for (const Event& event : events) times.push_back(event.time);
    std::inplace_merge(times.begin(), times.begin() + loop_count, times.end());
  }

  /// Only snapshots need these, so they are found when the first is cut. This runs on one thread,
  /// since a thread that waited for others here could take up a task that waits for this one.
  void find_new_edges(const Graph& graph) {
    const std::lock_guard lock(mutex);
    if (!new_edges.empty()) return;
    const GraphStorage& storage = storage_of(graph);
    BitSet seen(4 * graph.edge_count());
    for (const auto& [time, edge] : events) {
      const auto [source, target] = edge;
      // The shorter list is the quicker to search. The lowest bit tells the two directions apart.
      const bool is_turned =
          std::pair(graph.degree(target), target) < std::pair(graph.degree(source), source);
      const auto arc = is_turned ? storage.arc_of(target, source) : storage.arc_of(source, target);
      if (!arc) throw UsageError("an event is not an edge of the timeline's graph");
      const std::uint64_t bit = 2 * *arc + (is_turned ? 1 : 0);
      if (seen.contains(bit)) continue;
      seen.insert(bit);
      new_edges.push_back(edge);
      new_edge_times.push_back(time);
    }
  }

  std::vector<Event> events;
  std::vector<double> times;  // of all the rows; empty if those are just the events
  std::mutex mutex;
  std::vector<Edge> new_edges;  // each directed edge at its first time
  std::vector<double> new_edge_times;
};

Timeline::Timeline(Graph graph, std::shared_ptr<Rows> rows)
    : graph_(std::move(graph)), rows_(std::move(rows)) {}

Timeline::Timeline(Graph graph, std::vector<Event> events, std::vector<double> loop_times)
    : Timeline(std::move(graph), std::make_shared<Rows>(std::move(events), std::move(loop_times))) {
  rows_->find_new_edges(graph_);  // it checks the caller's events
}

Timeline timeline_of_own_rows(Graph graph, std::vector<Event> events,
                              std::vector<double> loop_times) {
  return {std::move(graph),
          std::make_shared<Timeline::Rows>(std::move(events), std::move(loop_times))};
}

std::span<const Event> Timeline::events() const { return rows_->events; }

double Timeline::quantile(double share) const {
  const Rows& rows = *rows_;
  return quantile_of(std::max(rows.times.size(), rows.events.size()), share, [&](std::size_t at) {
    return rows.times.empty() ? rows.events[at].time : rows.times[at];
  });
}

Graph Timeline::snapshot(double time) const {
  if (std::isnan(time)) throw UsageError("a time is not a number");
  rows_->find_new_edges(graph_);
  const std::vector<double>& times = rows_->new_edge_times;
  const auto count = std::ranges::upper_bound(times, time) - times.begin();
  return graph_.subgraph(std::span(rows_->new_edges).first(static_cast<std::size_t>(count)));
}

}  // namespace umvc
