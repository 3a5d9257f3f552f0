#include "graph/message_storage.hpp"
#include "rank/order.hpp"

namespace umvc {
namespace {

template <class Data>
Ranking rank_by_degree(const Data& data, const RankOptions& options) {
  const auto degree = [&](NodeId node) { return data.degree(node); };
  Ranking ranking;
  ranking.nodes = order_by(labels_in(data), options, degree);
  ranking.scores = values_for(ranking.nodes, degree);
  return ranking;
}

}  // namespace

Ranking rank_degree(const Graph& graph, const RankOptions& options, const Control& /*control*/) {
  return rank_by_degree(graph, options);
}

Ranking rank_message_count(const Messages& messages, const RankOptions& options,
                           const Control& /*control*/) {
  return rank_by_degree(messages, options);
}

}  // namespace umvc
