#include "support/graphs.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace test {

using namespace umvc;

Graph graph_of(const std::string& edges, bool keep_directions) {
  GraphBuilder builder({keep_directions});
  for (const std::string& edge : split(edges, ' ')) {
    const auto ends = split(edge, '-');
    builder.add_edge(ends.at(0), ends.at(1));
  }
  return builder.build();
}

Graph random_graph(unsigned nodes, double chance, Random& random) {
  GraphBuilder builder;
  builder.add_edge("0", "1");
  for (unsigned a = 0; a < nodes; ++a) {
    for (unsigned b = 0; b < a; ++b) {
      if (random.unit() < chance) builder.add_edge(std::to_string(a), std::to_string(b));
    }
  }
  return builder.build();
}

void for_each_graph(unsigned nodes, const std::function<void(const Graph&)>& visit) {
  Random random(1);
  const Graph complete = random_graph(nodes, 1, random);
  const std::vector<Edge> all = complete.edges();
  for (unsigned chosen = 1; chosen < 1U << all.size(); ++chosen) {
    std::vector<Edge> edges;
    for (std::size_t at = 0; at < all.size(); ++at) {
      if ((chosen >> at & 1) != 0) edges.push_back(all[at]);
    }
    visit(complete.subgraph(edges));
  }
}

reference::Graph to_reference(const Graph& graph) {
  std::vector<reference::Pair> pairs;
  for (const auto [source, target] : graph.edges()) pairs.emplace_back(source, target);
  return {graph.node_count(), pairs};
}

std::string edge_text(const Graph& graph) {
  std::set<std::string> edges;
  for (NodeId node = 0; node < graph.node_count(); ++node) {
    for (NodeId at = 0; at < graph.degree(node); ++at) {
      const std::string own = graph.label(node);
      const std::string other = graph.label(graph.neighbors(node)[at]);
      if (graph.has_directions() ? graph.directions(node)[at] != Direction::in : own < other) {
        edges.insert(join({own, other}, graph.has_directions() ? ">" : "-"));
      }
    }
  }
  return join({edges.begin(), edges.end()}, " ");
}

LabelSet labels_of(const Graph& graph, std::span<const NodeId> nodes) {
  LabelSet labels;
  for (const NodeId node : nodes) labels.insert(graph.label(node));
  return labels;
}

std::vector<NodeId> core_of(const Graph& graph, const GeneratedGraph& generated) {
  std::vector<NodeId> core;
  for (const auto label : generated.core) {
    if (const auto node = graph.find(std::to_string(label))) core.push_back(*node);
  }
  return core;
}

bool is_cover(const Graph& graph, std::span<const NodeId> nodes) {
  const std::set<NodeId> members(nodes.begin(), nodes.end());
  return members.size() == nodes.size() && std::ranges::all_of(graph.edges(), [&](Edge edge) {
           return members.contains(edge.source) || members.contains(edge.target);
         });
}

bool is_minimal_cover(const Graph& graph, std::span<const NodeId> nodes) {
  const std::set<NodeId> members(nodes.begin(), nodes.end());
  return is_cover(graph, nodes) && std::ranges::none_of(nodes, [&](NodeId node) {
           return std::ranges::all_of(graph.neighbors(node),
                                      [&](NodeId other) { return members.contains(other); });
         });
}

}  // namespace test
