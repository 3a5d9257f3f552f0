#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "umvc/graph/graph.hpp"
#include "umvc/graph/timeline.hpp"

namespace umvc {

struct BuildOptions {
  bool keep_directions = false;
};

/// Makes a graph from pairs of labels. Repeats and reversed pairs merge, and self-loops drop.
class GraphBuilder {
 public:
  explicit GraphBuilder(const BuildOptions& options = {});
  GraphBuilder(GraphBuilder&& other) noexcept;
  GraphBuilder& operator=(GraphBuilder&& other) noexcept;
  ~GraphBuilder();

  void add_edge(std::string_view source, std::string_view target);

  /// Returns the graph, and leaves the builder empty.
  Graph build();

 private:
  struct State;
  State& state();

  BuildOptions options_;
  std::unique_ptr<State> state_;
};

/// A graph made from columns, with the way back to the caller's values.
template <class Value>
struct BuiltGraph {
  Graph graph;
  std::optional<Timeline> timeline;  ///< If there were times.
  std::vector<Value> values;         ///< For each node id, the value that stood in the columns.
};

/// Makes a graph from whole columns, on all threads. A number's label is its decimal spelling, so
/// the graph equals that of a file with the same rows. `times` is empty, or has seconds for each
/// row.
///
/// Throws `UsageError` for columns of different lengths, and for a time that is not finite.
BuiltGraph<std::int64_t> build_graph(std::span<const std::int64_t> sources,
                                     std::span<const std::int64_t> targets,
                                     std::span<const double> times = {},
                                     const BuildOptions& options = {});
BuiltGraph<std::string> build_graph(std::span<const std::string> sources,
                                    std::span<const std::string> targets,
                                    std::span<const double> times = {},
                                    const BuildOptions& options = {});

}  // namespace umvc
