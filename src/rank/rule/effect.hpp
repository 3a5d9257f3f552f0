// What a rule adds to the answer that a method found from the records alone.
#pragma once

#include "rank/facts.hpp"
#include "rank/rule/search.hpp"

namespace umvc {

/// What a method makes of a node without the rule.
enum class Belief : std::uint8_t { outsider, likely, sure };

/// What becomes of a node under the rule.
enum class Standing : std::uint8_t {
  outside,  ///< It is not in the group, and is ranked after all that are.
  rest,     ///< It is in the group, but no record shows that it was watched.
  needed,   ///< It is in the group, and only it can explain a record of a node that lost its place.
  kept,     ///< It stays a member: it is in the group, or has strong evidence of its own.
};

struct RuleEffect {
  Rule rule;
  std::vector<Standing> standings;  ///< For each node.
  bool is_given_whole = false;      ///< The extent is the user's word.
  /// Some records lie within the group. Otherwise it is one side of a two-mode network, which shows
  /// nothing about who was watched.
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

/// Nothing, if most of the method's members lie outside the group, which then describes their
/// contacts. What the user knows of a node overrules the rule.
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
