#include "rank/range.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace umvc {

CoreShape::CoreShape(const Graph& graph, std::span<const float> chances) {
  const auto is_outsider = [&](NodeId node) { return chances[node] < 0.5F; };
  std::vector<std::uint8_t> own_contacts(graph.node_count());  // up to two
  double members = 0;
  double ends = 0;
  double quiet_ends = 0;
  double busiest_outsider = 0;
  double quietest_member = HUGE_VAL;
  for (NodeId node = 0; node < graph.node_count(); ++node) {
    const std::span<const NodeId> contacts = graph.neighbors(node);
    const auto degree = static_cast<double>(contacts.size());
    if (is_outsider(node)) {
      busiest_outsider = std::max(busiest_outsider, degree);
      if (!std::ranges::all_of(contacts, is_outsider)) continue;
      for (const NodeId other : contacts) {
        if (own_contacts[other] < 2 && ++own_contacts[other] == 2) ++overlooked;
      }
      continue;
    }
    const auto outside = static_cast<double>(std::ranges::count_if(contacts, is_outsider));
    if ((outside > 0 || degree > tuned::most_quiet_degree) &&
        (degree > 1 || graph.degree(contacts[0]) > 1))
      needed += chances[node];
    barely_seen_share += outside < tuned::least_telling_own_records ? 1 : 0;
    ++members;
    ends += degree;
    busiest_share = std::max(busiest_share, degree);
    quietest_member = std::min(quietest_member, degree);
    if (degree == 0 || degree > tuned::most_quiet_degree) continue;
    quiet_ends += degree - 1;
    quiet_inner_share += degree - std::max(outside, 1.0);
  }
  quiet_inner_share /=
      quiet_ends + tuned::quiet_pseudo_count + tuned::quiet_pseudo_count_per_member * members;
  barely_seen_share /= std::max(members, 1.0);
  busiest_share /= std::max(ends, 1.0);
  if (members > 0 && busiest_outsider < quietest_member)
    overlap = busiest_outsider / quietest_member;
}

RangeSigns::RangeSigns(double fitted_size, const CoreShape& core, const PosteriorFindings& findings)
    : size(std::max(fitted_size, 1.0)), needed(core.needed) {
  // If every row starts at a member, even a member with no outside contact shows up as a source.
  const double can_hide = findings.direction == DirectionFinding::one_way ? 0 : 1;
  const double strays = std::min(findings.stray_edges / (size + tuned::stray_pseudo_members), 1.0);
  values = {can_hide * core.quiet_inner_share *
                std::sqrt(core.busiest_share + tuned::least_busiest_share),
            can_hide * core.overlap * std::sqrt(findings.inner_share * strays),
            core.overlap * std::sqrt(core.barely_seen_share * strays)};
  least_rise =
      can_hide * tuned::overlooked_weight * std::sqrt(std::min(core.overlooked / size, 1.0));
}

SizeEstimate RangeSigns::range(double nodes) const {
  const double rise =
      std::inner_product(values.begin(), values.end(), tuned::range_weights.begin(), 0.0);
  const auto whole = [&](double bound) {
    return static_cast<std::size_t>(std::llround(std::clamp(bound, 1.0, nodes)));
  };
  return {size, whole(needed * std::exp(-tuned::least_reach_down)),
          whole(size * std::exp(tuned::least_reach_up + std::max(rise, least_rise)))};
}

}  // namespace umvc
