#include "rank/posterior/network.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <unordered_map>

#include "base/parallel.hpp"

namespace umvc::posterior {
namespace {

std::uint32_t settled_degree(const Site& site) {
  return std::accumulate(site.settled_neighbors.begin(), site.settled_neighbors.end(), 0U);
}

/// The counts of a node's settled neighbours and what is known of it, in one word; 0 for a node
/// that needs a site of its own.
std::uint32_t signature_of(const Site& site, NodeId degree) {
  if (settled_degree(site) < degree || degree >= 1 << 10) return 0;
  const auto [out, in, both] = site.settled_neighbors;
  return out | in << 10 | both << 20 | static_cast<std::uint32_t>(site.known) << 30;
}

}  // namespace

Network::Network(const Graph& graph, std::span<const float> frequencies,
                 std::span<const Known> known, bool uses_direction, std::uint64_t seed)
    : site_of(graph.node_count()),
      node_count(graph.node_count()),
      edge_count(static_cast<double>(graph.edge_count())),
      uses_direction_(uses_direction),
      settled_(graph.node_count()) {
  // Nearly every cover holds a settled hub, for the sake of several neighbours that hardly any
  // holds. A hub that only receives may still be a popular outsider.
  constexpr int enough_neighbors = 6;
  const GraphStorage& storage = storage_of(graph);
  // A run of nodes fills whole words of the set.
  parallel_each(frequencies.size(), [&](std::size_t node) {
    if (frequencies[node] < 0.95F || known[node] == Known::fringe) return;
    int neighbors = 0;
    bool sends = false;
    for (auto arc = storage.offsets[node]; arc < storage.offsets[node + 1]; ++arc) {
      neighbors += frequencies[storage.neighbors[arc]] < 0.05F ? 1 : 0;
      sends = sends || kind_of(storage, arc) != in_kind;
      if (neighbors >= enough_neighbors && sends) return settled_.insert(node);
    }
  });
  add_sites(graph, known, seed);
  add_classes(graph);
  add_arcs(graph);
}

std::uint32_t Network::kind_of(const GraphStorage& graph, std::uint64_t arc) const {
  return uses_direction_ ? static_cast<std::uint32_t>(graph.directions[arc]) - 1 : mutual_kind;
}

Site Network::site_for(const GraphStorage& graph, NodeId node, Known known) const {
  Site site{.node = node, .known = known};
  for (auto arc = graph.offsets[node]; arc < graph.offsets[node + 1]; ++arc)
    site.settled_neighbors[kind_of(graph, arc)] +=
        settled_.contains(graph.neighbors[arc]) ? 1U : 0U;
  return site;
}

void Network::add_sites(const Graph& graph, std::span<const Known> known, std::uint64_t seed) {
  const GraphStorage& storage = storage_of(graph);
  parallel_each(graph.node_count(), [&](NodeId node) {
    site_of[node] = settled_.contains(node)
                        ? 0
                        : signature_of(site_for(storage, node, known[node]), graph.degree(node));
  });
  const TieBreaker tie_breaker(seed);
  std::vector<std::tuple<NodeId, std::uint64_t, NodeId>> single;
  std::unordered_map<std::uint32_t, Site> shared;
  for (NodeId node = 0; node < graph.node_count(); ++node) {
    if (site_of[node] != 0) {
      ++shared.try_emplace(site_of[node], Site{node, 0}).first->second.count;
    } else if (!settled_.contains(node)) {
      single.emplace_back(~graph.degree(node), tie_breaker(graph.label_hash(node)), node);
    }
  }
  std::ranges::sort(single);
  sites.resize(single.size());
  std::unordered_map<std::uint32_t, std::uint32_t> site_by_signature;
  for (const auto& [signature, site] : std::map(shared.begin(), shared.end())) {
    site_by_signature[signature] = static_cast<std::uint32_t>(sites.size());
    sites.emplace_back(site_for(storage, site.node, known[site.node])).count = site.count;
  }
  parallel_each(graph.node_count(), [&](NodeId node) {
    if (site_of[node] != 0) site_of[node] = site_by_signature.at(site_of[node]);
  });
  parallel_each(single.size(), [&](std::size_t at) {
    const NodeId node = std::get<2>(single[at]);
    sites[site_of[node] = static_cast<std::uint32_t>(at)] = site_for(storage, node, known[node]);
  });
}

void Network::add_classes(const Graph& graph) {
  const GraphStorage& storage = storage_of(graph);
  const auto key_of = [&](NodeId node) {
    std::uint32_t kind =
        graph.degree(node) > 0 ? kind_of(storage, storage.offsets[node]) : mutual_kind;
    for (auto arc = storage.offsets[node]; arc < storage.offsets[node + 1] && kind != mutual_kind;
         ++arc) {
      if (kind_of(storage, arc) != kind) kind = mutual_kind;
    }
    return std::pair(graph.degree(node), kind);
  };
  std::map<std::pair<NodeId, std::uint32_t>, std::uint32_t> numbers;
  for (const Site& site : sites) numbers[key_of(site.node)];
  settled_.for_each([&](std::size_t node) { numbers[key_of(static_cast<NodeId>(node))]; });
  for (auto& [key, number] : numbers) {
    number = static_cast<std::uint32_t>(classes.size());
    classes.push_back({static_cast<double>(std::max(key.first, 1U)), key.second});
  }
  for (Site& site : sites)
    classes[site.degree_class = numbers[key_of(site.node)]].nodes += site.count;
  settled_.for_each([&](std::size_t node) {
    const std::uint32_t number = numbers[key_of(static_cast<NodeId>(node))];
    site_of[node] = static_cast<std::uint32_t>(sites.size()) + number;
    ++classes[number].nodes;
    ++classes[number].settled;
    const Site hub = site_for(storage, static_cast<NodeId>(node), Known::core);
    for (std::uint32_t kind = 0; kind < kind_count; ++kind)
      ends_between_settled[kind] += hub.settled_neighbors[kind];
  });
}

void Network::add_arcs(const Graph& graph) {
  const GraphStorage& storage = storage_of(graph);
  first_arcs.assign(1, 0);
  for (const Site& site : sites)
    first_arcs.push_back(first_arcs.back() + graph.degree(site.node) - settled_degree(site));
  arcs.resize(first_arcs.back());
  // Filled from the far ends, the lists come out in order.
  std::vector<std::uint64_t> next = first_arcs;
  for (std::uint32_t at = 0; at < sites.size(); ++at) {
    for (auto arc = storage.offsets[sites[at].node]; arc < storage.offsets[sites[at].node + 1];
         ++arc) {
      const NodeId far = storage.neighbors[arc];
      if (!settled_.contains(far))
        arcs[next[site_of[far]]++] = {at, reverse_kind(kind_of(storage, arc)), 0};
    }
  }
  next = first_arcs;
  for (Arc& arc : arcs) arc.back = next[arc.far_site]++;
}

}  // namespace umvc::posterior
