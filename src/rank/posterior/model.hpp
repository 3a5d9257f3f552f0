// The model behind the posterior method: a degree-corrected stochastic block model with two blocks
// (Karrer and Newman, 2011), in which edges within the fringe are rare but possible.
//
// Given the degrees,
//   1. a node of degree d is core with the probability logistic(a + b ln d), shifted towards
//      the hubs if a gap in the degrees sets them apart;
//   2. each of its edge ends takes a kind (out, in or mutual) and the block of the far end, by
//      shares that depend on the node's own block. An end at a fringe node is part of a *stray*
//      edge with the odds r + s / d, or r + (s + t) / d if d > 1: strays fall by degree (r), at
//      random (s), and at random on nodes that have another edge (t);
//   3. nodes whose edges all go one way may be more or less common in each block than step 2 says;
//   4. the ends are matched at random, as in the configuration model.
//
// The trick is step 2. With rates of 0 the core is a vertex cover, and one stray edge forces a node
// into it. With the rates fitted, a stray costs a few nats, and a node needs several edges that
// nobody else explains. The parameters are fitted by expectation-maximisation, with belief
// propagation for the expectations and the Bethe approximation for the likelihood (Decelle,
// Krzakala, Moore and Zdeborová, 2011; Zhang, Martin and Newman, 2015). rank/constants.hpp gives
// the reason for each constant.
#pragma once

#include "rank/posterior/network.hpp"

namespace umvc::posterior {

/// The prior on being core, by degree. The `generous` one adds to the fitted odds, so that quiet
/// members are as common as they would be if the watched nodes were chosen at random.
enum class Prior { fitted, generous };

/// A value for each pair of blocks, indexed by the block of an edge's own end and then by that of
/// its far end. Block 0 is the fringe, and block 1 is the core.
using ByBlocks = std::array<std::array<double, 2>, 2>;

/// The r, s and t of step 2.
using StrayRates = std::array<double, 3>;

/// The expected sufficient statistics. Belief propagation computes them, and `Model::update` fits
/// the parameters to them.
struct ExpectedCounts {
  std::array<ByBlocks, kind_count> ends{};
  std::vector<double> members;     ///< By class of degree.
  std::vector<double> stray_ends;  ///< Likewise.

  double ends_between(std::size_t own, std::size_t far) const {
    return ends[0][own][far] + ends[1][own][far] + ends[2][own][far];
  }
  double strays() const { return ends_between(0, 0) / 2; }
  /// Of the members' edge ends, the share whose other end is a member too.
  double inner_share() const {
    return ends_between(1, 1) / (ends_between(1, 1) + ends_between(1, 0) + 1e-9);
  }
  double core_size() const;
};

/// The model's parameters, in the form that belief propagation uses. The probability of a choice of
/// core is proportional to the product of a weight for each node and each edge. A stray's weight is
/// multiplied by the `stray_odds` of both its ends.
struct Model {
  Model(const Network& network, bool with_direction, Prior prior = Prior::fitted);

  /// One step towards the parameters that make the counts likeliest.
  void update(const Network& network, const ExpectedCounts& counts);

  /// The kind under which an arc is counted.
  std::uint32_t counted_kind(std::uint32_t kind) const {
    return uses_direction ? kind : mutual_kind;
  }

  /// The weight of each pair of blocks at one edge, given the degree classes of its ends. `far` is
  /// the incoming message: the probability that the far end is core if this edge is ignored.
  ByBlocks arc_weights(std::uint32_t kind, std::size_t own_class, std::size_t far_class,
                       double far) const {
    const ByBlocks& edge = edge_weights[kind];
    const double odds = stray_odds[own_class] * stray_odds[far_class];
    return {{{edge[0][0] * odds * (1 - far), edge[0][1] * far},
             {edge[1][0] * (1 - far), edge[1][1] * far}}};
  }

  bool uses_direction;
  std::array<ByBlocks, kind_count> edge_weights{};
  std::vector<std::array<double, 2>> log_node_weights;  ///< By class of degree, and block.
  std::vector<double> stray_odds;                       ///< By class of degree.

 private:
  void fit_prior(const Network& network, const ExpectedCounts& counts);
  double stray_odds_at(double degree) const;
  void fit_stray_rates(const Network& network, const ExpectedCounts& counts);
  void fit_one_way_nodes(const Network& network, const ExpectedCounts& counts, std::size_t block);

  Prior prior_;
  std::size_t classes_below_gap_;
  double intercept_ = -2;
  double slope_ = 1;
  StrayRates stray_rates_{0.01, 0.01, 0.01};
};

}  // namespace umvc::posterior
