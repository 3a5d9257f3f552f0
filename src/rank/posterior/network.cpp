#include "rank/posterior/network.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <unordered_map>

#include "base/parallel.hpp"
#include "base/sort.hpp"
#include "rank/constants.hpp"

namespace umvc::posterior {
namespace {

std::uint32_t clamped_degree(const Variable& variable) {
  return std::accumulate(variable.clamped_neighbors.begin(), variable.clamped_neighbors.end(), 0U);
}

/// A key that is equal for nodes that can share a variable. It packs the counts of a node's clamped
/// neighbours and what the user knows of it. It is 0 for a node that needs a variable of its own.
std::uint32_t signature_of(const Variable& variable, NodeId degree) {
  if (clamped_degree(variable) < degree || degree >= 1 << 10) return 0;
  const auto [out, in, both] = variable.clamped_neighbors;
  return out | in << 10 | both << 20 | static_cast<std::uint32_t>(variable.known) << 30;
}

}  // namespace

Network::Network(const Graph& graph, std::span<const float> frequencies,
                 std::span<const Known> known, bool uses_direction, std::uint64_t seed)
    : variable_of(graph.node_count()),
      node_count(graph.node_count()),
      edge_count(static_cast<double>(graph.edge_count())),
      uses_direction_(uses_direction),
      clamped_(graph.node_count()) {
  // A hub is clamped if it is in nearly every cover, and has several neighbours that are in hardly
  // any. It must also send, since a hub that only receives may be a popular outsider.
  const GraphStorage& storage = storage_of(graph);
  // Each thread takes a run of nodes that fills whole words of the bit set, so the inserts do not
  // race.
  parallel_each(frequencies.size(), [&](std::size_t node) {
    if (frequencies[node] < tuned::least_clamped_frequency || known[node] == Known::fringe) return;
    int neighbors = 0;
    bool sends = false;
    for (auto arc = storage.offsets[node]; arc < storage.offsets[node + 1]; ++arc) {
      neighbors += frequencies[storage.neighbors[arc]] < tuned::most_outsider_frequency ? 1 : 0;
      sends = sends || kind_of(storage, arc) != in_kind;
      if (neighbors >= tuned::least_outsiders_of_clamped && sends) return clamped_.insert(node);
    }
  });
  add_variables(graph, known, seed);
  add_classes(graph);
  add_arcs(graph);
}

std::uint32_t Network::kind_of(const GraphStorage& graph, std::uint64_t arc) const {
  return uses_direction_ ? static_cast<std::uint32_t>(graph.directions[arc]) - 1 : mutual_kind;
}

Variable Network::variable_for(const GraphStorage& graph, NodeId node, Known known) const {
  Variable variable{.node = node, .known = known};
  for (auto arc = graph.offsets[node]; arc < graph.offsets[node + 1]; ++arc)
    variable.clamped_neighbors[kind_of(graph, arc)] +=
        clamped_.contains(graph.neighbors[arc]) ? 1U : 0U;
  return variable;
}

void Network::add_variables(const Graph& graph, std::span<const Known> known, std::uint64_t seed) {
  const GraphStorage& storage = storage_of(graph);
  parallel_each(graph.node_count(), [&](NodeId node) {
    variable_of[node] =
        clamped_.contains(node)
            ? 0
            : signature_of(variable_for(storage, node, known[node]), graph.degree(node));
  });
  struct Single {
    std::uint64_t key;  // by falling degree, and then by a hash of the label
    NodeId node;
  };
  const TieBreaker tie_breaker(seed);
  Buffer<Single> single;
  std::unordered_map<std::uint32_t, Variable> shared;
  for (NodeId node = 0; node < graph.node_count(); ++node) {
    if (variable_of[node] != 0) {
      ++shared.try_emplace(variable_of[node], Variable{node, 0}).first->second.count;
    } else if (!clamped_.contains(node)) {
      single.push_back(
          {std::uint64_t{~graph.degree(node)} << 32 | tie_breaker(graph.label_hash(node)) >> 32,
           node});
    }
  }
  Buffer<Single> scratch;
  const auto key_of = [](const Single& each) { return each.key; };
  radix_sort(std::span(single), scratch, key_of);
  sort_ties(std::span(single), key_of, [&](const Single& a, const Single& b) {
    return std::pair(tie_breaker(graph.label_hash(a.node)), a.node) <
           std::pair(tie_breaker(graph.label_hash(b.node)), b.node);
  });
  variables.reserve(single.size() + shared.size());
  variables.resize(single.size());
  std::unordered_map<std::uint32_t, std::uint32_t> variable_by_signature;
  for (const auto& [signature, variable] : std::map(shared.begin(), shared.end())) {
    variable_by_signature[signature] = static_cast<std::uint32_t>(variables.size());
    variables.emplace_back(variable_for(storage, variable.node, known[variable.node])).count =
        variable.count;
  }
  parallel_each(graph.node_count(), [&](NodeId node) {
    variable_of[node] =
        variable_of[node] == 0 ? no_node : variable_by_signature.at(variable_of[node]);
  });
  parallel_each(single.size(), [&](std::size_t at) {
    variable_of[single[at].node] = static_cast<std::uint32_t>(at);
  });
  // In the order of the nodes, whose lists then come from the cache.
  parallel_each(graph.node_count(), [&](NodeId node) {
    if (variable_of[node] < single.size())
      variables[variable_of[node]] = variable_for(storage, node, known[node]);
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
  std::vector<std::pair<NodeId, std::uint32_t>> keys(variables.size());
  parallel_each(graph.node_count(), [&](NodeId node) {
    if (variable_of[node] != no_node && variables[variable_of[node]].node == node)
      keys[variable_of[node]] = key_of(node);
  });
  std::map<std::pair<NodeId, std::uint32_t>, std::uint32_t> numbers;
  for (const auto& key : keys) numbers[key];
  clamped_.for_each([&](std::size_t node) { numbers[key_of(static_cast<NodeId>(node))]; });
  for (auto& [key, number] : numbers) {
    number = static_cast<std::uint32_t>(classes.size());
    classes.push_back({static_cast<double>(std::max(key.first, 1U)), key.second});
  }
  for (std::size_t at = 0; at < variables.size(); ++at)
    classes[variables[at].degree_class = numbers[keys[at]]].nodes += variables[at].count;
  clamped_.for_each([&](std::size_t node) {
    const std::uint32_t number = numbers[key_of(static_cast<NodeId>(node))];
    variable_of[node] = static_cast<std::uint32_t>(variables.size()) + number;
    ++classes[number].nodes;
    ++classes[number].clamped;
    const Variable hub = variable_for(storage, static_cast<NodeId>(node), Known::core);
    for (std::uint32_t kind = 0; kind < kind_count; ++kind)
      ends_between_clamped[kind] += hub.clamped_neighbors[kind];
  });
}

void Network::add_arcs(const Graph& graph) {
  const GraphStorage& storage = storage_of(graph);
  first_arcs.assign(1, 0);
  for (const Variable& variable : variables) {
    first_arcs.push_back(first_arcs.back() + graph.degree(variable.node) -
                         clamped_degree(variable));
  }
  arcs.resize(first_arcs.back());
  parallel_each(graph.node_count(), [&](NodeId node) {
    if (variable_of[node] >= variables.size() || arcs_of(variable_of[node]).empty()) return;
    Arc* const first = arcs.data() + first_arcs[variable_of[node]];
    Arc* next = first;
    for (auto arc = storage.offsets[node]; arc < storage.offsets[node + 1]; ++arc) {
      if (!clamped_.contains(storage.neighbors[arc]))
        *next++ = {variable_of[storage.neighbors[arc]], 0, kind_of(storage, arc) & 3, 0};
    }
    std::sort(first, next,
              [](const Arc& a, const Arc& b) { return a.far_variable < b.far_variable; });
  });
  // The lists are sorted by far end, so this loop reaches the arcs of each in their stored order.
  struct Cursor {
    std::uint64_t next;
    std::uint32_t degree_class;
  };
  Buffer<Cursor> cursors(variables.size());
  for (std::size_t at = 0; at < cursors.size(); ++at)
    cursors[at] = {first_arcs[at], variables[at].degree_class};
  for (Arc& arc : arcs) {
    Cursor& far = cursors[arc.far_variable];
    arc.back = far.next++;
    arc.far_class = far.degree_class & ((1U << 30) - 1);
  }
}

}  // namespace umvc::posterior
