// Hides from an external method all but the shape of a snapshot.
#pragma once

#include "umvc/eval/external.hpp"
#include "umvc/rank/ranking.hpp"

namespace umvc {

/// The method's ranking of the blinded records, in the snapshot's own nodes. Throws `MethodError`.
Ranking rank_blindly(const ExternalMethod& method, const Graph& snapshot,
                     const RankOptions& options, const Control& control);
Ranking rank_blindly(const ExternalMethod& method, const Messages& snapshot,
                     const RankOptions& options, const Control& control);

}  // namespace umvc
