#include "jobs/searches.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "umvc/rank/ranking.hpp"

namespace umvc {
namespace {

std::string explain_unfinished(SearchEnd end) {
  if (end == SearchEnd::not_run) return "there was no exact search\nleave out `no_exact` to run it";
  if (end == SearchEnd::stopped) return "the search was interrupted";
  if (end == SearchEnd::time_limit)
    return "the search reached its time limit\nallow it more with `time_limit`";
  return "the search reached its limit of size or depth\nwhat the reductions leave is too large to "
         "search, and more time would not help";
}

}  // namespace

std::string explain_unproved_cover(const MinimumCover& cover) {
  return fmt::format("this cover of {} nodes is not proved minimum (the lower bound is {}): {}",
                     cover.nodes.size(), cover.lower_bound, explain_unfinished(cover.search_end));
}

std::string explain_unproved_size(NodeId lower, NodeId upper, SearchEnd end) {
  return fmt::format("the minimum cover is not proved, and has from {} to {} nodes: {}", lower,
                     upper, explain_unfinished(end));
}

std::string explain_undecided(SearchEnd end) {
  return "the set is not proved to be the smallest: " + explain_unfinished(end);
}

std::string_view status_name(Status status) {
  return std::array{"certain", "possible", "undecided", "excluded"}.at(
      static_cast<std::size_t>(status));
}

std::vector<NodeId> list_contained(const Graph& graph, const Containment& found,
                                   std::uint64_t seed) {
  std::vector<NodeId> nodes = rank_degree(graph, {.seed = seed}).nodes;
  std::erase_if(nodes, [&](NodeId node) { return found.statuses[node] == Status::excluded; });
  std::ranges::stable_sort(nodes, {}, [&](NodeId node) { return found.statuses[node]; });
  return nodes;
}

}  // namespace umvc
