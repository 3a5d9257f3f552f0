#include <algorithm>

#include "cover/lanes.hpp"
#include "graph/storage.hpp"
#include "jobs/jobs.hpp"
#include "jobs/method_choice.hpp"

namespace umvc {
namespace {

RankResult run_rank(const Input& input, const Settings& settings, const Control& control) {
  const Method& method = settings.method.empty() ? default_method(input, settings.rank_options)
                                                 : find_method(settings.method[0]);
  Ranking ranking = rank_input(input, method, settings.rank_options, control);
  constexpr double long_wait = 2;
  if (takes_sampler(input, method) && settings.rank_options.sampler == Sampler::exact &&
      SamplerCosts(input.graph, settings.rank_options.covers).fast_saves(long_wait))
    ranking.notes.emplace_back(
        "the covers are large, so `sampler=fast` would be several times quicker");
  if (method.name == "umvc" && !input.messages)
    ranking.notes.emplace_back(
        "`method=posterior` is usually more accurate, especially at deciding where the core ends "
        "(`top=auto`)");
  if (method.uses_facts && ranking.verdict == Verdict::unclear)
    ranking.notes.push_back("the verdict is unclear\n" + ranking.reason);
  if (input.messages) ranking.second_addresses = find_second_addresses(*input.messages, ranking);
  warn_of_second_addresses(input, ranking);
  const std::size_t wanted = settings.is_top_auto ? ranking.estimated_core_size.value_or(0)
                                                  : settings.rank_options.top.value_or(SIZE_MAX);
  const std::size_t rows = std::min(wanted, ranking.nodes.size());
  return {std::string(method.name), std::move(ranking), rows};
}

/// Call it before each row, to load the labels and degrees of the coming nodes. Nodes in rank order
/// lie all over memory, and waiting for each would take most of the time of writing them.
void prefetch_nodes(const Graph& graph, std::span<const NodeId> nodes, std::size_t row) {
  // In bursts: in a large graph each fetch also misses the TLB, and those misses overlap only when
  // they come close together.
  constexpr std::size_t burst = 128;
  if (row % burst != 0) return;
  const GraphStorage& storage = storage_of(graph);
  const Labels& labels = storage.labels;
  const auto coming = nodes.subspan(row, std::min(burst, nodes.size() - row));
  for (const NodeId node : coming) {
    __builtin_prefetch(&storage.offsets[node]);
    if (labels.is_number(node)) {
      __builtin_prefetch(&labels.numbers[node]);
    } else {
      __builtin_prefetch(&labels.text_starts[node - labels.numbers.size()]);
    }
  }
  for (const NodeId node : coming) {
    if (!labels.is_number(node)) __builtin_prefetch(labels.text(node).data());
  }
}

Result ranking_table(const Input& input, const Settings& settings, const Control& control) {
  const auto ranked = std::make_shared<const RankResult>(run_rank(input, settings, control));
  const Ranking& ranking = ranked->ranking;
  Result result{.columns = {"node", "rank", "score", "degree"},
                .notes = ranking.notes,
                .warnings = ranking.warnings,
                .ranked = ranked};
  for (const Ranking::Column& column : ranking.columns) result.columns.push_back(column.name);
  if (!ranking.persons.empty()) result.columns.emplace_back("person");
  result.set_rows(ranked->rows, [&input, &ranking](std::size_t row, Cells& cells) {
    if (!input.messages) prefetch_nodes(input.graph, ranking.nodes, row);
    const NodeId node = ranking.nodes[row];
    cells.node(node).count(row + 1).number(ranking.scores[row]).count(input.degree(node));
    for (const Ranking::Column& column : ranking.columns) cells.number(column.values[row]);
    if (!ranking.persons.empty()) cells.node(ranking.persons[row]);
  });
  return result;
}

}  // namespace

const Job rank_job{"rank", "ranking",
                   [](Settings& settings) {
                     return joined({settings.ranking_options(), settings.model_options()});
                   },
                   [](Settings& settings) { settings.keep_for_verdict(settings.method); },
                   ranking_table};

}  // namespace umvc
