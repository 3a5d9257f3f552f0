// The part of the graph that is still in question. Most hubs are core beyond doubt. Their edges
// then say nothing about anyone else, and are left out. Most other nodes are left with no edge, and
// all those of one kind share a place. In a large log, under a hundredth of the graph remains.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "rank/posterior/kinds.hpp"

namespace umvc::posterior {

struct Place {
  std::uint32_t kind;
  NodeId node;         ///< One of its nodes.
  NodeId count;        ///< How many nodes share it.
  float settled_odds;  ///< The log-odds of a node that is settled as core; 0 for the others.
  std::uint32_t first_arc;
  std::uint32_t end_arc;
};

/// The places are in the order in which messages are passed: by kind, and then by the seeded hash
/// of the label, so that no result follows the ids.
struct Layout {
  /// `settled` has the log-odds of each node that is settled as core, and 0 for the others.
  Layout(const Graph& graph, const Kinds& all_kinds, std::span<const float> settled,
         std::uint64_t seed);

  const Kind& kind_of(const Place& place) const { return kinds.list[place.kind]; }

  const Kinds& kinds;
  Buffer<Place> places;
  Buffer<std::uint32_t> place_of;
  Buffer<std::uint32_t> reverse;  ///< For each arc, the arc back.
};

}  // namespace umvc::posterior
