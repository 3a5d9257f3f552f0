// The model behind the posterior method: a degree-corrected stochastic block model with two blocks
// (Karrer and Newman, 2011), in which edges within the fringe are rare but possible.
//
// Given the degrees,
//   1. a node of degree d is core with the probability logistic(a + b ln d);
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
// Krzakala, Moore and Zdeborová, 2011; Zhang, Martin and Newman, 2015). No constant depends
// on the size of the graph, so disjoint copies of a graph get the fit of one.
#pragma once

#include <array>

#include "rank/arcs.hpp"
#include "rank/posterior/network.hpp"
#include "tuning/tuning.hpp"

namespace umvc::posterior {

/// A value for each pair of blocks, indexed by the block of an edge's own end and then by that of
/// its far end. Block 0 is the fringe, and block 1 is the core.
using ByBlocks = std::array<std::array<double, 2>, 2>;

/// The r, s and t of step 2.
using StrayRates = std::array<double, 3>;

/// The expected sufficient statistics. Belief propagation computes them, and `Model::update` fits
/// the parameters to them.
struct ExpectedCounts {
  ExpectedCounts() = default;
  explicit ExpectedCounts(const Network& network)
      : members(network.classes.size()), stray_ends(network.classes.size()) {}

  /// Counts the edges of a link, given how many of them join each pair of blocks.
  void add_edges(const Variable& variable, const Link& link, const ByBlocks& between) {
    for (const std::size_t own : {0U, 1U}) {
      for (const std::size_t far : {0U, 1U}) edges[link.kind][own][far] += between[own][far];
    }
    stray_ends[variable.degree_class] += between[0][0];
    stray_ends[link.far_class] += between[0][0];
  }

  /// The edge ends of this kind that lie in one block and lead to another.
  double ends(std::uint32_t kind, std::size_t own, std::size_t far) const {
    return edges[kind][own][far] + edges[reverse_kind(kind)][far][own];
  }
  double ends_between(std::size_t own, std::size_t far) const {
    return ends(out_kind, own, far) + ends(in_kind, own, far) + ends(mutual_kind, own, far);
  }
  double strays() const { return ends_between(0, 0) / 2; }
  /// Of the members' edge ends, the share whose other end is a member too.
  double inner_share() const {
    return ends_between(1, 1) / (ends_between(1, 1) + ends_between(1, 0) + 1e-9);
  }
  double core_size() const;

  std::array<ByBlocks, kind_count> edges{};  ///< By kind, each as its link sees it.
  std::vector<double> members;               ///< By class of degree.
  std::vector<double> stray_ends;            ///< Likewise.
};

/// The model's parameters, in the form that belief propagation uses. The probability of a choice of
/// core is proportional to the product of a weight for each node and each edge. A stray's weight is
/// multiplied by the `stray_odds` of both its ends.
struct Model {
  Model(const Network& network, const Tuning& tuning);

  /// One step towards the parameters that make the counts likeliest.
  void update(const Network& network, const ExpectedCounts& counts);

  /// The log-odds of step 1.
  double log_odds_at(double degree) const { return intercept_ + slope_ * std::log(degree); }

  std::array<ByBlocks, kind_count> edge_weights{};
  std::vector<std::array<double, 2>> log_node_weights;  ///< By class of degree, and block.
  std::vector<LogProduct> prior_odds;                   ///< The ratio of those two weights.
  std::vector<double> stray_odds;                       ///< By class of degree.

 private:
  void fit_prior(const Network& network, const ExpectedCounts& counts);
  double stray_odds_at(double degree) const;
  void fit_stray_rates(const Network& network, const ExpectedCounts& counts);
  void fit_one_way_nodes(const Network& network, const ExpectedCounts& counts, std::size_t block);

  double stray_cost_;
  double pseudo_nodes_;
  double intercept_ = -2;
  double slope_ = 1;
  StrayRates stray_rates_{0.01, 0.01, 0.01};
};

}  // namespace umvc::posterior
