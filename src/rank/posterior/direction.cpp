#include "rank/posterior/direction.hpp"

#include <algorithm>
#include <cmath>

#include "base/bit_set.hpp"
#include "base/parallel.hpp"
#include "rank/posterior/constants.hpp"
#include "rank/posterior/kinds.hpp"

namespace umvc::posterior {
namespace {

template <class Visit>
void for_each_target(const Graph& graph, NodeId node, const Visit& visit) {
  const auto directions = graph.directions(node);
  for (std::size_t at = 0; at < directions.size(); ++at) {
    if (directions[at] != Direction::in) visit(graph.neighbors(node)[at]);
  }
}

/// Rows that are sorted by some order of the nodes have none.
bool has_directed_cycle(const Graph& graph) {
  std::vector<NodeId> waiting(graph.node_count());
  std::vector<NodeId> ready;
  for (NodeId node = 0; node < graph.node_count(); ++node) {
    waiting[node] = graph.degree(node) -
                    static_cast<NodeId>(std::ranges::count(graph.directions(node), Direction::out));
    if (waiting[node] == 0) ready.push_back(node);
  }
  for (std::size_t at = 0; at < ready.size(); ++at) {
    for_each_target(graph, ready[at], [&](NodeId target) {
      if (--waiting[target] == 0) ready.push_back(target);
    });
  }
  return ready.size() < graph.node_count();
}

}  // namespace

double mutual_share(const Graph& graph) {
  const auto mutual_arcs =
      parallel_sum<std::ptrdiff_t>(graph.node_count(), [&](NodeId node, std::ptrdiff_t& sum) {
        sum += std::ranges::count(graph.directions(node), Direction::both);
      });
  return static_cast<double>(mutual_arcs) / static_cast<double>(2 * graph.edge_count());
}

bool may_be_one_way(const Graph& graph) {
  // In a random order of the nodes, one of degree d comes after all its neighbours once in d + 1.
  const auto silent = parallel_sum<double>(graph.node_count(), [&](NodeId node, double& sum) {
    sum += role_of(graph, node) == Role::receives ? 1 : 0;
  });
  const auto silent_by_chance = parallel_sum<double>(
      graph.node_count(), [&](NodeId node, double& sum) { sum += 1.0 / (graph.degree(node) + 1); });
  if (silent < silent_by_chance + 3 * std::sqrt(silent_by_chance)) return false;

  // A member points at other sources no more than anyone does, but a fringe node points at nothing
  // else.
  BitSet sources(graph.node_count());
  for (NodeId node = 0; node < graph.node_count(); ++node)
    sources.insert_if(node, role_of(graph, node) != Role::receives);
  std::vector<NodeId> out_degrees;
  double arcs = 0;
  double inner_arcs = 0;
  double enclosed = 0;
  sources.for_each([&](std::size_t node) {
    NodeId inner = 0;
    NodeId& all = out_degrees.emplace_back();
    for_each_target(graph, static_cast<NodeId>(node), [&](NodeId target) {
      ++all;
      inner += sources.contains(target) ? 1U : 0U;
    });
    arcs += all;
    inner_arcs += inner;
    enclosed += inner == all ? 1 : 0;
  });
  double enclosed_by_chance = 0;
  for (const NodeId degree : out_degrees) enclosed_by_chance += std::pow(inner_arcs / arcs, degree);
  const double excess = (enclosed - enclosed_by_chance) / static_cast<double>(out_degrees.size());
  if (excess < most_acyclic_enclosed_excess && inner_arcs < most_acyclic_inner_share * arcs)
    return true;
  return excess < most_enclosed_excess && has_directed_cycle(graph);
}

}  // namespace umvc::posterior
