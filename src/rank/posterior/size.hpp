// How many members there are, and where to cut the ranking.
#pragma once

#include <span>

#include "rank/cover_shape.hpp"
#include "rank/posterior/layout.hpp"

namespace umvc::posterior {

/// `log_odds` has a value for each place, here and below.
SizeEstimate estimate_size(const Layout& layout, std::span<const double> log_odds,
                           const CoverShape& covers, const PosteriorFindings& findings);

/// The length of the list whose expected F1 is largest.
std::size_t best_cut(const Layout& layout, std::span<const double> log_odds);

}  // namespace umvc::posterior
