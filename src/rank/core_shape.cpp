#include "rank/core_shape.hpp"

#include <algorithm>

namespace umvc {

CoreShape::CoreShape(const Graph& graph, std::span<const float> chances, float least_chance) {
  constexpr NodeId most_quiet_degree = 20;
  const auto is_member = [&](NodeId node) { return chances[node] >= least_chance; };
  std::vector<std::uint8_t> own_contacts(graph.node_count());
  double members = 0;
  double ends = 0;
  double quiet_ends = 0;
  for (NodeId node = 0; node < graph.node_count(); ++node) {
    const std::span<const NodeId> contacts = graph.neighbors(node);
    const NodeId degree = graph.degree(node);
    if ((degree == 1 && graph.degree(contacts[0]) == 1) ||
        (is_member(node) && std::ranges::all_of(contacts, is_member)))
      dispensable += chances[node];
    if (!is_member(node)) {
      if (std::ranges::any_of(contacts, is_member)) continue;
      for (const NodeId other : contacts) {
        if (own_contacts[other] < 2 && ++own_contacts[other] == 2) ++overlooked;
      }
      continue;
    }
    ++members;
    ends += degree;
    busiest_share = std::max<double>(busiest_share, degree);
    if (degree == 0 || degree > most_quiet_degree) continue;
    quiet_ends += degree - 1;
    quiet_inner_share += std::min<double>(
        static_cast<double>(std::ranges::count_if(contacts, is_member)), degree - 1);
  }
  busiest_share /= std::max(ends, 1.0);
  // Imagined outside contacts keep a few quiet members from speaking for a busy core.
  quiet_inner_share /= quiet_ends + 3 + 0.3 * members;
}

}  // namespace umvc
