// Exact betweenness by Brandes's algorithm (2001), on a much smaller graph. Paths through hanging
// trees are counted in closed form, and nodes with the same neighbours become one weighted class
// (Sariyuce et al., arXiv 1209.6007). A fringe is mostly leaves and such twins.
#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <utility>

#include "base/progress.hpp"
#include "rank/order.hpp"
#include "rank/path_count.hpp"
#include "rank/peeling.hpp"

namespace umvc {
namespace {

constexpr NodeId none = ~NodeId{0};

std::vector<double> component_sizes(const Graph& graph) {
  std::vector<double> sizes(graph.node_count());
  for (NodeId start = 0; start < graph.node_count(); ++start) {
    if (sizes[start] > 0) continue;
    std::vector<NodeId> members{start};
    sizes[start] = 1;
    for (std::size_t at = 0; at < members.size(); ++at) {
      for (const NodeId next : graph.neighbors(members[at])) {
        if (std::exchange(sizes[next], 1) == 0) members.push_back(next);
      }
    }
    for (const NodeId member : members) sizes[member] = static_cast<double>(members.size());
  }
  return sizes;
}

/// The graph without its hanging trees, and with each set of twins (nodes with the same neighbours)
/// merged into one class.
struct Quotient {
  struct Class {
    std::vector<NodeId> neighbors;
    double members = 0;
    double reach = 0;        // its members and the trees on them
    double inner_pairs = 0;  // pairs in the reach of two different members
  };

  std::vector<Class> classes;
  std::vector<NodeId> class_of;
  std::size_t arc_count = 0;
};

Quotient merge_twins(const Graph& graph, const Peeling& peeling, const std::vector<double>& reach) {
  Quotient quotient{{}, std::vector<NodeId>(graph.node_count(), none)};
  std::map<std::vector<NodeId>, NodeId> known;
  for (NodeId node = 0; node < graph.node_count(); ++node) {
    if (peeling.is_removed[node]) continue;
    std::vector<NodeId> neighbors(graph.neighbors(node).begin(), graph.neighbors(node).end());
    std::erase_if(neighbors, [&](NodeId other) { return peeling.is_removed[other]; });
    if (neighbors.empty()) continue;
    const auto [entry, is_new] = known.try_emplace(neighbors, quotient.classes.size());
    if (is_new) quotient.classes.push_back({std::move(neighbors)});
    Quotient::Class& twins = quotient.classes[quotient.class_of[node] = entry->second];
    twins.inner_pairs += twins.reach * reach[node];
    twins.reach += reach[node];
    twins.members += 1;
  }
  for (Quotient::Class& twins : quotient.classes) {
    for (NodeId& neighbor : twins.neighbors) neighbor = quotient.class_of[neighbor];
    std::ranges::sort(twins.neighbors);
    twins.neighbors.erase(std::unique(twins.neighbors.begin(), twins.neighbors.end()),
                          twins.neighbors.end());
    quotient.arc_count += twins.neighbors.size();
  }
  return quotient;
}

/// A block of sources, with the scratch space to search from them. `Count` holds numbers of paths.
template <class Count>
struct Sources {
  void add_dependencies(const Quotient& quotient, NodeId source) {
    const auto& classes = quotient.classes;
    distances.assign(classes.size(), none);
    paths.assign(classes.size(), 0);
    shares.assign(classes.size(), 0);
    queue.resize(classes.size() + 1);
    first_step.resize(classes.size() + 1);
    steps.resize(quotient.arc_count + 1);
    distances[queue[0] = source] = 0;
    paths[source] = 1;
    std::size_t reached = 1;
    std::size_t step_count = 0;
    for (std::size_t at = 0; at < reached; ++at) {
      const NodeId node = queue[at];
      const NodeId next_distance = distances[node] + 1;
      first_step[at] = step_count;
      // The steps away from the source are collected with no branch, and used again on the way
      // back.
      for (const NodeId next : classes[node].neighbors) {
        steps[step_count] = next;
        step_count += distances[next] >= next_distance ? 1U : 0U;
      }
      const Count onward = paths[node] * (at == 0 ? 1 : classes[node].members);
      for (std::size_t step = first_step[at]; step < step_count; ++step) {
        const NodeId next = queue[reached] = steps[step];
        reached += std::exchange(distances[next], next_distance) == none ? 1U : 0U;
        paths[next] += onward;
      }
    }
    first_step[reached] = step_count;
    for (std::size_t at = reached - 1; at > 0; --at) {
      const NodeId node = queue[at];
      Count sum = 0;
      for (std::size_t step = first_step[at]; step < first_step[at + 1]; ++step)
        sum += shares[steps[step]];
      shares[node] = sum * classes[node].members;
      shares[node] += Count(classes[node].reach) / paths[node];
      scores[node] += static_cast<double>(paths[node] * sum) * classes[source].reach / 2;
    }
  }

