// Every tuned constant of the posterior method. docs/posterior.md says what each one earns.
#pragma once

#include <array>
#include <cstdint>

namespace umvc::posterior {

// Direction tells who sends and who receives if the share of mutual pairs is this far from 0 and 1.
constexpr double least_mutual_share = 0.01;

// One-way rows. An enclosed source points only at other sources; the limits are on their share
// beyond chance. Rows with no directed cycle may be sorted, and must meet the stricter ones.
constexpr double most_enclosed_excess = 0.1;
constexpr double most_acyclic_enclosed_excess = 0.03;
constexpr double most_acyclic_inner_share = 0.2;
/// The share of the sources that the best fit must put in the core.
constexpr double least_core_sources = 0.9;
/// The share of the vote that then goes to "every source is core".
constexpr double source_weight = 0.98;

// Settling hubs saves time only in large graphs. A hub must reach these log-odds with a third of
// its evidence, since the fits may come to weigh its neighbours differently.
constexpr std::uint64_t least_edges_to_settle = 250'000;
constexpr double settled_log_odds = 30;
constexpr double settling_margin = 3;

// One fit ends when the expected counts move by less than this share of the core.
constexpr double tolerance = 1e-3;
constexpr unsigned most_rounds = 60;

// Stray edges, as shares of all edges. With more than the most, a fit no longer describes a cover.
constexpr double first_stray_share = 0.02;
constexpr double most_stray_share = 0.08;
/// Lets strays die out where the graph merely permits them.
constexpr double stray_shrinkage = 0.9;
// What they must gain in log-likelihood to be believed.
constexpr double cost_of_any_stray = 3;
constexpr double cost_per_stray = 0.15;

// The average of the fits. All the models are wrong in ways that add up over the nodes, so their
// likelihoods are compared per node.
inline constexpr std::array degree_biases{0.0, 0.5, 1.0, 2.0, 3.0};
constexpr double temperature_per_node = 0.25;
constexpr double least_relative_weight = 0.05;
/// Watching without regard to degree is the commonest design.
constexpr double unbiased_weight = 2;

// The sampled covers get a vote that grows with the core's inner share, and with the share of the
// nodes that a cover needs, since a fit of so large a core can come out inverted.
constexpr double least_inner_share_to_vote = 0.04;
constexpr double least_cover_share_to_vote = 0.3;
constexpr double vote_per_cover_share = 10;
constexpr double most_vote = 0.9;
/// Real neighbourhoods are more often wholly watched than independent edges would be.
constexpr double doubt_per_inner_share = 0.7;

/// Smaller probabilities do not count towards the size, since thousands of them would add up.
constexpr double least_counted_probability = 0.25;
// The terms of the size's range.
constexpr double least_range = 0.03;
constexpr double range_per_ambiguity = 0.3;
constexpr double range_per_hidden_member = 4;

/// Fits that differ by more than this earn a warning.
constexpr double most_disagreement = 0.2;

}  // namespace umvc::posterior
