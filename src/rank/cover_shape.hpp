// What a graph's sampled covers say about whether it has a small core.
#pragma once

#include "umvc/cover/cover.hpp"
#include "umvc/rank/ranking.hpp"

namespace umvc {

/// Statistics of a minimal vertex cover, averaged over the sampled ones.
struct CoverShape {
  CoverShape(const Graph& graph, const CoverCounts& sample, std::uint32_t covers);

  double size = 0;
  double node_share = 0;
  double inner_share = 0;  ///< Of a cover's edge ends, those whose other end is in it too.
  double ambiguity = 0;    ///< How much larger the union is than one cover: 0 if all are alike.
};

}  // namespace umvc
