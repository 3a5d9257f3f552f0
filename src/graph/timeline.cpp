#include "umvc/graph/timeline.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>

#include "base/bit_set.hpp"
#include "base/quantile.hpp"
#include "umvc/error.hpp"

namespace umvc {

Timeline::Timeline(Graph graph, std::vector<Event> events, std::vector<double> loop_times)
    : graph_(std::move(graph)), events_(std::move(events)), times_(std::move(loop_times)) {
  const auto is_finite = [](double time) { return std::isfinite(time); };
  if (!std::ranges::all_of(events_, is_finite, &Event::time) ||
      !std::ranges::all_of(times_, is_finite))
    throw UsageError("a time is not finite");
  std::ranges::sort(events_, [](const Event& a, const Event& b) {
    return std::tie(a.time, a.edge) < std::tie(b.time, b.edge);
  });
  std::ranges::sort(times_);
  const auto loop_count = static_cast<std::ptrdiff_t>(times_.size());
  BitSet seen(2 * graph_.edge_count());
  for (const auto& [time, edge] : events_) {
    if (!graph_.has_edge(edge.source, edge.target)) {
      throw UsageError("an event is not an edge of the timeline's graph");
    }
    times_.push_back(time);
    const auto neighbors = graph_.neighbors(edge.source);
    const auto place = std::ranges::lower_bound(neighbors, edge.target) - neighbors.begin();
    const std::uint64_t arc = graph_.first_arc(edge.source) + static_cast<std::uint64_t>(place);
    if (seen.contains(arc)) continue;
    seen.insert(arc);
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
