#include "umvc/graph/timeline.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/bit_set.hpp"
#include "base/quantile.hpp"
#include "base/sort.hpp"
#include "graph/storage.hpp"
#include "umvc/error.hpp"

namespace umvc {

Timeline::Timeline(Graph graph, std::vector<Event> events, std::vector<double> loop_times)
    : graph_(std::move(graph)), events_(std::move(events)), times_(std::move(loop_times)) {
  const auto is_finite = [](double time) { return std::isfinite(time); };
  if (!std::ranges::all_of(events_, is_finite, &Event::time) ||
      !std::ranges::all_of(times_, is_finite))
    throw UsageError("a time is not finite");
  if (!std::ranges::is_sorted(events_, {}, &Event::time)) {
    Buffer<Event> scratch;
    radix_sort(std::span(events_), scratch,
               [](const Event& event) { return sort_key(event.time); });
  }
  sort_ties(
      std::span(events_), [](const Event& event) { return event.time; },
      [](const Event& a, const Event& b) { return a.edge < b.edge; });
  std::ranges::sort(times_);
  const auto loop_count = static_cast<std::ptrdiff_t>(times_.size());
  const GraphStorage& storage = storage_of(graph_);
  Buffer<std::uint64_t> arcs(events_.size());
  parallel_each(events_.size(), [&](std::size_t at) {
    for (const auto end : {&Edge::source, &Edge::target})
      __builtin_prefetch(&storage.offsets[std::min(
          events_[std::min(at + 16, events_.size() - 1)].edge.*end, graph_.node_count())]);
    const auto [source, target] = events_[at].edge;
    // The shorter list is the quicker to search. The lowest bit tells the two directions apart.
    const bool is_turned =
        std::pair(graph_.degree(target), target) < std::pair(graph_.degree(source), source);
    const auto arc = is_turned ? storage.arc_of(target, source) : storage.arc_of(source, target);
    if (!arc) throw UsageError("an event is not an edge of the timeline's graph");
    arcs[at] = 2 * *arc + (is_turned ? 1 : 0);
  });
  BitSet seen(4 * graph_.edge_count());
  times_.reserve(times_.size() + events_.size());
  for (std::size_t at = 0; at < events_.size(); ++at) {
    const auto& [time, edge] = events_[at];
    times_.push_back(time);
    if (seen.contains(arcs[at])) continue;
    seen.insert(arcs[at]);
    new_edges_.push_back(edge);
    new_edge_times_.push_back(time);
  }
  if (times_.empty()) throw UsageError("a timeline needs at least one time");
  std::inplace_merge(times_.begin(), times_.begin() + loop_count, times_.end());
}

double Timeline::quantile(double share) const {
  return quantile_of(times_.size(), share, [&](std::size_t at) { return times_[at]; });
}

Graph Timeline::snapshot(double time) const {
  if (std::isnan(time)) throw UsageError("a time is not a number");
  const auto count = std::ranges::upper_bound(new_edge_times_, time) - new_edge_times_.begin();
  return graph_.subgraph(std::span(new_edges_).first(static_cast<std::size_t>(count)));
}

}  // namespace umvc
