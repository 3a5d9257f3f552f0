#include "cover/oriented_edges.hpp"

#include <algorithm>
#include <bit>

#include "base/bit_set.hpp"
#include "base/parallel.hpp"
#include "base/sort.hpp"

namespace umvc {
namespace {

/// The degree in one byte: exact below 16, then with eight steps to each doubling. Any
/// orientation gives the same covers, and a byte a node keeps the comparisons in the cache.
std::uint8_t coarse_degree(NodeId degree) {
  const int dropped = std::max(0, static_cast<int>(std::bit_width(degree)) - 4);
  return static_cast<std::uint8_t>(8 * static_cast<NodeId>(dropped) + (degree >> dropped));
}

/// Of an edge's two ends, the one with the higher standing is its source.
std::uint64_t standing(std::span<const std::uint8_t> levels, NodeId node) {
  return std::uint64_t{levels[node]} << 32 | node;
}

struct Source {
  NodeId node;
  NodeId count;
};

/// By descending count.
Buffer<Source> find_sources(const Graph& graph, std::span<const std::uint8_t> levels) {
  constexpr NodeId part_size = 8192;
  std::vector<std::vector<Source>> parts((graph.node_count() + part_size - 1) / part_size);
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
  Buffer<Source> sources;
  for (const auto& part : parts) sources.insert(sources.end(), part.begin(), part.end());
  Buffer<Source> scratch;
  radix_sort(std::span(sources), scratch, [](const Source& source) { return ~source.count; });
  return sources;
}

}  // namespace

void OrientedEdges::form_runs(const Graph& graph, std::span<const std::uint8_t> levels) {
  std::size_t edges = 0;
  for (const auto [node, count] : find_sources(graph, levels)) {
    if (runs_.empty() || runs_.back().count != count)
      runs_.push_back({source_count(), 0, count, edges, 0, targets_.data() + edges});
    sources_.push_back(node);
    edges += count;
    runs_.back().end_source = source_count();
    runs_.back().end_edge = edges;
    run_of_block_.resize(((edges - 1) >> block_bits_) + 1,
                         static_cast<std::uint32_t>(runs_.size() - 1));
  }
}

OrientedEdges::OrientedEdges(const Graph& graph)
    : node_count_(graph.node_count()),
      block_bits_(static_cast<int>(std::bit_width(graph.edge_count() / 65536))),
      targets_(graph.edge_count()) {
  Buffer<std::uint8_t> levels(node_count_);
  parallel_each(node_count_,
                [&](NodeId node) { levels[node] = coarse_degree(graph.degree(node)); });
  form_runs(graph, levels);

  BitSet is_source(node_count_);
  Buffer<Slot> source_slots(node_count_);  // set for the sources alone
  for (Slot slot = 0; slot < source_count(); ++slot) {
    is_source.insert(sources_[slot]);
    source_slots[sources_[slot]] = slot;
  }
  witnesses_.resize(source_count());
  const auto fill = [&, first_other = source_count()](Slot slot) {
    const Run& run = run_of(slot);
    Slot* next = targets_.data() + (run.targets_of(slot).data() - targets_.data());
    const std::uint64_t own = standing(levels, sources_[slot]);
    const auto neighbors = graph.neighbors(sources_[slot]);
    for (std::size_t at = 0; at < neighbors.size(); ++at) {
      if (at + 16 < neighbors.size()) is_source.prefetch(neighbors[at + 16]);
      const NodeId other = neighbors[at];
      if (!is_source.contains(other)) {
        *next++ = first_other + other;
      } else if (standing(levels, other) < own) {
        *next++ = source_slots[other];
      }
    }
    const std::span<const Slot> targets = run.targets_of(slot);
    witnesses_[slot] = std::ranges::min(targets.first(std::min<std::size_t>(targets.size(), 16)),
                                        {}, [&](Slot target) { return levels[node_in(target)]; });
  };
  parallel_each(source_count(), fill, 256);
}

}  // namespace umvc
