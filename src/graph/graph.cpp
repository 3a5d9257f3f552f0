#include "umvc/graph/graph.hpp"

#include <algorithm>
#include <utility>

#include "base/sort.hpp"
#include "graph/storage.hpp"
#include "umvc/error.hpp"

namespace umvc {

Graph::Graph() : Graph(std::make_shared<GraphStorage>()) {}

Graph::Graph(std::shared_ptr<const GraphStorage> storage)
    : storage_(std::move(storage)),
      offsets_(storage_of(*this).offsets.data()),
      neighbors_(storage_->neighbors.data()),
      node_count_(storage_->labels.size()) {}

const GraphStorage& storage_of(const Graph& graph) {
  if (!graph.storage_) throw UsageError("the graph was moved from");
  return *graph.storage_;
}

void Graph::refuse(NodeId node) const {
  storage_of(*this).labels.checked(node);
  throw UsageError("a node id is out of range");
}

bool Graph::has_edge(NodeId a, NodeId b) const {
  check(b);
  return std::ranges::binary_search(neighbors(a), b);
}

std::vector<Edge> Graph::edges() const {
  std::vector<Edge> edges;
  edges.reserve(edge_count());
  for (NodeId node = 0; node < node_count_; ++node) {
    for (const NodeId neighbor : neighbors(node)) {
      if (node < neighbor) edges.push_back({node, neighbor});
    }
  }
  return edges;
}

std::vector<Edge> Graph::directed_edges() const {
  if (!has_directions()) throw UsageError("the graph was not built to keep directions");
  std::vector<Edge> edges;
  edges.reserve(edge_count());
  for (NodeId node = 0; node < node_count_; ++node) {
    for (std::uint64_t arc = offsets_[node]; arc < offsets_[node + 1]; ++arc) {
      if (storage_->directions[arc] != Direction::in) edges.push_back({node, neighbors_[arc]});
    }
  }
  return edges;
}

bool Graph::has_directions() const { return storage_of(*this).has_directions; }

std::span<const Direction> Graph::directions(NodeId node) const {
  check(node);
  if (!has_directions()) return {};
  return {storage_->directions.data() + offsets_[node], degree(node)};
}

std::string Graph::label(NodeId node) const {
  check(node);
  return storage_->labels.label(node);
}

std::uint64_t Graph::label_hash(NodeId node) const {
  check(node);
  return storage_->labels.hash(node);
}

std::optional<NodeId> Graph::find(std::string_view label) const {
  return labels_in(*this).find(label);
}

Graph Graph::subgraph(std::span<const Edge> edges) const {
  std::vector<NodeId> kept;
  kept.reserve(2 * edges.size());
  for (const auto [source, target] : edges) {
    if (std::max(source, target) >= node_count()) {
      throw UsageError("an edge of the subgraph names a node that the graph does not have");
    }
    if (source != target) kept.insert(kept.end(), {source, target});
  }
  Buffer<NodeId> scratch;
  radix_sort(std::span(kept), scratch);
  kept.erase(std::unique(kept.begin(), kept.end()), kept.end());
  // Only the entries of kept nodes are ever touched, so a small subgraph of a large graph is cheap.
  const auto places = std::make_unique_for_overwrite<NodeId[]>(node_count_);
  Labels labels;
  for (const NodeId node : kept) {
    places[node] = labels.size();
    labels.append(storage_->labels, node);
  }
  EdgeStore store;
  store.append(edges);
  store.transform([&](Edge edge) {
    return edge.source == edge.target ? edge : Edge{places[edge.source], places[edge.target]};
  });
  return make_graph(std::move(labels), std::move(store), has_directions());
}

}  // namespace umvc
