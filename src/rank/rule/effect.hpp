// What a rule adds to the answer that a method found from the records alone.
#pragma once

#include "rank/facts.hpp"
#include "rank/rule/search.hpp"

namespace umvc {

/// Whether a method takes a node for a member, before the rule is applied.
enum class Belief : std::uint8_t { outsider, likely, sure };

/// What becomes of a node under the rule.
enum class Standing : std::uint8_t {
  outside,  ///< It is not in the group, and is ranked after all that are.
  rest,     ///< It is in the group, but no record shows that it was watched.
  /// It is in the group, and is the only node left to explain a record of a member that the rule
  /// removed.
  needed,
  kept,  ///< It stays a member: it is in the group, or has strong evidence of its own.
};

struct RuleEffect {
  Rule rule;
  std::vector<Standing> standings;  ///< For each node.
  /// The user said that the whole group was watched.
  bool is_given_whole = false;
  /// Whether any record has two nodes of the group. If none has, the group is one side of a
  /// bipartite network, which shows nothing about who was watched.
  bool has_inner_records = false;
  std::size_t shown = 0;       ///< The nodes that are needed or kept.
  std::size_t exceptions = 0;  ///< The kept nodes outside the group.
  std::size_t isolated = 0;    ///< The group's records that touch no other, and so may be strays.

  /// Whether the node passes the cut.
  bool is_member(NodeId node) const {
    return standings[node] >=
           (rule.extent == RuleExtent::whole ? Standing::rest : Standing::needed);
  }
  std::size_t member_count() const {
    return rule.extent == RuleExtent::whole ? rule.size + exceptions : shown;
  }
};

/// Combines a rule's group with a method's beliefs. Returns nothing if most of the method's members
/// lie outside the group, since the rule then describes their contacts instead. What the user knows
/// of a node overrules the rule.
std::optional<RuleEffect> weigh_rule(const Records& records, const RuleGroup& group,
                                     std::span<const Belief> beliefs, std::span<const Known> known,
                                     UseRule use);

/// Widens or moves the range that the method gave, to allow for the rule.
SizeEstimate size_under_rule(SizeEstimate size, const RuleEffect& effect);

/// "99.8% of the links involve an address at w3.org", for a `record` such as "link".
std::string state_rule(const Rule& rule, std::string_view record);

/// Sets the ranking's rule, the members that it added, and its note. With no rule, it warns if the
/// options expected one.
void report_rule(Ranking& ranking, const std::optional<RuleEffect>& effect,
                 std::span<const Belief> beliefs, const RankOptions& options);

}  // namespace umvc
