// The signs in a fit of members that it cannot see, and of a core on the wrong side.
#pragma once

#include "diagnosis/evidence.hpp"
#include "rank/posterior/odds.hpp"

namespace umvc::posterior {

FitEvidence measure_fit(const Graph& graph, const Odds& odds, const PosteriorFindings& findings,
                        const RankOptions& options, const Tuning& tuning);

}  // namespace umvc::posterior
