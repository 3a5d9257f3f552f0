// Signs that a fitted core is too small or too large, which the model that fitted it cannot see.
#pragma once

#include <span>

#include "umvc/graph/graph.hpp"

namespace umvc {

struct CoreShape {
  /// The members are the nodes whose chance is at least `least_chance`.
  CoreShape(const Graph& graph, std::span<const float> chances, float least_chance);

  /// Of the contacts of quiet members, the share that are members too. One contact of each is left
  /// out, since a member with no outside contact is seldom found.
  double quiet_inner_share = 0;
  /// The busiest member's share of the core's edge ends.
  double busiest_share = 0;
  /// The outsiders with two or more contacts that no member has.
  double overlooked = 0;
  /// The expected members who have no outside contact, or only an edge that touches no other.
  double dispensable = 0;
};

}  // namespace umvc
