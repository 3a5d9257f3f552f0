// Random minimal covers with the distribution of Benson and Kleinberg's algorithm, at a cost that
// follows the number of sources (see `OrientedEdges`) and not the number of edges.
//
// Matching. Going through the edges in random order is the same as drawing, again and again, a
// uniform edge among the live ones (those with both ends free). So it is exact to draw with
// replacement from any pool that holds each live edge once, and to ignore the dead draws. The pool
// is the oriented edges, largest source first. Large sources are hit early, so after a few draws
// their whole stretch leaves the pool unread; the rare one that is still free leaves its live edges
// behind as stragglers. The schedule decides only the speed, never the distribution.
//
// Pruning. A node must stay when a neighbour is out of the cover. The source of each edge checks
// the other end, or marks it, so the lists of the many small nodes are never read. That settles
// most nodes. Order matters only along an edge between two of the rest, a conflict. Each node gets
// a random turn, and in each round those that wait for no earlier neighbour leave together. The
// result is that of taking the turns one by one, but memory is read in order, in about log n
// rounds.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "base/bit_set.hpp"
#include "base/buffer.hpp"
#include "base/random.hpp"
#include "cover/oriented_edges.hpp"

namespace umvc {

/// One thread's scratch space. Results are slots, which `OrientedEdges::node_in` turns into nodes.
/// They stay valid until the next call of the function that gave them.
class CoverSampler {
 public:
  using Slot = OrientedEdges::Slot;
  explicit CoverSampler(const OrientedEdges& oriented);

  /// Draws a random maximal matching.
  std::span<const Edge> match(Random& random);

  /// Prunes the nodes of the last matching in random order.
  std::span<const Slot> prune(Random& random);

 private:
  using Run = OrientedEdges::Run;

  template <class Word, class Visit>
  void for_each_batch(const Run& run, const Word& word, const Visit& visit) const;
  void draw(std::size_t first_unread, std::size_t count, Random& random);
  void add_stragglers(const Run& run);
  void mark_neighbors_of_free_sources(const Run& run);
  void mark_sources_with_free_witness();
  void settle_other_sources(const Run& run);

  const OrientedEdges& oriented_;
  BitSet taken_;
  BitSet needed_;   // the nodes known to stay
  BitSet waiting_;  // empty between rounds
  Buffer<Edge> matching_;
  Buffer<Edge> stragglers_;
  Buffer<Edge> conflicts_;
  Buffer<Slot> cover_;
};

}  // namespace umvc
