#pragma once

#include "diagnosis/evidence.hpp"
#include "tuning/tuning.hpp"
#include "umvc/rank/ranking.hpp"

namespace umvc {

/// The size and the range that the data and the known nodes allow. The verdict goes by this range,
/// since a given size does not say which of the quiet nodes are the members.
SizeEstimate estimate_size(const Evidence& evidence, const Tuning& tuning);

/// What is reported: a size that the user gave replaces the estimate.
SizeEstimate size_to_report(const Evidence& evidence, const SizeEstimate& estimate);

}  // namespace umvc
