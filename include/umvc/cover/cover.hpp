#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "umvc/control.hpp"
#include "umvc/graph/graph.hpp"
#include "umvc/unpacking.hpp"

namespace umvc {

/// The matching found by taking the edges in a uniformly random order, and keeping each that has
/// neither end matched. Its nodes are a cover of at most twice the minimum size.
std::vector<Edge> random_maximal_matching(const Graph& graph, std::uint64_t seed = 1);

/// Drops redundant nodes from `cover`, in random order, until it is minimal. Returns them in
/// ascending order.
///
/// A node is redundant when all its neighbours are in the cover. Dropping one never makes another
/// redundant, so one pass is enough. Costs at most the sum of the cover's degrees.
std::vector<NodeId> prune_to_minimal(const Graph& graph, std::span<const NodeId> cover,
                                     std::uint64_t seed = 1);

/// A random maximal matching's nodes, pruned in random order: one of UMVC's covers, in ascending
/// order.
std::vector<NodeId> random_minimal_cover(const Graph& graph, std::uint64_t seed = 1);

/// Each cover has the paper's distribution with either sampler.
enum class Sampler {
  exact,  ///< Independent covers. The cost of each follows its size.
  fast,   ///< Many covers at once, which are slightly correlated. The cost follows the edges.
};

struct SampleOptions {
  std::uint32_t covers = 300;
  std::uint64_t seed = 1;
  Sampler sampler = Sampler::exact;  ///< Only `count_minimal_covers` has a choice.
};

template <>
inline constexpr auto unpacked_members<SampleOptions> = std::tuple(&SampleOptions::covers,
                                                                   &SampleOptions::seed);

struct CoverCounts {
  std::vector<std::uint32_t> counts;  ///< For each node, how many of the covers hold it.
  NodeId union_size = 0;
  std::uint32_t late_covers = 0;  ///< The last tenth of the covers, rounded up.
  NodeId late_nodes = 0;          ///< The nodes that only those covers hold.
};

/// Draws random minimal covers in parallel, and counts how often each node is in one.
CoverCounts count_minimal_covers(const Graph& graph, const SampleOptions& options = {},
                                 const Control& control = {});

}  // namespace umvc
