#include "rank/posterior/kinds.hpp"

#include <algorithm>

#include "base/parallel.hpp"

namespace umvc::posterior {

Role role_of(const Graph& graph, NodeId node) {
  unsigned ways = 0;
  for (const Direction direction : graph.directions(node)) ways |= static_cast<unsigned>(direction);
  return static_cast<Direction>(ways) == Direction::out  ? Role::sends
         : static_cast<Direction>(ways) == Direction::in ? Role::receives
                                                         : Role::both;
}

Kinds::Kinds(const Graph& graph, std::span<const Known> known, bool uses_roles)
    : index_of(graph.node_count()),
      node_count(graph.node_count()),
      edge_count(static_cast<double>(graph.edge_count())),
      has_roles(uses_roles) {
  // Each degree that occurs gets a cell for each role and each fact.
  std::vector<std::uint32_t> first_cells;
  for (NodeId node = 0; node < graph.node_count(); ++node) {
    if (graph.degree(node) >= first_cells.size())
      first_cells.resize(graph.degree(node) + std::size_t{1});
    first_cells[graph.degree(node)] = 1;
  }
  std::vector<Kind> cells;
  for (auto degree = static_cast<NodeId>(first_cells.size()); degree-- > 1;) {
    if (std::exchange(first_cells[degree], cells.size()) == 0) continue;
    for (const Role role : {Role::both, Role::sends, Role::receives}) {
      for (const Known fact : {Known::nothing, Known::core, Known::fringe})
        cells.push_back({degree, role, fact, 0});
    }
  }
  parallel_each(graph.node_count(), [&](NodeId node) {
    const Role role = uses_roles ? role_of(graph, node) : Role::both;
    index_of[node] = first_cells[graph.degree(node)] + 3 * static_cast<unsigned>(role) +
                     static_cast<unsigned>(known[node]);
  });
  std::vector<std::uint32_t> counts(cells.size());
  for (const std::uint32_t cell : index_of) ++counts[cell];
  std::vector<std::uint32_t> indices(cells.size());
  for (std::size_t cell = 0; cell < cells.size(); ++cell) {
    indices[cell] = static_cast<std::uint32_t>(list.size());
    if (counts[cell] > 0) list.emplace_back(cells[cell]).count = counts[cell];
  }
  parallel_each(graph.node_count(), [&](NodeId node) { index_of[node] = indices[index_of[node]]; });
}

}  // namespace umvc::posterior
