#include "jobs/searches.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "base/text.hpp"
#include "umvc/analysis/rank.hpp"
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

std::vector<std::string> warnings_of_no_exact(const SearchOptions& search) {
  if (search.exact) return {};
  return warnings_of_no_search({.time_limit = search.time_limit}, "`no_exact` skips the search");
}

}  // namespace

std::vector<std::string> warnings_of_no_search(const SearchOptions& search,
                                               std::string_view cause) {
  std::vector<std::string> warnings;
  for (const auto& [name, is_set] :
       {std::pair("time_limit", search.time_limit != SearchOptions().time_limit),
        {"no_exact", !search.exact}}) {
    if (is_set) warnings.push_back(fmt::format("`{}` was not used, since {}", name, cause));
  }
  return warnings;
}

SearchResult run_bounds(const Input& input, const BoundsOptions& options, const Control& control) {
  BoundsSummary summary = summarize_bounds(input, options, control);
  SearchResult result{std::move(summary.quantities)};
  result.warnings = input.messages
                        ? warnings_of_no_search(options.search, "messages get no exact search")
                        : warnings_of_no_exact(options.search);
  if (const auto [lower, upper] = summary.cover_size; lower < upper && !input.messages) {
    (options.search.exact ? result.warnings : result.notes)
        .push_back(fmt::format("the minimum cover is not proved, and has from {} to {} nodes: {}",
                               lower, upper, explain_unfinished(summary.search_end)));
  }
  std::ranges::move(summary.warnings, std::back_inserter(result.warnings));
  return result;
}

SearchResult run_cover(const Input& input, CoverKind kind, const SearchOptions& search,
                       const Control& control) {
  const MinimumCover cover = find_cover(input, kind, search, control);
  SearchResult result{.nodes = cover.nodes};
  if (kind != CoverKind::minimum) {
    result.warnings = warnings_of_no_search(search, "only `kind=minimum` runs a search");
  } else if (cover.is_proved()) {
    result.notes.push_back("proved: the minimum cover has " + counted(cover.nodes.size(), "node"));
  } else {
    result.warnings.push_back(
        fmt::format("this cover of {} nodes is not proved minimum (the lower bound is {}): {}",
                    cover.nodes.size(), cover.lower_bound, explain_unfinished(cover.search_end)));
  }
  return result;
}

SearchResult run_contain(const Input& input, NodeId core_size, const SearchOptions& search,
                         const Control& control) {
  const Graph& graph = need_pairs(input, "contain");
  const Containment found = search_containment(graph, core_size, search, control);
  const auto status_of = [&](NodeId node) { return found.statuses[node]; };
  SearchResult result{.nodes = rank_degree(graph, {.seed = search.seed}).nodes};
  std::erase_if(result.nodes, [&](NodeId node) { return status_of(node) == Status::excluded; });
  std::ranges::stable_sort(result.nodes, {}, status_of);
  constexpr std::array names{"certain", "possible", "undecided"};
  for (const NodeId node : result.nodes)
    result.statuses.emplace_back(names.at(static_cast<std::size_t>(status_of(node))));

  const auto count = [&](Status status) { return std::ranges::count(found.statuses, status); };
  result.notes.push_back(fmt::format(
      "any minimal core of at most {} lies within these {}: {} certain, {} possible, {} undecided",
      counted(core_size, "node"), result.nodes.size(), count(Status::certain),
      count(Status::possible), count(Status::undecided)));
  result.warnings = warnings_of_no_exact(search);
  if (count(Status::undecided) > 0 && search.exact)
    result.warnings.push_back("the set is not proved to be the smallest: " +
                              explain_unfinished(found.search_end));
  return result;
}

}  // namespace umvc
