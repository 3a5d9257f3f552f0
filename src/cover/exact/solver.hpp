#pragma once

#include <cstddef>
#include <optional>
#include <span>

#include "cover/exact/deadline.hpp"
#include "cover/exact/instance.hpp"

namespace umvc {

struct Solution {
  Nodes cover;
  std::size_t lower_bound = 0;
};

struct Goal {
  std::span<const NodeId> taken{};  ///< Nodes that the cover must hold.
  bool may_branch = true;
  /// If set, stop as soon as it is known whether a cover of so many nodes exists.
  std::optional<std::size_t> size_to_decide{};
  bool wants_cover = true;  ///< If not, only the lower bound is found, with no branching.
};

/// The smallest cover that it can find by the deadline, and a lower bound that is always true.
Solution solve(const Instance& instance, const Goal& goal, const Deadline& deadline);

/// A quick lower bound on the size of a vertex cover. Unless a large part of the graph resists the
/// reductions, it is that of `minimum_cover` with no exact search.
NodeId cover_lower_bound(const Graph& graph, std::uint64_t seed, const Control& control);

}  // namespace umvc
