// Path-Core (Cucuringu et al., 2016): remove each edge in turn, and give every other node its share
// of the shortest paths between the edge's ends. Hanging trees take no part. A search grows from
// both ends, always on the cheaper side, and most edges lie in a triangle and need none.
#include <algorithm>
#include <array>
#include <utility>

#include "base/progress.hpp"
#include "rank/order.hpp"
#include "rank/path_count.hpp"
#include "rank/peeling.hpp"

namespace umvc {
namespace {

constexpr NodeId unreached = ~NodeId{0};

using Credits = std::vector<std::pair<NodeId, double>>;

/// A breadth-first search from one end of the removed edge.
class HalfSearch {
 public:
  void start(const Graph& graph, NodeId own_end, NodeId other_end) {
    states_.resize(graph.node_count());
    for (const NodeId node : reached_) states_[node] = {};
    reached_.assign(1, own_end);
    states_[own_end] = {.distance = 0, .paths = 1};
    other_end_ = other_end;
    frontier_start_ = 0;
    frontier_cost_ = graph.degree(own_end);
  }

  std::span<const NodeId> frontier() const { return std::span(reached_).subspan(frontier_start_); }
  std::uint64_t frontier_cost() const { return frontier_cost_; }
  bool has_reached(NodeId node) const { return states_[node].distance != unreached; }
  PathCount paths_to(NodeId node) const { return states_[node].paths; }

  void advance(const Graph& graph) {
    const std::size_t end = reached_.size();
    frontier_cost_ = 0;
    for (std::size_t at = std::exchange(frontier_start_, end); at < end; ++at) {
      const State from = states_[reached_[at]];
      for (const NodeId next : graph.neighbors(reached_[at])) {
        State& state = states_[next];
        if (state.distance <= from.distance || (at == 0 && next == other_end_)) continue;
        if (state.distance == unreached) {
          reached_.push_back(next);
          frontier_cost_ += graph.degree(next);
        }
        state.distance = from.distance + 1;
        state.paths += from.paths;
      }
    }
  }

  /// Passes the shares of the nodes where the searches met back towards this end.
  void credit_inner_nodes(const Graph& graph, Credits level, Credits& credits) {
    std::vector<NodeId> before;
    while (!level.empty() && states_[level[0].first].distance > 1) {
      before.clear();
      for (const auto& [node, share] : level) {
        for (const NodeId previous : graph.neighbors(node)) {
          State& state = states_[previous];
          if (state.distance != states_[node].distance - 1) continue;
          if (!std::exchange(state.has_share, true)) before.push_back(previous);
          state.share += share * static_cast<double>(state.paths / states_[node].paths);
        }
      }
      level.clear();
      for (const NodeId node : before) level.emplace_back(node, states_[node].share);
      credits.insert(credits.end(), level.begin(), level.end());
    }
  }

 private:
  struct State {
    NodeId distance = unreached;
    bool has_share = false;
    PathCount paths = 0;
    double share = 0;
  };

  std::vector<State> states_;
  std::vector<NodeId> reached_;
  std::size_t frontier_start_ = 0;
  std::uint64_t frontier_cost_ = 0;
  NodeId other_end_ = 0;
};

struct EdgeBlock {
  bool credit_triangles(const Graph& graph, Edge edge) {
    if (graph.degree(edge.source) > graph.degree(edge.target)) std::swap(edge.source, edge.target);
    const std::size_t first = credits.size();
    for (const NodeId node : graph.neighbors(edge.source)) {
      if (graph.has_edge(edge.target, node)) credits.emplace_back(node, 0);
    }
    for (auto& credit : std::span(credits).subspan(first))
      credit.second = 1 / static_cast<double>(credits.size() - first);
    return credits.size() > first;
  }

  void credit_detours(const Graph& graph, Edge edge) {
    halves[0].start(graph, edge.source, edge.target);
    halves[1].start(graph, edge.target, edge.source);
    Credits meeting;
    PathCount total = 0;
    const auto paths_through = [&](NodeId node) {
      return halves[0].paths_to(node) * halves[1].paths_to(node);
    };
    while (meeting.empty()) {
      const std::size_t side = halves[0].frontier_cost() <= halves[1].frontier_cost() ? 0 : 1;
      halves[side].advance(graph);
      if (halves[side].frontier().empty()) return;  // a bridge
      for (const NodeId node : halves[side].frontier()) {
        if (!halves[1 - side].has_reached(node)) continue;
        meeting.emplace_back(node, 0);
        total += paths_through(node);
      }
    }
    for (auto& [node, share] : meeting) {
      share = static_cast<double>(paths_through(node) / total);
      if (node != edge.source && node != edge.target) credits.emplace_back(node, share);
    }
    for (HalfSearch& half : halves) half.credit_inner_nodes(graph, meeting, credits);
  }

  std::span<const Edge> edges;
  Credits credits;
  std::array<HalfSearch, 2> halves;
};

}  // namespace

Ranking rank_path_core(const Graph& graph, const RankOptions& options, const Control& control) {
  const Peeling peeling = peel_trees(graph);
  std::vector<Edge> edges = graph.edges();
  std::erase_if(edges, [&](Edge edge) {
    return peeling.is_removed[edge.source] || peeling.is_removed[edge.target];
  });
  const Graph cycles = graph.subgraph(edges);
  edges = cycles.edges();

  std::vector<double> cycle_scores(cycles.node_count());
  ProgressMeter meter(control, "path-core", edges.size());
  std::span<const Edge> rest = edges;
  run_pipeline<EdgeBlock>(
      [&](EdgeBlock& block) {
        block.edges = rest.first(std::min<std::size_t>(rest.size(), 128));
        rest = rest.subspan(block.edges.size());
        return !block.edges.empty();
      },
      [&](EdgeBlock& block) {
        block.credits.clear();
        for (const Edge edge : block.edges) {
          if (!block.credit_triangles(cycles, edge)) block.credit_detours(cycles, edge);
        }
      },
      [&](const EdgeBlock& block) {
        for (const auto& [node, share] : block.credits) cycle_scores[node] += share;
        meter.advance(block.edges.size());
      });

  std::vector<double> scores(graph.node_count());
  for (NodeId node = 0; node < cycles.node_count(); ++node)
    scores[*graph.find(cycles.label(node))] = cycle_scores[node];
  return rank_by_scores(graph, scores, options);
}

}  // namespace umvc
