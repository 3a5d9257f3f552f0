#pragma once

#include <memory>
#include <span>
#include <vector>

#include "umvc/graph/graph.hpp"

namespace umvc {

/// One row of a log. Times are in seconds.
struct Event {
  double time;
  Edge edge;
};

/// A graph with the time of each of its rows, from which earlier states of the graph are cut.
class Timeline {
 public:
  /// `events` are edges of `graph`, in any order. `loop_times` are the times of rows that gave no
  /// edge; they count towards the span and the quantiles. There must be at least one time, and each
  /// must be finite.
  Timeline(Graph graph, std::vector<Event> events, std::vector<double> loop_times = {});

  const Graph& graph() const { return graph_; }
  /// By time, then by edge.
  std::span<const Event> events() const;

  double start() const { return quantile(0); }
  double end() const { return quantile(1); }
  /// The quantile of all rows' times, with linear interpolation; `share` is in [0, 1].
  double quantile(double share) const;

  /// The graph of the rows up to and including `time`.
  Graph snapshot(double time) const;

 private:
  struct Rows;
  friend Timeline timeline_of_own_rows(Graph graph, std::vector<Event> events,
                                       std::vector<double> loop_times);
  Timeline(Graph graph, std::shared_ptr<Rows> rows);

  Graph graph_;
  std::shared_ptr<Rows> rows_;
};

}  // namespace umvc
