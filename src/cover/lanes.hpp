// The fast sampler: many random minimal covers at once, with one bit (a *lane*) for each cover in a
// mask for each node. A few passes over one shuffled list of the edges serve all the lanes, so the
// cost follows the number of edges and not the size of the covers.
//
// Matching. The passes offer each edge to a random 1/64 of the lanes, then 1/32, and so on up to
// all. A lane takes an offered edge if both ends are free. It thus orders the edges by their first
// offer and then by the shuffle, which is a uniformly random order. Every other pass runs
// backwards, which cancels most of what the lanes have in common.
//
// Pruning. A node with a free neighbour stays. Order matters only between two undecided neighbours.
// Each node gets a random turn in each lane, and in each round those that wait for no neighbour
// leave.
//
// So each cover has exactly the distribution of Benson and Kleinberg's algorithm. Different covers
// are not quite independent.
#pragma once

#include "umvc/cover/cover.hpp"

namespace umvc {

CoverCounts count_covers_in_lanes(const Graph& graph, const SampleOptions& options,
                                  const Control& control);

/// The covers themselves, each in ascending order, for the tests.
std::vector<std::vector<NodeId>> covers_in_lanes(const Graph& graph, const SampleOptions& options);

/// About how many nanoseconds of one core each sampler would take. It costs a pass over the nodes.
struct SamplerCosts {
  SamplerCosts(const Graph& graph, std::uint32_t covers);

  /// Whether the fast sampler would save more than so many seconds.
  bool fast_saves(double seconds) const { return exact - fast > 1e9 * seconds; }

  double exact = 0;
  double fast = 0;
};

}  // namespace umvc
