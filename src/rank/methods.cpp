#include <algorithm>
#include <array>
#include <vector>

#include "base/text.hpp"
#include "rank/measure.hpp"
#include "umvc/error.hpp"
#include "umvc/rank/ranking.hpp"

namespace umvc {
namespace {

Ranking rank_pairs_by_attribution(const Graph& graph, const RankOptions& options,
                                  const Control& control) {
  return conclude(measure_attribution(graph, options, {}, control));
}

constexpr Method attribution_method{.name = "attribution",
                                    .rank = rank_pairs_by_attribution,
                                    .estimates_core_size = true,
                                    .uses_directions = true,
                                    .uses_facts = true,
                                    .rank_messages = rank_attribution};

}  // namespace

std::span<const Method> methods() {
  static constexpr std::array table{
      Method{.name = "umvc",
             .rank = rank_umvc,
             .uses_covers = true,
             .estimates_core_size = true,
             .rank_messages = rank_hitting_set_union},
      Method{.name = "frequency",
             .rank = rank_frequency,
             .uses_covers = true,
             .estimates_core_size = true,
             .rank_messages = rank_hitting_set_frequency},
      Method{.name = "posterior",
             .rank = rank_posterior,
             .uses_covers = true,
             .estimates_core_size = true,
             .uses_directions = true,
             .uses_facts = true},
      Method{.name = "degree", .rank = rank_degree, .rank_messages = rank_message_count},
      Method{.name = "betweenness", .rank = rank_betweenness},
      Method{.name = "path-core", .rank = rank_path_core},
      Method{.name = "borgatti-everett", .rank = rank_borgatti_everett},
      Method{.name = "belief-propagation", .rank = rank_belief_propagation},
  };
  return table;
}

std::span<const Method> message_methods() {
  static const std::vector<Method> table = [] {
    std::vector<Method> found{attribution_method};
    std::ranges::copy_if(methods(), std::back_inserter(found),
                         [](const Method& method) { return method.rank_messages != nullptr; });
    return found;
  }();
  return table;
}

Measured measure(const Graph& graph, const Method& method, const RankOptions& options,
                 const Tuning& tuning, const Control& control) {
  if (method.rank == rank_umvc) return measure_umvc(graph, options, control);
  if (method.rank == rank_frequency) return measure_frequency(graph, options, control);
  if (method.rank == rank_posterior) return measure_posterior(graph, options, tuning, control);
  if (method.rank == rank_pairs_by_attribution)
    return measure_attribution(graph, options, tuning, control);
  return {method.rank(graph, options, control)};
}

std::vector<std::string> all_method_names() {
  std::vector<std::string> names;
  for (const Method& method : methods()) names.emplace_back(method.name);
  names.emplace_back(attribution_method.name);
  return names;
}

const Method& find_method(std::string_view name) {
  for (const auto table : {methods(), message_methods()}) {
    if (const auto found = std::ranges::find(table, name, &Method::name); found != table.end())
      return *found;
  }
  throw UsageError("there is no method " + in_quotes(name) + "\nchoose from " +
                   join(all_method_names(), ", "));
}

}  // namespace umvc
