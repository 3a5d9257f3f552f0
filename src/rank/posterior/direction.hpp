// What the order of each row's two labels means.
#pragma once

#include "umvc/rank/ranking.hpp"

namespace umvc::posterior {

/// The share of the pairs that occur both ways.
double mutual_share(const Graph& graph);

/// Whether the rows could all start at a member, as in a screen, a survey or a crawl. This rules
/// out rows whose labels are in random order, or sorted by any order of the nodes.
bool may_be_one_way(const Graph& graph);

}  // namespace umvc::posterior
