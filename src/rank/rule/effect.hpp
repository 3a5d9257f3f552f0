// What a rule adds to the answer that a method found from the records alone.
#pragma once

#include "diagnosis/share.hpp"
#include "rank/facts.hpp"
#include "rank/rule/groups.hpp"

namespace umvc {

/// What becomes of a node under the rule.
enum class Fate : std::uint8_t {
  outside,  ///< It is not in the group, and is ranked after all that are.
  rest,     ///< It is in the group, but no record shows that it was watched.
  /// It is in the group, and is the only node left to explain a record of a member that the rule
  /// removed.
  needed,
  kept,  ///< It stays a member: it is in the group, or has strong evidence of its own.
};

struct RuleEffect : RuleEvidence {
  std::vector<Fate> fates;  ///< For each node.
  std::string pattern;
  std::string phrase;
  std::vector<NodeId> nodes;  ///< Those of the group.
  bool is_weak = false;       ///< As in `RuleGroup`.
  /// The probability that a node of the group was watched although no record shows it.
  double chance = 0;

  /// Whether the node passes the cut.
  bool is_member(NodeId node) const {
    return fates[node] >= (extent == RuleExtent::whole ? Fate::rest : Fate::needed);
  }
  std::size_t member_count() const {
    return extent == RuleExtent::whole ? size + exceptions : shown;
  }
};

/// Combines a rule's group with a method's beliefs. Returns nothing if most of the method's members
/// lie outside the group, since the rule then describes their contacts instead. What the user knows
/// of a node overrules the rule, and `answers` from the group's pool decide its extent.
std::optional<RuleEffect> weigh_rule(const Records& records, const RuleGroup& group,
                                     std::span<const Belief> beliefs, std::span<const Known> known,
                                     UseRule use, const std::optional<PoolShare>& answers,
                                     const Tuning& tuning);

/// Nothing if the known nodes speak against the group: it holds an outsider, or none of the
/// members.
std::optional<RivalEvidence> weigh_rival(const RuleGroup& group, bool has_member_group,
                                         std::span<const Known> known);

/// "99.8% of the links involve an address at w3.org", for a `record` such as "link".
std::string state_rule(const Rule& rule, std::string_view record);

/// Sets the ranking's rule, the members that it added, and its note. With no rule, it warns if the
/// options expected one.
void report_rule(Ranking& ranking, const std::optional<RuleEffect>& effect,
                 std::span<const Belief> beliefs, const RankOptions& options);

}  // namespace umvc
