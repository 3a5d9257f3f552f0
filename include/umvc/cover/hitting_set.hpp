// Covers for messages. A hitting set holds a participant of every message (Amburg, Kleinberg and
// Benson, "Planted Hitting Set Recovery in Hypergraphs", 2021).
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "umvc/cover/bounds.hpp"
#include "umvc/graph/messages.hpp"

namespace umvc {

/// Takes the messages in a uniformly random order, and keeps each that shares no participant with
/// those kept. Their participants are a hitting set, and no hitting set has fewer nodes than there
/// are such messages.
std::vector<MessageId> random_disjoint_messages(const Messages& messages, std::uint64_t seed = 1);

/// The participants of those messages, pruned in random order until none can go. Ascending.
std::vector<NodeId> random_minimal_hitting_set(const Messages& messages, std::uint64_t seed = 1);

/// Draws such sets in parallel, and counts how often each node is in one.
CoverCounts count_minimal_hitting_sets(const Messages& messages, const SampleOptions& options = {},
                                       const Control& control = {});

/// The most disjoint messages and the smallest minimal hitting set among the samples.
CoverBounds hitting_set_bounds(const Messages& messages,
                               const SampleOptions& options = {.covers = 20},
                               const Control& control = {});

/// A better lower bound than most samples give: the number of disjoint messages found by taking
/// those with the quietest participants first.
NodeId greedy_disjoint_count(const Messages& messages);

struct HittingSetCheck {
  std::vector<MessageId> missed;  ///< The messages with no listed participant.
  bool is_minimal = false;        ///< False for a set that misses any.
};

HittingSetCheck check_hitting_set(const Messages& messages, std::span<const NodeId> nodes);

}  // namespace umvc
