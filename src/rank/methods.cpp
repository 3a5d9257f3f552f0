#include <algorithm>
#include <array>
#include <vector>

#include "base/text.hpp"
#include "graph/message_storage.hpp"
#include "rank/attribution.hpp"
#include "umvc/error.hpp"
#include "umvc/rank/ranking.hpp"

namespace umvc {
namespace {

constexpr Method attribution_method{
    .name = "attribution",
    .rank =
        [](const Graph& graph, const RankOptions& options, const Control& control) {
          const Messages messages =
              edges_as_messages(graph, options.direction != UseDirection::ignore);
          Ranking ranking = rank_people(messages, strangers(graph.node_count()), {messages, {}},
                                        options, control);
          ranking.persons.clear();
          return ranking;
        },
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
