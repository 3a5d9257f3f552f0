// Call a node avoidable if some cover of at most k nodes leaves it out. A node is in every such
// cover exactly when it is not avoidable, and in a minimal one exactly when a neighbour is
// avoidable: prune the cover that avoids the neighbour, and the node stays. One cover shows all the
// nodes outside it to be avoidable, so only the nodes of a minimum cover need a search each.
//
// Each search is small. Whichever node is avoided, the other parents of leaves may as well stay in
// the cover, so only the edges that they leave uncovered are ever searched.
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

enum class Effort { bounds, reductions, branching };

class Settler {
 public:
  /// `first` covers the kernel's rest.
  Settler(const Graph& graph, const LeafKernel& kernel, const Solution& first,
          std::size_t core_size)
      : graph_(graph),
        kernel_(kernel),
        first_(first),
        in_first_(set_of(first.cover)),
        room_(core_size - kernel.taken.size()),
        answers_(graph.node_count()) {}

  /// Asks about each node that is still open.
  void ask_all(Effort effort, const Deadline& deadline) {
    const auto ask = [&](NodeId node) {
      if (answer(node) != Avoidable::unknown || (effort != Effort::bounds && deadline.has_passed()))
        return;
      const Question question = question_for(node);
      if (effort == Effort::bounds) return bound(node, question);
      const Solution solution =
          solve(kernel_.rest, {question.taken, effort == Effort::branching, room_ - question.extra},
                deadline);
      if (solution.lower_bound + question.extra > room_) settle(node, Avoidable::no);
      if (solution.cover.size() + question.extra <= room_) settle(node, Avoidable::yes);
      learn_from_cover(solution.cover);
    };
    parallel_each(graph_.node_count(), ask, 1 + graph_.node_count() / 8192);
  }

  Status status(NodeId node) const {
    if (answer(node) == Avoidable::no) return Status::certain;
    const auto neighbors = graph_.neighbors(node);
    if (std::ranges::all_of(neighbors,
                            [&](NodeId other) { return answer(other) == Avoidable::no; }))
      return Status::excluded;
    const auto is_avoidable = [&](NodeId other) { return answer(other) == Avoidable::yes; };
    return is_avoidable(node) && std::ranges::any_of(neighbors, is_avoidable) ? Status::possible
                                                                              : Status::undecided;
  }

 private:
  /// Avoiding a node takes all its neighbours: `taken` in the rest, and a net `extra` outside it.
  struct Question {
    Nodes taken;
    std::size_t extra = 0;
  };

  Question question_for(NodeId node) const {
    Question question;
    if (!kernel_.is_taken.contains(node) && kernel_.place_of[node] == no_node) return question;
    for (const NodeId other : graph_.neighbors(node)) {
      if (kernel_.is_taken.contains(other)) continue;
      kernel_.place_of[other] == no_node ? void(++question.extra)
                                         : question.taken.push_back(kernel_.place_of[other]);
    }
    // A parent gives up its own place, and has at least one leaf to take it.
    if (kernel_.is_taken.contains(node)) --question.extra;
    std::ranges::sort(question.taken);
    return question;
  }

  void bound(NodeId node, const Question& question) {
    const NodeId place = kernel_.place_of[node];
    const auto is_leaf = [&](NodeId other) { return kernel_.rest.degree(other) == 1; };
    const auto leaves = static_cast<std::size_t>(
        place == no_node ? 0 : std::ranges::count_if(question.taken, is_leaf));
    // The node alone would do for its leaves.
    const std::size_t least =
        std::max(first_.lower_bound + std::max<std::size_t>(leaves, 1) - 1, question.taken.size());
    if (least + question.extra > room_) return settle(node, Avoidable::no);
    const std::size_t dropped = place != no_node && in_first_.contains(place) ? 1 : 0;
    if (first_.cover.size() + count_outside(in_first_, question.taken) + question.extra <=
        room_ + dropped)
      settle(node, Avoidable::yes);
  }

