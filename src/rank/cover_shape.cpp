#include "rank/cover_shape.hpp"

namespace umvc {

CoverShape::CoverShape(const Graph& graph, const CoverCounts& sample, std::uint32_t covers) {
  double ends = 0;
  for (NodeId node = 0; node < graph.node_count(); ++node) {
    if (sample.counts[node] == 0) continue;
    size += sample.counts[node];
    ends += static_cast<double>(sample.counts[node]) * graph.degree(node);
  }
  if (size == 0) return;
  size /= covers;
  node_share = size / graph.node_count();
  inner_share = 2 - 2 * static_cast<double>(graph.edge_count()) * covers / ends;
  ambiguity = sample.union_size / size - 1;
}

}  // namespace umvc
