// The range of the core's size, for pairs.
//
// The model's own spread is far too narrow, since most of its error is members that it cannot see.
// So the range reaches up by a weighted sum of signs of such members, and down to leave out the
// members that the edges do not need. The weights come from a quantile regression of the logarithm
// of the error, in benchmark/accuracy/size_range.py.
#pragma once

#include <array>
#include <span>

#include "rank/constants.hpp"
#include "umvc/rank/ranking.hpp"

namespace umvc {

/// What the members of a fit look like. They are the nodes with a chance of at least a half.
struct CoreShape {
  CoreShape(const Graph& graph, std::span<const float> chances);

  /// Of the contacts of quiet members, the share that are members too. One contact of each is left
  /// out, since a member with no outside contact is seldom found.
  double quiet_inner_share = 0;
  /// The share of the members that have at most two outside contacts.
  double barely_seen_share = 0;
  double busiest_share = 0;  ///< The busiest member's share of the core's edge ends.
  /// The busiest outsider's degree over the quietest member's, up to 1. It is small if a gap parts
  /// them.
  double overlap = 1;
  double overlooked = 0;  ///< The outsiders with two or more contacts that no member has.
  /// The expected members that are busy or have an outside contact, and more than an edge that
  /// touches no other.
  double needed = 0;
};

struct RangeSigns {
  RangeSigns(double fitted_size, const CoreShape& core, const PosteriorFindings& findings);

  /// With the fitted size as its expected one.
  SizeEstimate range(double nodes) const;

  double size;
  double needed;  ///< The members that the edges cannot do without.
  /// Members can hide among the contacts of a hub, and behind supposed strays: where members deal
  /// much with each other, and where many members are quiet.
  std::array<double, tuned::range_weights.size()> values{};
  /// Strays that keep touching the same outsiders may be no strays, whatever the other signs say.
  double least_rise = 0;
};

/// The signs behind the range that `rank_posterior` gives, for the script that fits the weights.
RangeSigns find_range_signs(const Graph& graph, const RankOptions& options);

}  // namespace umvc
