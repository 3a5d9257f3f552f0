#include "cover/owned_edges.hpp"

#include <algorithm>
#include <bit>

#include "base/bit_set.hpp"
#include "base/parallel.hpp"
#include "base/sort.hpp"

namespace umvc {
namespace {

/// The degree in one byte: exact below 16, then with eight steps to each doubling. Any choice of
/// owners gives the same covers, and a byte a node keeps the comparisons in the cache.
std::uint8_t coarse_degree(NodeId degree) {
  const int dropped = std::max(0, static_cast<int>(std::bit_width(degree)) - 4);
  return static_cast<std::uint8_t>(8 * static_cast<NodeId>(dropped) + (degree >> dropped));
}

/// Of an edge's two ends, the one with the higher standing owns it.
std::uint64_t standing(std::span<const std::uint8_t> levels, NodeId node) {
  return std::uint64_t{levels[node]} << 32 | node;
}

struct Owner {
  NodeId node;
  NodeId count;
};

/// By descending count.
Buffer<Owner> find_owners(const Graph& graph, std::span<const std::uint8_t> levels) {
  constexpr NodeId part_size = 8192;
  std::vector<std::vector<Owner>> parts((graph.node_count() + part_size - 1) / part_size);
  parallel_for(parts.size(), [&](std::size_t part) {
    const auto first = static_cast<NodeId>(part * part_size);
    const NodeId end = std::min(graph.node_count(), first + part_size);
    const NodeId* const last_arc = &graph.neighbors(end - 1).back();
    for (NodeId node = first; node < end; ++node) {
      const std::uint64_t own = standing(levels, node);
      NodeId count = 0;
      for (const NodeId& neighbor : graph.neighbors(node)) {
        __builtin_prefetch(
            &levels[(&neighbor)[std::min<std::ptrdiff_t>(24, last_arc - &neighbor)]]);
        count += standing(levels, neighbor) < own ? 1U : 0U;
      }
      if (count > 0) parts[part].push_back({node, count});
    }
  });
  Buffer<Owner> owners;
  for (const auto& part : parts) owners.insert(owners.end(), part.begin(), part.end());
  Buffer<Owner> scratch;
  radix_sort(std::span(owners), scratch, [](const Owner& owner) { return ~owner.count; });
  return owners;
}

}  // namespace

void OwnedEdges::form_runs(const Graph& graph, std::span<const std::uint8_t> levels) {
  std::size_t edges = 0;
  for (const auto [node, count] : find_owners(graph, levels)) {
    if (runs_.empty() || runs_.back().count != count)
      runs_.push_back({owner_count(), 0, count, edges, 0, targets_.data() + edges});
    owners_.push_back(node);
    edges += count;
    runs_.back().end_owner = owner_count();
    runs_.back().end_edge = edges;
    run_of_block_.resize(((edges - 1) >> block_bits_) + 1,
                         static_cast<std::uint32_t>(runs_.size() - 1));
  }
}

OwnedEdges::OwnedEdges(const Graph& graph)
    : node_count_(graph.node_count()),
      block_bits_(static_cast<int>(std::bit_width(graph.edge_count() / 65536))),
      targets_(graph.edge_count()) {
  Buffer<std::uint8_t> levels(node_count_);
  parallel_each(node_count_,
                [&](NodeId node) { levels[node] = coarse_degree(graph.degree(node)); });
  form_runs(graph, levels);

  BitSet owns(node_count_);
  Buffer<Slot> owner_slots(node_count_);  // set for the owners alone
  for (Slot slot = 0; slot < owner_count(); ++slot) {
    owns.insert(owners_[slot]);
    owner_slots[owners_[slot]] = slot;
  }
  witnesses_.resize(owner_count());
  const auto fill = [&, first_other = owner_count()](Slot slot) {
    const Run& run = run_of(slot);
    Slot* next = targets_.data() + (run.targets_of(slot).data() - targets_.data());
    const std::uint64_t own = standing(levels, owners_[slot]);
    const auto neighbors = graph.neighbors(owners_[slot]);
    for (std::size_t at = 0; at < neighbors.size(); ++at) {
      if (at + 16 < neighbors.size()) owns.prefetch(neighbors[at + 16]);
      const NodeId other = neighbors[at];
      if (!owns.contains(other)) {
        *next++ = first_other + other;
      } else if (standing(levels, other) < own) {
        *next++ = owner_slots[other];
      }
    }
    const std::span<const Slot> targets = run.targets_of(slot);
    witnesses_[slot] = std::ranges::min(targets.first(std::min<std::size_t>(targets.size(), 16)),
                                        {}, [&](Slot target) { return levels[node_in(target)]; });
  };
  parallel_each(owner_count(), fill, 256);
}

}  // namespace umvc
