#include "graph/storage.hpp"

#include <bit>
#include <memory>
#include <utility>

#include "base/parallel.hpp"
#include "base/sort.hpp"

namespace umvc {
namespace {

// An arc packs (node, neighbour, whether the row ran from the neighbour), so that sorting arcs
// brings each adjacency list into order with the two directions of an edge side by side.
using Arc = std::uint64_t;

Arc pack(NodeId node, NodeId neighbor, bool incoming) {
  return Arc{node} << 32 | Arc{neighbor} << 1 | Arc{incoming};
}
NodeId node_of(Arc arc) { return static_cast<NodeId>(arc >> 32); }
NodeId neighbor_of(Arc arc) { return static_cast<NodeId>(arc) >> 1; }

/// Returns where the last list ends.
std::uint64_t write_lists(std::span<const Arc> arcs, std::uint64_t end, GraphStorage& storage) {
  std::uint64_t* const offsets = storage.offsets.data();
  NodeId* const neighbors = storage.neighbors.data();
  Direction* const directions = storage.has_directions ? storage.directions.data() : nullptr;
  RowCounts* const counts = storage.row_counts.empty() ? nullptr : storage.row_counts.data();
  Arc previous = ~Arc{0};
  unsigned ways = 0;
  for (const Arc arc : arcs) {
    const bool is_new = (arc ^ previous) > 1;
    end += is_new ? 1 : 0;
    previous = arc;
    neighbors[end - 1] = neighbor_of(arc);
    offsets[node_of(arc) + 1] = end;
    if (directions != nullptr) {
      ways = (is_new ? 0 : ways) | 1U << (arc & 1);
      directions[end - 1] = static_cast<Direction>(ways);
    }
    if (counts != nullptr) {
      if (is_new) counts[end - 1] = {0, 0};
      ++((arc & 1) == 0 ? counts[end - 1].out : counts[end - 1].in);
    }
  }
  return end;
}

/// Deals the arcs into buckets of 2^shift nodes, one slice of the rows at a time, so that the rows
/// and the arcs are never both whole in memory.
std::vector<Buckets<Arc>> deal_arcs(EdgeStore edges, std::size_t bucket_count, int shift,
                                    bool keep_directions) {
  constexpr std::size_t slice_blocks = 32;
  std::vector<Buckets<Arc>> slices;
  for (std::size_t first = 0; first < edges.block_count(); first += slice_blocks) {
    const std::size_t count = std::min(slice_blocks, edges.block_count() - first);
    slices.push_back(deal_into_buckets<Arc>(
        count, bucket_count,
        [&edges, first, shift, keep_directions](std::size_t block, const auto& emit) {
          for (const auto [source, target] : edges.block(first + block)) {
            if (source == target) continue;
            emit(source >> shift, pack(source, target, false));
            emit(target >> shift, pack(target, source, keep_directions));
          }
        }));
    for (std::size_t block = first; block < first + count; ++block) edges.release_block(block);
  }
  return slices;
}

/// Each bucket's lists were written from its start, and repeats left a gap after them.
void close_gaps(std::span<const std::uint64_t> starts, std::span<const std::uint64_t> ends,
                int shift, GraphStorage& storage) {
  std::uint64_t total = 0;
  for (std::size_t bucket = 0; bucket < ends.size(); ++bucket) {
    const std::uint64_t gap = starts[bucket] - total;
    total = ends[bucket] - gap;
    if (gap == 0) continue;
    const auto slide = [&](auto* items) {
      std::copy(items + starts[bucket], items + ends[bucket], items + starts[bucket] - gap);
    };
    slide(storage.neighbors.data());
    if (storage.has_directions) slide(storage.directions.data());
    if (!storage.row_counts.empty()) slide(storage.row_counts.data());
    const std::size_t end = std::min(((bucket + 1) << shift) + 1, storage.offsets.size());
    for (std::size_t at = (bucket << shift) + 1; at < end; ++at) storage.offsets[at] -= gap;
  }
  const auto shorten = [total](auto& items) {
    discard_pages(items.data() + total, (items.size() - total) * sizeof(items[0]));
    items.resize(total);
  };
  shorten(storage.neighbors);
  if (storage.has_directions) shorten(storage.directions);
  if (!storage.row_counts.empty()) shorten(storage.row_counts);
}

void add_repeats(std::span<const EdgeStore::Repeats> repeats, GraphStorage& storage) {
  const auto add = [](std::uint32_t& count, std::uint64_t more) {
    count = static_cast<std::uint32_t>(std::min<std::uint64_t>(count + more, UINT32_MAX));
  };
  for (const auto [edge, count] : repeats) {
    if (edge.source == edge.target) continue;
    add(storage.row_counts[storage.arc_of(edge.source, edge.target).value()].out, count);
    add(storage.row_counts[storage.arc_of(edge.target, edge.source).value()].in, count);
  }
}

}  // namespace

std::optional<std::uint64_t> GraphStorage::arc_of(NodeId node, NodeId neighbor) const {
  const NodeId* const end = neighbors.data() + offsets[node + 1];
  const NodeId* const found = std::lower_bound(neighbors.data() + offsets[node], end, neighbor);
  if (found == end || *found != neighbor) return std::nullopt;
  return static_cast<std::uint64_t>(found - neighbors.data());
}

Graph make_graph(Labels labels, EdgeStore edges, bool keep_directions, bool is_undirected) {
  keep_directions = keep_directions && !is_undirected;
  const bool counts_rows = edges.counts_rows();
  const std::vector<EdgeStore::Repeats> repeats = edges.take_repeats();
  const NodeId node_count = labels.size();
  const int shift =
      std::max(0, static_cast<int>(std::bit_width(node_count)) - bucket_bits_for(2 * edges.size()));
  const std::size_t bucket_count = (node_count >> shift) + std::size_t{1};
  std::vector<Buckets<Arc>> slices =
      deal_arcs(std::move(edges), bucket_count, shift, keep_directions || counts_rows);
  std::vector<std::uint64_t> starts(bucket_count + 1);
  for (std::size_t bucket = 0; bucket < bucket_count; ++bucket) {
    starts[bucket + 1] = starts[bucket];
    for (const Buckets<Arc>& slice : slices) starts[bucket + 1] += slice.buckets[bucket].size();
  }

  auto storage = std::make_shared<GraphStorage>();
  storage->labels = std::move(labels);
  storage->has_directions = keep_directions;
  storage->offsets.resize(node_count + std::size_t{1});
  storage->neighbors.resize(starts.back());
  if (keep_directions) storage->directions.resize(starts.back());
  if (counts_rows) storage->row_counts.resize(starts.back());
  storage->is_undirected = is_undirected;

  // The buckets go in as many stages as there are slices, and each stage frees its arcs.
  std::vector<std::uint64_t> ends(bucket_count);
  for (std::size_t stage = 0; stage < slices.size(); ++stage) {
    const std::size_t first = bucket_count * stage / slices.size();
    const std::size_t end = bucket_count * (stage + 1) / slices.size();
    share_work(end - first, [&](WorkQueue& queue) {
      Buffer<Arc> arcs;
      Buffer<Arc> scratch;
      while (const auto index = queue.next()) {
        const std::size_t bucket = first + *index;
        arcs.resize(starts[bucket + 1] - starts[bucket]);
        Arc* next = arcs.data();
        for (const Buckets<Arc>& slice : slices)
          next = std::ranges::copy(slice.buckets[bucket], next).out;
        radix_sort(std::span(arcs), scratch);
        ends[bucket] = write_lists(arcs, starts[bucket], *storage);
      }
    });
    if (end == bucket_count) break;
    for (Buckets<Arc>& slice : slices) {
      const auto used = static_cast<std::size_t>(slice.buckets[end].data() - slice.storage.data());
      discard_pages(slice.storage.data(), used * sizeof(Arc));
    }
  }
  close_gaps(starts, ends, shift, *storage);
  add_repeats(repeats, *storage);
  return Graph(std::move(storage));
}

}  // namespace umvc
