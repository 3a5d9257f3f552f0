#pragma once

#include <cstdint>
#include <vector>

#include "umvc/control.hpp"
#include "umvc/graph/graph.hpp"
#include "umvc/unpacking.hpp"

namespace umvc {

struct SearchOptions {
  double time_limit = 60;  ///< In seconds.
  bool exact = true;       ///< False leaves out the search, which may take exponential time.
  std::uint64_t seed = 1;  ///< Chooses among equally good answers.
};

/// Why an exact search ended.
enum class SearchEnd {
  finished,
  not_run,
  stopped,  ///< At the caller's request.
  time_limit,
  size_limit,  ///< What the reductions left is too large to search, in any time.
};

struct MinimumCover {
  std::vector<NodeId> nodes;  ///< The smallest cover found. It is minimal, and in ascending order.
  NodeId lower_bound = 0;     ///< No cover is smaller.
  SearchEnd search_end = SearchEnd::finished;

  bool is_proved() const { return nodes.size() == lower_bound; }
};

template <>
inline constexpr auto unpacked_members<MinimumCover> = std::tuple(&MinimumCover::nodes,
                                                                  &MinimumCover::lower_bound);

/// A smallest vertex cover, by reductions, local search, and branch and bound (after Akiba and
/// Iwata, 2016). At the time limit, or when asked to stop, it returns the best that it has.
MinimumCover minimum_cover(const Graph& graph, const SearchOptions& options = {},
                           const Control& control = {});

}  // namespace umvc
