// The jobs that run an exact search.
#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "base/text.hpp"
#include "jobs/jobs.hpp"
#include "umvc/analysis/bounds.hpp"
#include "umvc/analysis/rank.hpp"
#include "umvc/cover/contain.hpp"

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

Result bounds_table(const Input& input, const Settings& settings, const Control& control) {
  BoundsOptions options{settings.matchings, settings.search, {}, settings.core};
  if (settings.most_members > 0) options.core_size = settings.most_members;
  BoundsSummary summary = summarize_bounds(input, options, control);
  Result result;
  for (const auto& [name, value] : summary.quantities) result.quantities.push_back({name, value});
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

Result cover_table(const Input& input, const Settings& settings, const Control& control) {
  const SearchOptions& search = settings.search;
  const MinimumCover cover = find_cover(input, settings.cover_kind, search, control);
  Result result{{"node"}};
  result.set_rows(cover.nodes.size(),
                  [nodes = cover.nodes](std::size_t row, Cells& cells) { cells.node(nodes[row]); });
  if (settings.cover_kind != CoverKind::minimum) {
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

/// The nodes that are not excluded: by status, and then by descending degree.
Result containment_table(const Input& input, const Settings& settings, const Control& control) {
  const SearchOptions& search = settings.search;
  const Graph& graph = need_pairs(input, "contain");
  const Containment found = search_containment(graph, settings.most_members, search, control);
  const auto status_of = [&](NodeId node) { return found.statuses[node]; };
  std::vector<NodeId> nodes = rank_degree(graph, {.seed = search.seed}).nodes;
  std::erase_if(nodes, [&](NodeId node) { return status_of(node) == Status::excluded; });
  std::ranges::stable_sort(nodes, {}, status_of);
  Result result{{"node", "status", "degree"}};
  result.set_rows(nodes.size(),
                  [&graph, nodes, statuses = found.statuses](std::size_t row, Cells& cells) {
                    static constexpr std::array names{"certain", "possible", "undecided"};
                    const NodeId node = nodes[row];
                    cells.node(node)
                        .text(names.at(static_cast<std::size_t>(statuses[node])))
                        .count(graph.degree(node));
                  });

  const auto count = [&](Status status) { return std::ranges::count(found.statuses, status); };
  result.notes.push_back(fmt::format(
      "any minimal core of at most {} lies within these {}: {} certain, {} possible, {} undecided",
      counted(settings.most_members, "node"), nodes.size(), count(Status::certain),
      count(Status::possible), count(Status::undecided)));
  result.warnings = warnings_of_no_exact(search);
  if (count(Status::undecided) > 0 && search.exact)
    result.warnings.push_back("the set is not proved to be the smallest: " +
                              explain_unfinished(found.search_end));
  return result;
}

Option time_limit_option(Settings& settings) {
  return usually(
      "60", real_option("--time-limit", "SECONDS",
                        "Stop the exact search after this long, and give the best result so far",
                        settings.search.time_limit, 0, 1e9));
}

Option no_exact_option(Settings& settings, std::string help) {
  return typed(OptionType::flag,
               {"--no-exact", "", std::move(help),
                [&settings](const std::string&) { settings.search.exact = false; }});
}

std::vector<Option> bounds_options(Settings& settings) {
  return {whole_option("--core-size", "K",
                       "Also bound the number of candidates for a minimal core of at most K nodes",
                       settings.most_members),
          typed(OptionType::nodes,
                text_option("--core", "FILE", "Also check this list of the core, one label a line",
                            settings.core_path)),
          rare(usually("20", whole_option("--covers", "N", "Random matchings to sample",
                                          settings.matchings.covers))),
          time_limit_option(settings),
          rare(no_exact_option(
              settings,
              "Skip the exact search; use only reduction rules and the linear programming bound"))};
}

std::vector<Option> cover_options(Settings& settings) {
  return {
      usually("minimal", choice_option("--kind", "KIND", "matching, minimal or minimum",
                                       settings.cover_kind, {"matching", "minimal", "minimum"})),
      time_limit_option(settings)};
}

std::vector<Option> contain_options(Settings& settings) {
  return {required(whole_option("--core-size", "K", "The most nodes that the core can have",
                                settings.most_members)),
          time_limit_option(settings),
          no_exact_option(settings, "Give the degree kernel, a larger set that needs no search")};
}

void keep_for_bounds(Settings& settings) {
  if (!settings.core_path.empty() && settings.most_members > 0)
    throw UsageError("give only one of `core` and `core_size`");
  settings.read_options.times = Times::span;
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

const Job bounds_job{"bounds", "searching", bounds_options, keep_for_bounds, bounds_table, true};
const Job cover_job{"cover", "searching", cover_options, [](Settings&) {}, cover_table, true};
const Job contain_job{"contain",        "searching",       contain_options,
                      [](Settings&) {}, containment_table, true};

}  // namespace umvc
