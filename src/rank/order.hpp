#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "base/buffer.hpp"
#include "base/parallel.hpp"
#include "graph/storage.hpp"
#include "umvc/rank/ranking.hpp"

namespace umvc {

/// The options with `top` raised to `core_size`, if `keep_whole_core` asks for that.
inline RankOptions with_core_kept(RankOptions options, std::size_t core_size) {
  if (options.top && options.keep_whole_core) options.top = std::max(*options.top, core_size);
  return options;
}

/// Cuts a ranking that reaches to the end of the core back to `options.top`, unless
/// `keep_whole_core` asks for those rows.
inline void keep_top_rows(Ranking& ranking, const RankOptions& options) {
  if (!options.top || *options.top >= ranking.nodes.size() || options.keep_whole_core) return;
  ranking.nodes.resize(*options.top);
  ranking.scores.resize(*options.top);
  ranking.persons.resize(std::min(ranking.persons.size(), *options.top));
  for (Ranking::Column& column : ranking.columns) column.values.resize(*options.top);
}

/// The best `options.top` nodes by descending key, with ties left to `TieBreaker`.
std::vector<NodeId> order_by_keys(const Labels& labels, Buffer<std::uint64_t> keys,
                                  const RankOptions& options);

template <class KeyOf>
std::vector<NodeId> order_by(const Labels& labels, const RankOptions& options,
                             const KeyOf& key_of) {
  Buffer<std::uint64_t> keys(labels.size());
  parallel_each(labels.size(), [&](NodeId node) { keys[node] = key_of(node); });
  return order_by_keys(labels, std::move(keys), options);
}

/// `value_of(node)` for each of `nodes`.
template <class ValueOf>
std::vector<double> values_for(std::span<const NodeId> nodes, const ValueOf& value_of) {
  std::vector<double> values = large_vector<double>(nodes.size());
  parallel_each(nodes.size(), [&](std::size_t row) { values[row] = value_of(nodes[row]); });
  return values;
}

/// Ranks by a real score for each node. Scores are rounded to 36 bits (about eleven digits), so
/// nodes that differ only by rounding error tie. Ties are broken by a hash of the label.
Ranking rank_by_scores(const Labels& labels, std::span<const double> scores,
                       const RankOptions& options);

inline Ranking rank_by_scores(const Graph& graph, std::span<const double> scores,
                              const RankOptions& options) {
  return rank_by_scores(labels_in(graph), scores, options);
}

}  // namespace umvc
