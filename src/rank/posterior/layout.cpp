#include "rank/posterior/layout.hpp"

#include <algorithm>
#include <limits>

#include "base/bit_set.hpp"
#include "rank/order.hpp"
#include "umvc/error.hpp"

namespace umvc::posterior {

Layout::Layout(const Graph& graph, const Kinds& all_kinds, std::span<const float> settled,
               std::uint64_t seed)
    : kinds(all_kinds), place_of(graph.node_count()) {
  if (2 * graph.edge_count() > std::numeric_limits<std::uint32_t>::max())
    throw InputError("the posterior method takes at most 2147483647 edges\nuse `method=frequency`");
  BitSet is_open(graph.node_count());
  for (NodeId node = 0; node < graph.node_count(); ++node)
    is_open.insert_if(node, settled[node] == 0);
  Buffer<NodeId> open_degrees(graph.node_count(), 0);
  parallel_each(graph.node_count(), [&](NodeId node) {
    if (!is_open.contains(node)) return;
    for (const NodeId other : graph.neighbors(node))
      open_degrees[node] += is_open.contains(other) ? 1U : 0U;
  });
  const auto shares_place = [&](NodeId node) {
    return is_open.contains(node) && open_degrees[node] == 0;
  };

  std::vector<Place> shared(kinds.list.size());
  std::size_t own_places = 0;
  for (NodeId node = 0; node < graph.node_count(); ++node) {
    if (!shares_place(node)) {
      ++own_places;
    } else if (Place& place = shared[kinds.index_of[node]]; place.count++ == 0) {
      place.kind = kinds.index_of[node];
      place.node = node;
    }
  }
  const std::vector<NodeId> order =
      order_by(labels_in(graph), {.seed = seed, .top = own_places}, [&](NodeId node) {
        return shares_place(node) ? 0 : kinds.list.size() - kinds.index_of[node];
      });
  places.reserve(own_places + shared.size());
  std::uint32_t arcs = 0;
  for (const NodeId node : order) {
    place_of[node] = static_cast<std::uint32_t>(places.size());
    places.push_back(
        {kinds.index_of[node], node, 1, settled[node], arcs, arcs + open_degrees[node]});
    arcs += open_degrees[node];
  }
  std::vector<std::uint32_t> shared_places;
  for (const Place& place : shared) {
    shared_places.push_back(static_cast<std::uint32_t>(places.size()));
    if (place.count > 0) places.push_back(place);
  }

  // Lists are ascending, so the nodes meet each neighbour's arcs in order.
  reverse.resize(arcs);
  Buffer<std::uint32_t> next_arcs(graph.node_count());
  for (const NodeId node : order) next_arcs[node] = places[place_of[node]].first_arc;
  for (NodeId node = 0; node < graph.node_count(); ++node) {
    if (shares_place(node)) place_of[node] = shared_places[kinds.index_of[node]];
    if (open_degrees[node] == 0) continue;
    std::uint32_t arc = places[place_of[node]].first_arc;
    for (const NodeId other : graph.neighbors(node)) {
      if (is_open.contains(other)) reverse[arc++] = next_arcs[other]++;
    }
  }
}

}  // namespace umvc::posterior
