#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "graph/edge_store.hpp"
#include "graph/label_table.hpp"
#include "umvc/graph/timeline.hpp"

namespace umvc {

/// Rows whose ends are still tokens of a `LabelTable`.
struct TokenRows {
  EdgeStore edges;
  std::vector<Event> events;  ///< Every row again, when times are kept.
  std::size_t next_thinning = std::size_t{1} << 20;
  bool has_thinned_events = false;

  /// Keeps only the first and the last event of each edge, if there are many and that drops most.
  void thin_events();
};

struct Assembly {
  Graph graph;
  std::optional<Timeline> timeline;
  std::uint64_t isolated_nodes = 0;
};

/// For events that the graph was built from, which need no check.
Timeline timeline_of_own_rows(Graph graph, std::vector<Event> events,
                              std::vector<double> loop_times);

/// Turns rows into a graph. It frees the table and the rows as early as it can, which sets the
/// peak memory of a run.
Assembly assemble(std::unique_ptr<LabelTable> table, TokenRows rows, bool keep_directions,
                  bool is_undirected = false);

}  // namespace umvc
