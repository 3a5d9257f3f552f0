// Vertex covers by brute force, for graphs of up to about 20 nodes. Sets of nodes are bit masks.
#pragma once

#include <bit>
#include <tuple>

#include "reference/umvc.hpp"

namespace reference {

using Mask = std::uint32_t;

inline bool covers(const Graph& graph, Mask set) {
  return std::all_of(graph.edges.begin(), graph.edges.end(), [&](const Pair& edge) {
    return ((set >> edge.first | set >> edge.second) & 1) != 0;
  });
}

inline std::vector<Mask> all_covers(const Graph& graph) {
  std::vector<Mask> found;
  for (Mask set = 0; set < Mask{1} << graph.size(); ++set) {
    if (covers(graph, set)) found.push_back(set);
  }
  return found;
}

inline unsigned size_of(Mask set) { return static_cast<unsigned>(std::popcount(set)); }

/// The minimum cover's size, by plain branching on an uncovered edge's end. Good to 60 nodes.
inline unsigned minimum_cover_size(const std::vector<std::uint64_t>& neighbors,
                                   std::uint64_t left) {
  std::size_t best = 0;
  int best_degree = 0;
  for (std::size_t node = 0; node < neighbors.size(); ++node) {
    const int degree = (left >> node & 1) != 0 ? std::popcount(neighbors[node] & left) : 0;
    if (degree > best_degree) std::tie(best, best_degree) = std::pair(node, degree);
  }
  if (best_degree == 0) return 0;
  left &= ~(std::uint64_t{1} << best);
  const unsigned with = 1 + minimum_cover_size(neighbors, left);
  if (best_degree == 1) return with;
  return std::min(with, static_cast<unsigned>(best_degree) +
                            minimum_cover_size(neighbors, left & ~neighbors[best]));
}

inline unsigned minimum_cover_size(const Graph& graph) {
  std::vector<std::uint64_t> neighbors(graph.size());
  for (Node node = 0; node < graph.size(); ++node) {
    for (const Node other : graph.neighbors[node]) neighbors[node] |= std::uint64_t{1} << other;
  }
  return minimum_cover_size(neighbors, ~std::uint64_t{0});
}

struct SmallCovers {
  Mask in_some_minimal = 0;  ///< U(k)
  Mask in_all = ~Mask{0};
};

inline SmallCovers small_covers(const Graph& graph, const std::vector<Mask>& all, unsigned most) {
  SmallCovers result;
  for (const Mask cover : all) {
    if (size_of(cover) > most) continue;
    result.in_all &= cover;
    bool is_minimal = true;
    for (Mask rest = cover; rest != 0; rest &= rest - 1)
      is_minimal = is_minimal && !covers(graph, cover & ~(rest & -rest));
    if (is_minimal) result.in_some_minimal |= cover;
  }
  return result;
}

}  // namespace reference
