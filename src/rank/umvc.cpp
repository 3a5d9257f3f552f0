// UMVC, the union of minimal vertex covers, from Austin R. Benson and Jon Kleinberg, "Found Graph
// Data and Planted Vertex Covers", NeurIPS 2018. Its steps are these:
//
// 1. Go through the edges in random order, and take both ends of each edge that is not yet covered.
// 2. Go through those nodes in random order, and drop each one that the cover can do without.
// 3. Repeat that 300 times. Rank the nodes that are in any cover first, and each group by degree.
//
// A cover drawn so costs a pass over all the edges. cover/sampler.hpp draws covers with the same
// distribution at a cost that follows the core's size, by skipping the edges of nodes already
// taken. For a large core, cover/lanes.hpp draws many covers at once. The method `frequency` ranks
// by the number of covers that hold a node. For messages, both methods draw minimal hitting sets
// instead.
#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "graph/message_storage.hpp"
#include "graph/storage.hpp"
#include "rank/measure.hpp"
#include "rank/order.hpp"
#include "umvc/cover/cover.hpp"
#include "umvc/cover/hitting_set.hpp"

namespace umvc {
namespace {

std::string describe_union(const UnionGrowth& growth, const std::string& cover) {
  const std::string found = fmt::format(
      "{} appear{} in at least one of {}", counted(growth.union_size, "node"),
      growth.union_size == 1 ? "s" : "", counted(growth.covers, "random minimal " + cover));
  if (growth.covers == 1) return found + "; more of them may add more";
  return fmt::format("{}; the last {} added {}", found, growth.late_covers,
                     growth.late_nodes == 0 ? "none" : std::to_string(growth.late_nodes));
}

/// Orders by `level(count)` and then by degree, and adds the columns that both methods share.
template <class Data, class Level>
Ranking rank_by_level(const Data& data, CoverCounts sample, const RankOptions& options,
                      std::size_t core_size, const Level& level) {
  Ranking ranking;
  ranking.estimated_core_size = core_size;
  ranking.nodes = order_by(labels_in(data), with_core_kept(options, core_size), [&](NodeId node) {
    return std::uint64_t{level(sample.counts[node])} << 32 | data.degree(node);
  });
  std::vector<double> frequency = values_for(ranking.nodes, [&](NodeId node) {
    return static_cast<double>(sample.counts[node]) / options.covers;
  });
  std::uint64_t members = 0;
  for (const std::uint32_t count : sample.counts) members += count;
  ranking.union_growth = {options.covers, sample.union_size, sample.late_covers, sample.late_nodes,
                          static_cast<double>(members) / options.covers};
  release(sample.counts);
  std::vector<double> in_union = large_vector<double>(frequency.size());
  std::ranges::transform(frequency, in_union.begin(),
                         [](double share) { return share > 0 ? 1 : 0; });
  ranking.columns.push_back({"in_union", std::move(in_union)});
  ranking.columns.push_back({"frequency", std::move(frequency)});
  ranking.notes.push_back(describe_union(
      *ranking.union_growth, std::is_same_v<Data, Graph> ? "vertex cover" : "hitting set"));
  return ranking;
}

template <class Data>
Ranking rank_by_union(const Data& data, CoverCounts sample, const RankOptions& options) {
  const auto in_union = [](std::uint32_t count) { return std::min(count, 1U); };
  const std::size_t union_size = sample.union_size;
  Ranking ranking = rank_by_level(data, std::move(sample), options, union_size, in_union);
  NodeId largest = 0;
  for (NodeId node = 0; node < data.node_count(); ++node)
    largest = std::max(largest, data.degree(node));
  ranking.scores =
      values_for(ranking.nodes, [&](NodeId node) { return data.degree(node) / (largest + 1.0); });
  const std::size_t union_rows = std::min(union_size, ranking.scores.size());
  for (std::size_t row = 0; row < union_rows; ++row) ranking.scores[row] += 1;
  return ranking;
}

template <class Data>
Ranking rank_by_frequency(const Data& data, CoverCounts sample, const RankOptions& options) {
  const auto frequent = static_cast<std::size_t>(std::ranges::count_if(
      sample.counts, [&](std::uint32_t count) { return 2 * count >= options.covers; }));
  Ranking ranking = rank_by_level(data, std::move(sample), options, frequent, std::identity());
  ranking.scores = ranking.columns.back().values;
  return ranking;
}

Measured measure_covers(const Graph& graph, const RankOptions& options, const Control& control,
                        Ranking (*rank)(const Graph&, CoverCounts, const RankOptions&)) {
  CoverCounts sample =
      count_minimal_covers(graph, {options.covers, options.seed, options.sampler}, control);
  Evidence evidence{.basis = Basis::covers,
                    .nodes = static_cast<double>(graph.node_count()),
                    .records = static_cast<double>(graph.edge_count()),
                    .members = sample.union_size,
                    .expected = static_cast<double>(sample.union_size)};
  double ends = 0;
  for (NodeId node = 0; node < graph.node_count(); ++node) {
    if (sample.counts[node] == 0) continue;
    const double share = static_cast<double>(sample.counts[node]) / options.covers;
    evidence.cover_size += share;
    ends += share * graph.degree(node);
  }
  // Each edge has one end in a cover, and an inner edge has both.
  evidence.inner_share = ends > 0 ? 2 - 2 * evidence.records / ends : 0;
  return {rank(graph, std::move(sample), options), evidence};
}

}  // namespace

Measured measure_umvc(const Graph& graph, const RankOptions& options, const Control& control) {
  return measure_covers(graph, options, control, rank_by_union<Graph>);
}

Measured measure_frequency(const Graph& graph, const RankOptions& options, const Control& control) {
  return measure_covers(graph, options, control, rank_by_frequency<Graph>);
}

Ranking rank_umvc(const Graph& graph, const RankOptions& options, const Control& control) {
  return conclude(measure_umvc(graph, options, control));
}

Ranking rank_frequency(const Graph& graph, const RankOptions& options, const Control& control) {
  return conclude(measure_frequency(graph, options, control));
}

Ranking rank_hitting_set_union(const Messages& messages, const RankOptions& options,
                               const Control& control) {
  return rank_by_union(
      messages, count_minimal_hitting_sets(messages, {options.covers, options.seed}, control),
      options);
}

Ranking rank_hitting_set_frequency(const Messages& messages, const RankOptions& options,
                                   const Control& control) {
  return rank_by_frequency(
      messages, count_minimal_hitting_sets(messages, {options.covers, options.seed}, control),
      options);
}

}  // namespace umvc
