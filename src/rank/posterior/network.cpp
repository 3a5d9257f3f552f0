#include "rank/posterior/network.hpp"

#include <algorithm>
#include <numeric>

#include "base/parallel.hpp"
#include "rank/order.hpp"

namespace umvc::posterior {

Network::Network(const Graph& graph, std::span<const Known> known, bool with_direction,
                 std::uint64_t seed)
    : uses_direction(with_direction),
      node_count(graph.node_count()),
      edge_count(static_cast<double>(graph.edge_count())),
      variable_of(graph.node_count()) {
  add_variables(graph, known, seed);
  add_links(storage_of(graph));
}

std::uint32_t Network::kind_of_arc(const GraphStorage& graph, std::uint64_t arc) const {
  return uses_direction ? static_cast<std::uint32_t>(graph.directions[arc]) - 1 : mutual_kind;
}

std::uint32_t Network::kind_of_node(const GraphStorage& graph, NodeId node) const {
  std::uint32_t kind = mutual_kind;
  for (auto arc = graph.offsets[node]; arc < graph.offsets[node + 1]; ++arc) {
    if (arc == graph.offsets[node]) kind = kind_of_arc(graph, arc);
    if (kind == mutual_kind || kind != kind_of_arc(graph, arc)) return mutual_kind;
  }
  return kind;
}

// One sort puts the nodes in order, and brings together those of each class and of each variable.
// A leaf's key packs its kind, what is known of it and its neighbour. Any other key is larger, and
// packs the degree and the kind.
void Network::add_variables(const Graph& graph, std::span<const Known> known, std::uint64_t seed) {
  constexpr int leaf_kind_shift = 34;
  constexpr std::uint64_t above_leaves = std::uint64_t{kind_count} << leaf_kind_shift;
  const GraphStorage& storage = storage_of(graph);
  Buffer<std::uint64_t> keys(graph.node_count());
  parallel_each(graph.node_count(), [&](NodeId node) {
    const std::span<const NodeId> neighbors = graph.neighbors(node);
    const std::uint64_t kind = kind_of_node(storage, node);
    const auto fact = static_cast<std::uint64_t>(known[node]);
    const bool is_leaf = neighbors.size() == 1 && graph.degree(neighbors[0]) > 1;
    keys[node] = is_leaf ? kind << leaf_kind_shift | fact << 32 | neighbors[0]
                         : above_leaves + neighbors.size() * kind_count + kind;
  });
  const std::vector<NodeId> order =
      order_by(labels_in(graph), {.seed = seed}, [&](NodeId node) { return ~keys[node]; });
  const auto class_key = [&](std::uint64_t key) {
    return key < above_leaves ? key >> leaf_kind_shift : key;
  };
  variables.reserve(order.size());
  std::uint64_t last_key = UINT64_MAX;
  for (std::size_t at = 0; at < order.size(); ++at) {
    const NodeId ahead = order[std::min(at + 16, order.size() - 1)];
    __builtin_prefetch(&keys[ahead]);
    __builtin_prefetch(&variable_of[ahead]);
    const NodeId node = order[at];
    if (class_key(keys[node]) != class_key(last_key))
      classes.push_back({std::max<double>(graph.degree(node), 1), kind_of_node(storage, node)});
    if (keys[node] != last_key || keys[node] >= above_leaves)
      variables.push_back({node, 0, static_cast<std::uint32_t>(classes.size() - 1), known[node]});
    ++classes.back().nodes;
    ++variables.back().count;
    variable_of[node] = static_cast<std::uint32_t>(variables.size() - 1);
    last_key = keys[node];
  }
}

// Both passes go in the order of the nodes, whose lists then come from the cache.
void Network::add_links(const GraphStorage& graph) {
  const auto for_each_link_of = [&](NodeId node, const auto& visit) {
    const std::uint32_t own = variable_of[node];
    if (variables[own].node != node) return;
    for (auto arc = graph.offsets[node]; arc < graph.offsets[node + 1]; ++arc) {
      if (const std::uint32_t far = variable_of[graph.neighbors[arc]]; far > own) visit(arc, far);
    }
  };
  first_links.assign(variables.size() + 1, 0);
  parallel_each(graph.labels.size(), [&](NodeId node) {
    for_each_link_of(node,
                     [&](std::uint64_t, std::uint32_t) { ++first_links[variable_of[node] + 1]; });
  });
  std::partial_sum(first_links.begin(), first_links.end(), first_links.begin());
  links.resize(first_links.back());
  parallel_each(graph.labels.size(), [&](NodeId node) {
    Link* next = links.data() + first_links[variable_of[node]];
    for_each_link_of(node, [&](std::uint64_t arc, std::uint32_t far) {
      *next++ = {far, variables[far].degree_class & ((1U << 30) - 1), kind_of_arc(graph, arc) & 3};
    });
  });
}

}  // namespace umvc::posterior
