// Branch and reduce. Each step reduces, splits into components and bounds them; a component that
// is still open branches on a node of the highest degree: either it is in the cover, or all its
// neighbours are.
#include "cover/exact/solver.hpp"

#include <algorithm>
#include <numeric>
#include <optional>

#include "cover/exact/clique_bound.hpp"
#include "cover/exact/crowns.hpp"
#include "cover/exact/local_search.hpp"
#include "cover/exact/reduction.hpp"

namespace umvc {
namespace {

void append_origins(const Instance& component, const Nodes& cover, Nodes& all) {
  for (const NodeId node : cover) all.push_back(component.origin[node]);
}

/// The highest degree, and then the most edges out of the neighbourhood: both branches shrink most.
NodeId branching_node(const Instance& instance) {
  NodeId top_degree = 0;
  for (NodeId node = 0; node < instance.size(); ++node)
    top_degree = std::max(top_degree, instance.degree(node));
  std::pair<std::size_t, NodeId> best{0, 0};
  for (NodeId node = 0; node < instance.size(); ++node) {
    if (instance.degree(node) < top_degree) continue;
    std::size_t reach = 0;
    for (const NodeId neighbor : instance.neighbors(node)) reach += instance.degree(neighbor);
    best = std::max(best, {reach, node});
  }
  return best.second;
}

class Search {
 public:
  explicit Search(const Deadline& deadline) : deadline_(deadline) {}

  /// False once any branch was left unexplored. Covers are still valid then, but prove nothing.
  bool is_complete() const { return is_complete_; }

  /// The smallest cover of a connected instance, if it has fewer than `limit` nodes.
  std::optional<Nodes> branch(const Instance& instance, std::size_t limit) {
    // Each level holds a copy of its instance. No search that goes this deep would ever finish.
    constexpr std::size_t deepest = 1000;
    constexpr std::size_t most_arcs = 100'000'000;
    if (depth_ == deepest || arcs_ > most_arcs || deadline_.has_passed()) is_complete_ = false;
    if (!is_complete_) return std::nullopt;
    ++depth_;
    arcs_ += instance.arcs.size();
    const NodeId node = branching_node(instance);
    std::optional<Nodes> best = complete(instance, {&node, 1}, limit);
    if (is_complete_) {
      if (auto other = complete(instance, instance.neighbors(node), best ? best->size() : limit))
        best = std::move(other);
    }
    --depth_;
    arcs_ -= instance.arcs.size();
    return best;
  }

 private:
  /// The smallest cover that holds `taken`, if it has fewer than `limit` nodes.
  std::optional<Nodes> complete(const Instance& instance, std::span<const NodeId> taken,
                                std::size_t limit) {
    Reduction reduction(instance, taken, deadline_);
    const std::vector<Instance> components = reduction.components();
    std::size_t total = reduction.offset();
    Nodes bounds;
    for (const Instance& component : components) {
      if (total >= limit) return std::nullopt;
      bounds.push_back(clique_bound(component, static_cast<NodeId>(limit - total)));
      total += bounds.back();
    }
    if (total >= limit) return std::nullopt;
    Nodes rest;
    for (std::size_t at = 0; at < components.size(); ++at) {
      total -= bounds[at];
      const std::optional<Nodes> cover = branch(components[at], limit - total);
      if (!cover) return std::nullopt;
      total += cover->size();
      append_origins(components[at], *cover, rest);
    }
    return reduction.lift(rest);
  }

  const Deadline& deadline_;
  std::size_t depth_ = 0;
  std::size_t arcs_ = 0;
  bool is_complete_ = true;
};

}  // namespace

Solution solve(const Instance& instance, const Goal& goal, const Deadline& deadline) {
  Reduction reduction(instance, goal.taken, deadline);
  const std::vector<Instance> components = reduction.components();
  std::vector<Solution> parts(components.size());
  std::size_t lower = reduction.offset();
  std::size_t upper = reduction.offset();
  const auto improve = [&](std::size_t at, Nodes cover, std::size_t bound) {
    lower += bound - parts[at].lower_bound;
    upper = upper - parts[at].cover.size() + cover.size();
    parts[at] = {std::move(cover), bound};
  };
  const auto is_open = [&](std::size_t at) {
    const bool is_decided =
        goal.size_to_decide && (upper <= *goal.size_to_decide || lower > *goal.size_to_decide);
    return !is_decided && parts[at].cover.size() > parts[at].lower_bound;
  };

  for (std::size_t at = 0; at < components.size(); ++at) {
    const Instance& component = components[at];
    // In a large component, the search for conflicts takes longer than a whole diagnosis.
    const bool is_hurried =
        deadline.has_passed() || (!goal.wants_cover && component.size() > 20'000);
    const NodeId bound =
        std::max(lp_bound(component, deadline), clique_bound(component, is_hurried ? 0 : no_node));
    improve(at, goal.wants_cover ? local_search(component, 0, bound, deadline) : Nodes(), bound);
  }
  if (!goal.wants_cover) return {{}, lower};
  for (std::size_t at = 0; at < components.size(); ++at) {
    if (!is_open(at)) continue;
    const std::uint64_t size = components[at].size();
    const std::uint64_t steps = size * (goal.may_branch && !goal.size_to_decide
                                            ? std::min<std::uint64_t>(size * size / 32, 1000)
                                            : 10);
    const auto bound = static_cast<NodeId>(parts[at].lower_bound);
    improve(at, local_search(components[at], steps, bound, deadline), bound);
  }
  for (std::size_t at = 0; at < components.size() && goal.may_branch; ++at) {
    if (!is_open(at)) continue;
    Search search(deadline);
    Nodes cover = search.branch(components[at], parts[at].cover.size()).value_or(parts[at].cover);
    const std::size_t bound = search.is_complete() ? cover.size() : parts[at].lower_bound;
    improve(at, std::move(cover), bound);
  }

  Nodes rest;
  for (std::size_t at = 0; at < components.size(); ++at)
    append_origins(components[at], parts[at].cover, rest);
  return {reduction.lift(rest), lower};
}

}  // namespace umvc
