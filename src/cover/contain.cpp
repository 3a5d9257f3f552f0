// Call a node avoidable if some cover of at most k nodes leaves it out. A node is in every such
// cover exactly when it is not avoidable, and in a minimal one exactly when a neighbour is
// avoidable: prune the cover that avoids the neighbour, and the node stays. One cover shows all the
// nodes outside it to be avoidable, so only the nodes of a minimum cover need a search each.
#include "umvc/cover/contain.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/parallel.hpp"
#include "cover/exact/solver.hpp"
#include "umvc/cover/bounds.hpp"
#include "umvc/error.hpp"

namespace umvc {
namespace {

enum class Avoidable : std::uint8_t { unknown, yes, no };

class Settler {
 public:
  Settler(const Instance& instance, std::size_t core_size)
      : instance_(instance), core_size_(core_size), answers_(instance.size()) {}

  Avoidable answer(NodeId node) const { return answers_[node].load(std::memory_order_relaxed); }

  /// Settles what follows from a cover that is small enough, or from one exchange in it.
  void learn_from_cover(const Nodes& cover) {
    if (cover.size() > core_size_) return;
    std::vector<bool> in_cover(instance_.size());
    for (const NodeId node : cover) in_cover[node] = true;
    const auto is_outside = [&](NodeId node) { return !in_cover[node]; };
    for (NodeId node = 0; node < instance_.size(); ++node) {
      if (answer(node) != Avoidable::unknown) continue;
      const auto added =
          static_cast<std::size_t>(std::ranges::count_if(instance_.neighbors(node), is_outside));
      if (is_outside(node) || cover.size() - 1 + added <= core_size_) settle(node, Avoidable::yes);
    }
  }

  /// Avoiding a node takes all its neighbours, and it alone would do for those that are leaves.
  void learn_from_lower_bound(std::size_t lower_bound) {
    const auto is_leaf = [&](NodeId node) { return instance_.degree(node) == 1; };
    for (NodeId node = 0; node < instance_.size(); ++node) {
      const auto leaves =
          static_cast<std::size_t>(std::ranges::count_if(instance_.neighbors(node), is_leaf));
      if (instance_.degree(node) > core_size_ || lower_bound + leaves - 1 > core_size_)
        settle(node, Avoidable::no);
    }
  }

  void search(bool may_branch, const Deadline& deadline) {
    parallel_for(instance_.size(), [&](std::size_t index) {
      const auto node = static_cast<NodeId>(index);
      if (answer(node) != Avoidable::unknown || deadline.has_passed()) return;
      const Solution solution =
          solve(instance_, {instance_.neighbors(node), may_branch, core_size_}, deadline);
      if (solution.lower_bound > core_size_) settle(node, Avoidable::no);
      learn_from_cover(solution.cover);
    });
  }

  Status status(NodeId node) const {
    if (answer(node) == Avoidable::no) return Status::certain;
    const auto neighbors = instance_.neighbors(node);
    if (std::ranges::all_of(neighbors,
                            [&](NodeId other) { return answer(other) == Avoidable::no; }))
      return Status::excluded;
    const auto is_avoidable = [&](NodeId other) { return answer(other) == Avoidable::yes; };
    return is_avoidable(node) && std::ranges::any_of(neighbors, is_avoidable) ? Status::possible
                                                                              : Status::undecided;
  }

 private:
  void settle(NodeId node, Avoidable answer) {
    answers_[node].store(answer, std::memory_order_relaxed);
  }

  const Instance& instance_;
  std::size_t core_size_;
  std::vector<std::atomic<Avoidable>> answers_;
};

[[noreturn]] void refuse(std::uint64_t core_size, std::size_t lower_bound,
                         std::size_t upper_bound) {
  throw InputError(
      fmt::format("no cover has at most {} nodes, so no such core exists\n", core_size) +
      (lower_bound == upper_bound
           ? fmt::format("the least core size that can work is {}", lower_bound)
           : fmt::format("the least core size that could work is {}, and {} is enough", lower_bound,
                         upper_bound)));
}

}  // namespace

Containment search_containment(const Graph& graph, std::uint64_t core_size,
                               const SearchOptions& options, const Control& control) {
  const Deadline deadline(options.time_limit, control);
  const Instance instance = to_instance(graph, options.seed);
  // With room to spare, a good cover settles as much as a minimum one.
  Solution first = solve(instance, {.may_branch = false}, deadline);
  if (options.exact && first.cover.size() > std::max<std::size_t>(core_size, first.lower_bound))
    first = solve(instance, {}, deadline);
  const Kernel kernel = degree_kernel(graph, core_size);
  if (first.lower_bound > core_size || kernel.forced.size() > core_size) {
    refuse(core_size, std::max<std::size_t>(first.lower_bound, core_size + 1), first.cover.size());
  }

  std::vector<Status> statuses(graph.node_count(), Status::excluded);
  if (!options.exact) {
    for (const NodeId node : kernel.forced) statuses[node] = Status::certain;
    for (const NodeId node : kernel.rest) statuses[node] = Status::undecided;
    return {statuses, SearchEnd::not_run};
  }
  Settler settler(instance, core_size);
  settler.learn_from_lower_bound(first.lower_bound);
  settler.learn_from_cover(first.cover);
  // The cheap answers come first, so that one hard node does not use up the time of all.
  for (const bool may_branch : {false, true}) settler.search(may_branch, deadline);
  for (NodeId node = 0; node < instance.size(); ++node)
    statuses[instance.origin[node]] = settler.status(node);
  const bool is_finished = std::ranges::count(statuses, Status::undecided) == 0;
  return {statuses, is_finished ? SearchEnd::finished : deadline.cause_of_failure()};
}

std::vector<Status> contain_core(const Graph& graph, std::uint64_t core_size,
                                 const SearchOptions& options, const Control& control) {
  return search_containment(graph, core_size, options, control).statuses;
}

}  // namespace umvc
