#include "umvc/cover/minimum.hpp"

#include "cover/exact/solver.hpp"
#include "umvc/cover/cover.hpp"

namespace umvc {

MinimumCover minimum_cover(const Graph& graph, const SearchOptions& options,
                           const Control& control) {
  const Deadline deadline(options.time_limit, control);
  const Instance instance = to_instance(graph, options.seed);
  Solution solution = solve(instance, {.may_branch = options.exact}, deadline);
  for (NodeId& node : solution.cover) node = instance.origin[node];
  return {prune_to_minimal(graph, solution.cover, options.seed),
          static_cast<NodeId>(solution.lower_bound),
          solution.cover.size() == solution.lower_bound ? SearchEnd::finished
          : options.exact                               ? deadline.cause_of_failure()
                                                        : SearchEnd::not_run};
}

}  // namespace umvc
