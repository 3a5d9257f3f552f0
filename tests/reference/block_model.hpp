// The posterior's model, summed over every choice of core.
#pragma once

#include <cmath>

#include "rank/posterior/model.hpp"

namespace reference {

struct ExactPosterior {
  std::vector<double> chances;  ///< By node.
  umvc::posterior::ExpectedCounts counts;
  double log_likelihood = 0;
};

/// For a small graph. It works on the graph's own nodes and edges, and takes only their classes
/// from the network.
inline ExactPosterior exact_posterior(const umvc::Graph& graph,
                                      const umvc::posterior::Network& network,
                                      const umvc::posterior::Model& model) {
  using namespace umvc::posterior;
  ExactPosterior exact{std::vector<double>(graph.node_count()), ExpectedCounts(network)};
  const auto class_of = [&](umvc::NodeId node) {
    return network.variables[network.variable_of[node]].degree_class;
  };
  const auto for_each_edge = [&](const auto& visit) {
    for (umvc::NodeId node = 0; node < graph.node_count(); ++node) {
      for (umvc::NodeId at = 0; at < graph.degree(node); ++at) {
        const umvc::Direction direction = graph.directions(node)[at];
        std::uint32_t kind = mutual_kind;
        if (network.uses_direction && direction == umvc::Direction::out) kind = out_kind;
        if (network.uses_direction && direction == umvc::Direction::in) kind = in_kind;
        if (node < graph.neighbors(node)[at]) visit(node, graph.neighbors(node)[at], kind);
      }
    }
  };
  std::vector<double> weights(std::size_t{1} << graph.node_count(), 1);
  double total = 0;
  for (std::size_t core = 0; core < weights.size(); ++core) {
    for (umvc::NodeId node = 0; node < graph.node_count(); ++node)
      weights[core] *= std::exp(model.log_node_weights[class_of(node)][core >> node & 1]);
    for_each_edge([&](umvc::NodeId a, umvc::NodeId b, std::uint32_t kind) {
      weights[core] *= model.edge_weights[kind][core >> a & 1][core >> b & 1];
      if (((core >> a | core >> b) & 1) == 0)
        weights[core] *= model.stray_odds[class_of(a)] * model.stray_odds[class_of(b)];
    });
    total += weights[core];
  }
  for (std::size_t core = 0; core < weights.size(); ++core) {
    const double chance = weights[core] / total;
    for (umvc::NodeId node = 0; node < graph.node_count(); ++node) {
      if ((core >> node & 1) == 0) continue;
      exact.chances[node] += chance;
      exact.counts.members[class_of(node)] += chance;
    }
    for_each_edge([&](umvc::NodeId a, umvc::NodeId b, std::uint32_t kind) {
      exact.counts.edges[kind][core >> a & 1][core >> b & 1] += chance;
      if (((core >> a | core >> b) & 1) != 0) return;
      for (const umvc::NodeId end : {a, b}) exact.counts.stray_ends[class_of(end)] += chance;
    });
  }
  exact.log_likelihood = std::log(total);
  return exact;
}

}  // namespace reference