  NodeId first = 0;
  NodeId end = 0;
  std::vector<double> scores;
  std::vector<NodeId> distances, queue, steps;
  std::vector<std::size_t> first_step;
  std::vector<Count> paths, shares;
};

/// The score of one member of each class, from pairs in different classes. Blocks are added in
/// order, so that the rounding does not depend on the threads.
template <class Count>
std::vector<double> class_scores(const Quotient& quotient, const Control& control) {
  const auto size = static_cast<NodeId>(quotient.classes.size());
  std::vector<double> scores(size);
  ProgressMeter meter(control, "betweenness", size);
  NodeId next = 0;
  run_pipeline<Sources<Count>>(
      [&](Sources<Count>& block) {
        block.first = next;
        block.end = next = std::min(size, next + 16);
        return block.first < block.end;
      },
      [&](Sources<Count>& block) {
        block.scores.assign(size, 0);
        for (NodeId source = block.first; source < block.end; ++source) {
          block.add_dependencies(quotient, source);
          meter.advance();
        }
      },
      [&](const Sources<Count>& block) {
        std::ranges::transform(scores, block.scores, scores.begin(), std::plus());
      });
  return scores;
}

std::vector<double> score_classes(const Quotient& quotient, const Control& control) {
  const auto is_finite = [](double score) { return std::isfinite(score); };
  std::vector<double> scores = class_scores<double>(quotient, control);
  // A long lattice has more than 10^308 shortest paths.
  if (!std::ranges::all_of(scores, is_finite)) scores = class_scores<PathCount>(quotient, control);
  for (const Quotient::Class& twins : quotient.classes) {
    double routes = 0;  // between two twins, one through each of their neighbours
    for (const NodeId neighbor : twins.neighbors) routes += quotient.classes[neighbor].members;
    for (const NodeId neighbor : twins.neighbors) scores[neighbor] += twins.inner_pairs / routes;
  }
  return scores;
}

}  // namespace

Ranking rank_betweenness(const Graph& graph, const RankOptions& options, const Control& control) {
  const Peeling peeling = peel_trees(graph);
  std::vector<double> reach(graph.node_count(), 1);
  std::vector<double> scores(graph.node_count());
  for (const auto [leaf, parent] : peeling.removed) {
    scores[parent] +=
        reach[leaf] * (reach[parent] - 1);  // between this subtree and the earlier ones
    reach[parent] += reach[leaf];
  }
  const std::vector<double> sizes = component_sizes(graph);
  const Quotient quotient = merge_twins(graph, peeling, reach);
  const std::vector<double> by_class = score_classes(quotient, control);
  for (NodeId node = 0; node < graph.node_count(); ++node) {
    scores[node] +=
        (reach[node] - 1) * (sizes[node] - reach[node]);  // between its trees and the rest
    if (quotient.class_of[node] != none) scores[node] += by_class[quotient.class_of[node]];
  }
  return rank_by_scores(graph, scores, options);
}

}  // namespace umvc
