// The folder `analysis` holds what the commands compute, for pairs and messages alike.
#pragma once

#include <cstdint>
#include <vector>

#include "umvc/cover/minimum.hpp"
#include "umvc/io/read.hpp"
#include "umvc/rank/ranking.hpp"

namespace umvc {

/// Attribution for messages, and UMVC for pairs.
const Method& default_method(const Input& input);

/// Throws `UsageError` for messages and a method that needs pairs, and for known nodes or a known
/// size that the method would ignore.
Ranking rank_input(const Input& input, const Method& method, const RankOptions& options = {},
                   const Control& control = {});

/// The graph, for work that has no meaning on messages. For those it throws a `UsageError` that
/// names the work, and says why the pairs of raw mail may mislead.
const Graph& need_pairs(const Input& input, std::string_view work);

enum class CoverKind {
  matching,  ///< The nodes of a random maximal matching, or of random disjoint messages.
  minimal,   ///< Those, pruned in random order.
  minimum,   ///< As small as any, if the search ends in time. It needs pairs.
};

/// Nodes that touch every edge or message. Only a search gives a lower bound above 0.
MinimumCover find_cover(const Input& input, CoverKind kind, const SearchOptions& options = {},
                        const Control& control = {});

}  // namespace umvc
