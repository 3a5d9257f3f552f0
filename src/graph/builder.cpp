#include "umvc/graph/builder.hpp"

#include <algorithm>
#include <utility>

#include "graph/assemble.hpp"
#include "graph/storage.hpp"
#include "umvc/error.hpp"

namespace umvc {
namespace {

void add_row(EdgeBatch& batch, const std::string& source, const std::string& target) {
  batch.add(source, target);
}

void add_row(EdgeBatch& batch, std::int64_t source, std::int64_t target) {
  if (std::min(source, target) >= 0 && std::max(source, target) < small_number_limit)
    return batch.add_numbers(static_cast<Token>(source), static_cast<Token>(target));
  batch.add(std::to_string(source), std::to_string(target));
}

template <class Value>
Assembly assemble_columns(std::span<const Value> sources, std::span<const Value> targets,
                          std::span<const double> times, const BuildOptions& options) {
  if (sources.size() != targets.size() || (!times.empty() && times.size() != sources.size()))
    throw UsageError("the columns differ in length");
  constexpr std::size_t batch_rows = 16384;
  auto table = std::make_unique<LabelTable>();
  Buffer<Edge> edges(sources.size());
  parallel_for((edges.size() + batch_rows - 1) / batch_rows, [&](std::size_t index) {
    const std::size_t first = index * batch_rows;
    EdgeBatch batch;
    for (std::size_t row = first; row < std::min(edges.size(), first + batch_rows); ++row)
      add_row(batch, sources[row], targets[row]);
    table->resolve(batch);
    std::ranges::copy(batch.edges(), edges.data() + first);
  });
  TokenRows rows;
  rows.edges.append(edges);
  for (std::size_t row = 0; row < times.size(); ++row)
    rows.events.push_back({times[row], edges[row]});
  release(edges);
  return assemble(std::move(table), std::move(rows), options.keep_directions);
}

}  // namespace

struct GraphBuilder::State {
  std::unique_ptr<LabelTable> table = std::make_unique<LabelTable>();
  TokenRows rows;
};

GraphBuilder::GraphBuilder(const BuildOptions& options)
    : options_(options), state_(std::make_unique<State>()) {}
GraphBuilder::GraphBuilder(GraphBuilder&& other) noexcept = default;
GraphBuilder& GraphBuilder::operator=(GraphBuilder&& other) noexcept = default;
GraphBuilder::~GraphBuilder() = default;

GraphBuilder::State& GraphBuilder::state() {
  if (!state_) throw UsageError("the builder was moved from");
  return *state_;
}

void GraphBuilder::add_edge(std::string_view source, std::string_view target) {
  auto& [table, rows] = state();
  const Edge edge{table->token_of(source), table->token_of(target)};
  rows.edges.append(std::span(&edge, 1));
  if (rows.edges.is_due_for_compaction()) rows.edges.compact();
}

Graph GraphBuilder::build() {
  State spent = std::exchange(state(), {});
  return assemble(std::move(spent.table), std::move(spent.rows), options_.keep_directions).graph;
}

BuiltGraph<std::int64_t> build_graph(std::span<const std::int64_t> sources,
                                     std::span<const std::int64_t> targets,
                                     std::span<const double> times, const BuildOptions& options) {
  Assembly built = assemble_columns(sources, targets, times, options);
  const Labels& labels = labels_in(built.graph);
  std::vector<std::int64_t> values(labels.size());
  parallel_each(labels.size(), [&](NodeId node) {
    values[node] = labels.is_number(node) ? labels.numbers[node] : std::stoll(labels.label(node));
  });
  return {built.graph, std::move(built.timeline), std::move(values)};
}

BuiltGraph<std::string> build_graph(std::span<const std::string> sources,
                                    std::span<const std::string> targets,
                                    std::span<const double> times, const BuildOptions& options) {
  Assembly built = assemble_columns(sources, targets, times, options);
  std::vector<std::string> values(built.graph.node_count());
  parallel_each(built.graph.node_count(),
                [&](NodeId node) { values[node] = built.graph.label(node); });
  return {built.graph, std::move(built.timeline), std::move(values)};
}

}  // namespace umvc
