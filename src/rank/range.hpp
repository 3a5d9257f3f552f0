// The range of plausible sizes for the core of a graph.
//
// The posterior's own variance gives far too narrow a range, since most of its error comes from
// hidden members, which the model cannot see. So the top of the range is the fitted size, raised by
// a weighted sum of *signs*: statistics that predict hidden members. The weights come from a
// quantile regression of the logarithm of the error, in benchmark/accuracy/size_range.py. The
// bottom of the range counts only the members that are needed to explain the edges.
#pragma once

#include <array>
#include <span>

#include "rank/constants.hpp"
#include "umvc/rank/ranking.hpp"

namespace umvc {

/// Statistics of a fitted core, which is the nodes with a probability of at least a half.
struct CoreShape {
  CoreShape(const Graph& graph, std::span<const float> chances);

  /// The inner share of the members of low degree. One outside contact of each is left out of the
  /// count, since a member with none is seldom found at all.
  double quiet_inner_share = 0;
  /// The share of the members that have at most two outside contacts.
  double barely_seen_share = 0;
  double busiest_share = 0;  ///< The busiest member's share of the core's edge ends.
  /// The highest degree of an outsider over the lowest degree of a member, capped at 1. It is small
  /// if a gap in the degrees separates core and fringe.
  double overlap = 1;
  /// The number of outsiders with two or more contacts that are adjacent to no member. Such a node
  /// looks like the centre of a star that the fit has missed.
  double overlooked = 0;
  /// The expected number of members that the edges clearly call for. It counts those that have a
  /// high degree or an outside contact, except for the ends of isolated edges.
  double needed = 0;
};

/// The inputs of the regression that gives the range.
struct RangeSigns {
  RangeSigns(double fitted_size, const CoreShape& core, const PosteriorFindings& findings);

  /// The range in a graph of `nodes` nodes. Its `expected` is the fitted size.
  SizeEstimate range(double nodes) const;

  double size;
  /// The same as `CoreShape::needed`.
  double needed;
  /// The three signs of hidden members. They are high, in this order, where:
  /// - quiet members deal with each other, and one hub has many of the core's edges;
  /// - there are many strays, and the inner share is high;
  /// - there are many strays, and many members have few outside contacts.
  std::array<double, tuned::range_weights.size()> values{};
  /// A lower limit on the weighted sum of the signs. Supposed strays that keep touching the same
  /// outsiders may be the edges of missed members, whatever the signs say.
  double least_rise = 0;
};

/// The signs behind the range that `rank_posterior` gives, for the script that fits the weights.
RangeSigns find_range_signs(const Graph& graph, const RankOptions& options);

}  // namespace umvc
