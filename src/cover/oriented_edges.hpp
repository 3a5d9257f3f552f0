#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "base/buffer.hpp"
#include "umvc/graph/graph.hpp"

namespace umvc {

/// The graph with each edge oriented from its end of higher degree, the *source*, to the other, the
/// *target*. This has nothing to do with the direction of the records. In a graph with a small
/// core, few nodes are the source of any edge. Built once, and shared by all the samplers of a
/// graph.
///
/// Nodes go by their *slots* here. A source's slot is its place among the sources, so that what a
/// sampler knows of them stays in the cache however large the graph is. The other nodes follow.
class OrientedEdges {
 public:
  using Slot = NodeId;

  /// The sources of equally many edges. Within a run, an edge's place gives its source by
  /// arithmetic, so a sampler reads only the targets that it needs, and loops of one length are
  /// predictable.
  struct Run {
    Slot first_source;
    Slot end_source;
    NodeId count;
    std::size_t first_edge;
    std::size_t end_edge;
    const Slot* targets;
    double inverse_count = 1.0 / count;

    std::span<const Slot> targets_of(Slot source) const {
      return {targets + std::size_t{source - first_source} * count, count};
    }
  };

  explicit OrientedEdges(const Graph& graph);
  OrientedEdges(const OrientedEdges&) = delete;
  OrientedEdges& operator=(const OrientedEdges&) = delete;

  Slot source_count() const { return static_cast<Slot>(sources_.size()); }
  Slot slot_count() const { return source_count() + node_count_; }
  bool is_source(Slot slot) const { return slot < source_count(); }
  NodeId node_in(Slot slot) const {
    return is_source(slot) ? sources_[slot] : slot - source_count();
  }
  /// By descending out-degree.
  std::span<const Run> runs() const { return runs_; }
  const Run& run_of(Slot source) const {
    return *std::ranges::upper_bound(runs_, source, {}, &Run::end_source);
  }
  /// The other end of each edge, in the order of the sources.
  std::span<const Slot> targets() const { return targets_; }
  /// For each source, a target that is often free, and then shows that the source must stay.
  std::span<const Slot> witnesses() const { return witnesses_; }

  /// The source of the edge at that place in `targets()`.
  Slot source_of(std::size_t edge) const {
    const Run* run = &runs_[run_of_block_[edge >> block_bits_]];
    while (edge >= run->end_edge) ++run;
    // A quicker division, which the added half makes exact below 2^51.
    const auto place = static_cast<double>(static_cast<std::int64_t>(edge - run->first_edge));
    return run->first_source + static_cast<Slot>((place + 0.5) * run->inverse_count);
  }

 private:
  void form_runs(const Graph& graph, std::span<const std::uint8_t> levels);

  NodeId node_count_;
  int block_bits_;  // 65,536 blocks at most: they fit the cache, and few hold a second run
  Buffer<NodeId> sources_;
  Buffer<Slot> targets_;
  Buffer<Slot> witnesses_;
  std::vector<Run> runs_;
  std::vector<std::uint32_t> run_of_block_;  // the run of each block's first edge
};

}  // namespace umvc
