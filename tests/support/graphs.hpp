#pragma once

#include <functional>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "base/random.hpp"
#include "reference/umvc.hpp"
#include "umvc/umvc.hpp"

namespace test {

using LabelSet = std::set<std::string>;

/// From text such as "a-b b-c".
umvc::Graph graph_of(const std::string& edges, bool keep_directions = false);

/// Each pair of `nodes` numbered nodes is an edge with the same chance. It has at least one edge.
umvc::Graph random_graph(unsigned nodes, double chance, umvc::Random& random);

/// Calls `visit` for every set of edges among so many numbered nodes, but the empty one.
void for_each_graph(unsigned nodes, const std::function<void(const umvc::Graph&)>& visit);

reference::Graph to_reference(const umvc::Graph& graph);

/// The edges as "a-b b-c", in the order of the text; "a>b" for each direction if they are kept.
std::string edge_text(const umvc::Graph& graph);

LabelSet labels_of(const umvc::Graph& graph, std::span<const umvc::NodeId> nodes);
std::vector<umvc::NodeId> core_of(const umvc::Graph& graph, const umvc::GeneratedGraph& generated);

bool is_cover(const umvc::Graph& graph, std::span<const umvc::NodeId> nodes);
bool is_minimal_cover(const umvc::Graph& graph, std::span<const umvc::NodeId> nodes);

}  // namespace test
