// What the records leave open, and how the user's answers settle it. docs/ask.md gives the method.
//
// The pools are always found without the answers. So they are the same in every round of questions,
// and a sheet need not say where a name came from.
#pragma once

#include <functional>

#include "diagnosis/conclusion.hpp"
#include "rank/rule/effect.hpp"

namespace umvc {

struct Pool : PoolEvidence {
  RuleGroup group;
  std::vector<NodeId> gains{};   ///< The group's nodes that the records do not show to be members.
  std::vector<NodeId> losses{};  ///< For a rival, the likely members that it lacks.

  /// The first nodes of the pool in a random order, from its two parts in turn. The order depends
  /// on the labels alone, so that answers stay good under another seed.
  std::vector<NodeId> draw(const Labels& labels, std::size_t count) const;
};

struct Inquiry {
  std::vector<Pool> pools;  ///< No node is in two of them.
  /// For mail, the addresses that may belong to a likely member, or that were joined to one and may
  /// not. Those that are likely members themselves are `twins`.
  std::vector<SecondAddress> addresses{};
  std::vector<SecondAddress> twins{};
  // The rows of the ranking that are in doubt.
  std::size_t first_doubtful_row = 0;
  std::size_t end_of_doubtful_rows = 0;
};

/// The rule's effect. If `answered` has answers that speak for a group, it is that group's.
std::optional<RuleEffect> weigh_groups(const Records& records, const RuleGroups& groups,
                                       std::span<const Belief> beliefs,
                                       std::span<const Known> known, UseRule use,
                                       const Inquiry* answered, const Tuning& tuning);

/// The pools of the rule's groups and of `rivals`, which need only their kind and their group.
std::vector<Pool> find_pools(const Records& records, RuleGroups groups,
                             const std::optional<RuleEffect>& rule, std::span<const Belief> beliefs,
                             std::span<const Known> known, std::vector<Pool> rivals = {});

/// A method that takes no notice of `RankOptions::answers`, and leaves an `Inquiry`.
using MeasureOnce = std::function<Measured(const RankOptions&, const Inquiry* answered)>;

/// Measures without the answers, to find the pools. If there are answers, it counts them in those
/// pools, and measures again with them as known nodes.
Measured measure_with_answers(const Labels& labels, const RankOptions& options,
                              const Tuning& tuning, const MeasureOnce& measure_once);

}  // namespace umvc
