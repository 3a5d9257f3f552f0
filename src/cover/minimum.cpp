#include "umvc/cover/minimum.hpp"

#include "cover/exact/solver.hpp"
#include "umvc/cover/cover.hpp"

namespace umvc {

MinimumCover minimum_cover(const Graph& graph, const SearchOptions& options,
                           const Control& control) {
  const Deadline deadline(options.time_limit, control);
  const LeafKernel kernel(graph, options.seed);
  Solution solution = solve(kernel.rest, {.may_branch = options.exact}, deadline);
  for (NodeId& node : solution.cover) node = kernel.rest.origin[node];
  solution.cover.insert(solution.cover.end(), kernel.taken.begin(), kernel.taken.end());
  solution.lower_bound += kernel.taken.size();
  SearchEnd end = SearchEnd::finished;
  if (solution.cover.size() != solution.lower_bound)
    end = options.exact ? deadline.cause_of_failure() : SearchEnd::not_run;
  return {prune_to_minimal(graph, solution.cover, options.seed),
          static_cast<NodeId>(solution.lower_bound), end};
}

NodeId cover_lower_bound(const Graph& graph, std::uint64_t seed, const Control& control) {
  const Deadline deadline(SearchOptions().time_limit, control);
  const LeafKernel kernel(graph, seed);
  const Solution solution =
      solve(kernel.rest, {.may_branch = false, .wants_cover = false}, deadline);
  return static_cast<NodeId>(solution.lower_bound + kernel.taken.size());
}

}  // namespace umvc