  /// Settles what follows from a cover of the rest that is small enough, or from one exchange in
  /// it.
  void learn_from_cover(const Nodes& cover) {
    if (cover.size() > room_) return;
    const BitSet in_cover = set_of(cover);
    for (NodeId place = 0; place < kernel_.rest.size(); ++place) {
      const NodeId node = kernel_.rest.origin[place];
      if (answer(node) != Avoidable::unknown) continue;
      if (!in_cover.contains(place) ||
          cover.size() + count_outside(in_cover, kernel_.rest.neighbors(place)) <= room_ + 1)
        settle(node, Avoidable::yes);
    }
  }

  BitSet set_of(const Nodes& cover) const {
    BitSet set(kernel_.rest.size());
    for (const NodeId place : cover) set.insert(place);
    return set;
  }
  static std::size_t count_outside(const BitSet& set, std::span<const NodeId> places) {
    return static_cast<std::size_t>(
        std::ranges::count_if(places, [&](NodeId place) { return !set.contains(place); }));
  }
  Avoidable answer(NodeId node) const { return answers_[node].load(std::memory_order_relaxed); }
  void settle(NodeId node, Avoidable answer) {
    answers_[node].store(answer, std::memory_order_relaxed);
  }

  const Graph& graph_;
  const LeafKernel& kernel_;
  const Solution& first_;
  BitSet in_first_;
  std::size_t room_;  // for a cover of the rest
  std::vector<std::atomic<Avoidable>> answers_;
};

[[noreturn]] void refuse(std::uint64_t core_size, std::size_t lower_bound,
                         std::size_t upper_bound) {
  throw InputError(
      fmt::format(
          "no cover has at most {} nodes, so the core is larger, or some edges touch no member\n",
          core_size) +
      (lower_bound == upper_bound
           ? fmt::format("the least core size that can work is {}", lower_bound)
           : fmt::format("the least core size that could work is {}, and {} is enough", lower_bound,
                         upper_bound)));
}

}  // namespace

Containment search_containment(const Graph& graph, std::uint64_t core_size,
                               const SearchOptions& options, const Control& control) {
  const Deadline deadline(options.time_limit, control);
  const LeafKernel leaves(graph, options.seed);
  const std::size_t taken = leaves.taken.size();
  // With room to spare, a good cover settles as much as a minimum one.
  Solution first = solve(leaves.rest, {.may_branch = false}, deadline);
  if (options.exact &&
      taken + first.cover.size() > std::max<std::size_t>(core_size, taken + first.lower_bound))
    first = solve(leaves.rest, {}, deadline);
  std::size_t forced = 0;
  for (NodeId node = 0; node < graph.node_count(); ++node)
    forced += graph.degree(node) > core_size ? 1U : 0U;
  if (taken + first.lower_bound > core_size || forced > core_size)
    refuse(core_size, std::max<std::size_t>(taken + first.lower_bound, core_size + 1),
           taken + first.cover.size());

  std::vector<Status> statuses(graph.node_count(), Status::excluded);
  if (!options.exact) {
    const Kernel kernel = degree_kernel(graph, core_size);
    for (const NodeId node : kernel.forced) statuses[node] = Status::certain;
    for (const NodeId node : kernel.rest) statuses[node] = Status::undecided;
    return {statuses, SearchEnd::not_run};
  }
  Settler settler(graph, leaves, first, core_size);
  // The cheap answers come first, so that one hard node does not use up the time of all.
  for (const Effort effort : {Effort::bounds, Effort::reductions, Effort::branching})
    settler.ask_all(effort, deadline);
  parallel_each(graph.node_count(), [&](NodeId node) { statuses[node] = settler.status(node); });
  const bool is_finished = std::ranges::count(statuses, Status::undecided) == 0;
  return {statuses, is_finished ? SearchEnd::finished : deadline.cause_of_failure()};
}

std::vector<Status> contain_core(const Graph& graph, std::uint64_t core_size,
                                 const SearchOptions& options, const Control& control) {
  return search_containment(graph, core_size, options, control).statuses;
}

}  // namespace umvc
