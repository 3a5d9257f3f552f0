#include "rank/posterior/layout.hpp"

#include <limits>

#include "base/text.hpp"
#include "rank/arcs.hpp"
#include "rank/order.hpp"
#include "umvc/error.hpp"

namespace umvc::posterior {
namespace {

Role role_of(const Graph& graph, NodeId node) {
  unsigned ways = 0;
  for (const Direction direction : graph.directions(node)) ways |= static_cast<unsigned>(direction);
  return static_cast<Direction>(ways) == Direction::out  ? Role::sends
         : static_cast<Direction>(ways) == Direction::in ? Role::receives
                                                         : Role::both;
}

std::vector<Known> collect_facts(const Graph& graph, const RankOptions& options) {
  std::vector<Known> known(graph.node_count(), Known::nothing);
  std::vector<std::string> clashes;
  for (const Known fact : {Known::core, Known::fringe}) {
    for (const NodeId node : fact == Known::core ? options.known_core : options.known_fringe) {
      if (node >= graph.node_count()) throw UsageError("a known node is not in the graph");
      if (known[node] == Known::core && fact == Known::fringe && clashes.size() < 10)
        clashes.push_back(in_quotes(graph.label(node)));
      known[node] = fact;
    }
  }
  if (!clashes.empty())
    throw InputError("known both as core and as fringe: " + join(clashes, ", ") +
                     "\nremove each from one list");
  return known;
}

}  // namespace

Layout::Layout(const Graph& graph, const RankOptions& options, bool uses_roles)
    : has_roles(uses_roles) {
  if (2 * graph.edge_count() > std::numeric_limits<std::uint32_t>::max()) {
    throw InputError("the posterior method takes at most 2147483647 edges\nuse --method frequency");
  }
  const std::vector<Known> known = collect_facts(graph, options);
  const auto role = [&](NodeId node) { return uses_roles ? role_of(graph, node) : Role::both; };
  nodes = order_by(labels_in(graph), {.seed = options.seed}, [&](NodeId node) {
    return std::uint64_t{graph.degree(node)} << 4 | static_cast<unsigned>(role(node)) << 2 |
           static_cast<unsigned>(known[node]);
  });

  Buffer<std::uint32_t> first_arcs(graph.node_count());
  std::uint32_t arcs = 0;
  for (NodeId place = 0; place < nodes.size(); ++place) {
    const NodeId node = nodes[place];
    const Kind own{graph.degree(node), role(node), known[node], place, place};
    if (kinds.empty() || own.degree != kinds.back().degree || own.role != kinds.back().role ||
        own.known != kinds.back().known)
      kinds.push_back(own);
    ++kinds.back().end;
    first_arcs[node] = std::exchange(arcs, arcs + own.degree);
  }
  const Buffer<std::uint64_t> back = reverse_arcs(graph);
  reverse.resize(arcs);
  parallel_each(graph.node_count(), [&](NodeId node) {
    for (NodeId at = 0; at < graph.degree(node); ++at) {
      const NodeId other = graph.neighbors(node)[at];
      reverse[first_arcs[node] + at] =
          first_arcs[other] +
          static_cast<std::uint32_t>(back[graph.first_arc(node) + at] - graph.first_arc(other));
    }
  });
}

}  // namespace umvc::posterior
