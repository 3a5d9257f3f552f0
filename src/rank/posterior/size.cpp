#include "rank/posterior/size.hpp"

#include <algorithm>
#include <cmath>

#include "rank/arcs.hpp"
#include "rank/posterior/constants.hpp"
#include "rank/posterior/ensemble.hpp"

namespace umvc::posterior {

// The core is a cover, so it is seldom smaller than the sampled ones. It is larger by the members
// that no cover needs, and those are many where covers differ and have edges inside them. Strays
// in the fit are often the edges of such members.
SizeEstimate estimate_size(const Layout& layout, std::span<const double> log_odds,
                           const CoverShape& covers, const PosteriorFindings& findings) {
  double size = 0;
  for (std::size_t at = 0; at < log_odds.size(); ++at) {
    if (const double chance = logistic(log_odds[at]); chance > least_counted_probability)
      size += chance * layout.places[at].count;
  }
  size = std::max(size, 1.0);
  double low = size;
  double log_range = least_range;
  if (findings.direction != DirectionFinding::one_way) {
    low = std::clamp(covers.size - findings.stray_edges, size / 2, size);
    const double hidden =
        covers.inner_share * covers.ambiguity + std::min(findings.stray_edges / covers.size, 0.25);
    log_range += covers.ambiguity * (range_per_ambiguity + range_per_hidden_member * hidden);
  }
  return {size, static_cast<std::size_t>(std::max(low * (1 - least_range), 1.0)),
          static_cast<std::size_t>(
              std::min(std::ceil(size * std::exp(log_range)), layout.kinds.node_count))};
}

// At the best cut, the last probability is half of the expected F1 (Lipton, Elkan and
// Naryanaswamy, 2014). Iterating that rule climbs to it with no sorting.
std::size_t best_cut(const Layout& layout, std::span<const double> log_odds) {
  const double size = expected_size(layout, log_odds);
  double least = 0;
  while (true) {
    double length = 0;
    double found = 0;
    for (std::size_t at = 0; at < log_odds.size(); ++at) {
      const double chance = logistic(log_odds[at]);
      if (chance < least) continue;
      length += layout.places[at].count;
      found += chance * layout.places[at].count;
    }
    const double half_f1 = found / (length + size);
    if (half_f1 <= least) return static_cast<std::size_t>(length);
    least = half_f1;
  }
}

}  // namespace umvc::posterior
