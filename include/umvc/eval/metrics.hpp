#pragma once

#include <cstddef>
#include <span>

#include "umvc/graph/graph.hpp"

namespace umvc {

struct Recovery {
  double precision_at_core_size = 0;  ///< Core nodes among the first K, over K.
  double auprc = 0;  ///< The sum of the precision at each core node's rank, over K.
};

/// Scores a ranking of distinct nodes against the core's nodes. `core_listed` is K, the length of
/// the whole core list, so that members with no edge count as misses.
///
/// Throws `UsageError` if either list holds a node twice.
Recovery score_ranking(std::span<const NodeId> ranking, std::span<const NodeId> core,
                       std::size_t core_listed);

}  // namespace umvc
