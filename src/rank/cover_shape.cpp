#include "rank/cover_shape.hpp"

#include <array>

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

Verdict CoverShape::verdict() const {
  const bool faces_outward = inner_share <= 0.2 && node_share <= 1.0 / 3;
  const bool is_well_defined = ambiguity <= 0.35 && node_share <= 0.2;
  if (faces_outward || is_well_defined) return Verdict::core;
  return node_share >= 0.4 || (node_share >= 0.3 && inner_share >= 0.3) ? Verdict::none
                                                                        : Verdict::unclear;
}

std::string_view verdict_name(Verdict verdict) {
  return std::array{"core", "unclear", "none"}.at(static_cast<std::size_t>(verdict));
}

}  // namespace umvc
