#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "base/buffer.hpp"
#include "umvc/graph/graph.hpp"

namespace umvc {

/// Each edge once, filed under its owner: the end of higher degree. In a graph with a small core,
/// few nodes own anything. Built once, and shared by all the samplers of a graph.
///
/// Nodes go by their slots here. An owner's slot is its place among the owners, so that what a
/// sampler knows of them stays in the cache however large the graph is. The other nodes follow.
class OwnedEdges {
 public:
  using Slot = NodeId;

  /// The owners of equally many edges. Within a run, an edge's place gives its owner by arithmetic,
  /// so a sampler reads only the targets that it needs, and loops of one length are predictable.
  struct Run {
    Slot first_owner;
    Slot end_owner;
    NodeId count;
    std::size_t first_edge;
    std::size_t end_edge;
    const Slot* targets;
    double inverse_count = 1.0 / count;

    std::span<const Slot> targets_of(Slot owner) const {
      return {targets + std::size_t{owner - first_owner} * count, count};
    }
  };

  explicit OwnedEdges(const Graph& graph);
  OwnedEdges(const OwnedEdges&) = delete;
  OwnedEdges& operator=(const OwnedEdges&) = delete;

  Slot owner_count() const { return static_cast<Slot>(owners_.size()); }
  Slot slot_count() const { return owner_count() + node_count_; }
  bool is_owner(Slot slot) const { return slot < owner_count(); }
  NodeId node_in(Slot slot) const { return is_owner(slot) ? owners_[slot] : slot - owner_count(); }
  /// Those that own most come first.
  std::span<const Run> runs() const { return runs_; }
  const Run& run_of(Slot owner) const {
    return *std::ranges::upper_bound(runs_, owner, {}, &Run::end_owner);
  }
  /// The other end of each edge, in the order of the owners.
  std::span<const Slot> targets() const { return targets_; }
  /// For each owner, a target that is often free, and so settles it with no look at the rest.
  std::span<const Slot> witnesses() const { return witnesses_; }

  /// The owner of the edge at that place in `targets()`.
  Slot owner_of(std::size_t edge) const {
    const Run* run = &runs_[run_of_block_[edge >> block_bits_]];
    while (edge >= run->end_edge) ++run;
    // A quicker division, which the added half makes exact below 2^51.
    const auto place = static_cast<double>(static_cast<std::int64_t>(edge - run->first_edge));
    return run->first_owner + static_cast<Slot>((place + 0.5) * run->inverse_count);
  }

 private:
  void form_runs(const Graph& graph, std::span<const std::uint8_t> levels);

  NodeId node_count_;
  int block_bits_;  // 65,536 blocks at most: they fit the cache, and few hold a second run
  Buffer<NodeId> owners_;
  Buffer<Slot> targets_;
  Buffer<Slot> witnesses_;
  std::vector<Run> runs_;
  std::vector<std::uint32_t> run_of_block_;  // the run of each block's first edge
};

}  // namespace umvc
