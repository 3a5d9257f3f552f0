// The search for a *rule*: a few groups of nodes, such as the addresses at one domain, that
// together touch nearly every record. It suggests how the watched nodes were chosen.
#pragma once

#include <optional>
#include <vector>

#include "rank/rule/records.hpp"
#include "tuning/tuning.hpp"
#include "umvc/rank/ranking.hpp"

namespace umvc {

/// Whether a method takes a node for a member, before the rule is applied.
enum class Belief : std::uint8_t { outsider, likely, sure };

/// The union of a rule's groups. `pattern` and `phrase` name it, as in `GroupName`. They
/// are empty for a group that does not come from labels.
struct RuleGroup {
  std::string pattern;
  std::string phrase;
  std::vector<std::uint8_t> holds;  ///< 1 for each node in the group.
  bool is_weak = false;             ///< Only `UseRule::whole` makes it a rule.
};

struct RuleGroups {
  /// The best rule whose groups hold likely members, if it is better than chance.
  std::optional<RuleGroup> own;
  /// A group that is only worth asking about: the next wider one, or with no `own` the best rule
  /// that may be a coincidence.
  std::optional<RuleGroup> loose;
  /// The smallest group that touches nearly every record, but lacks most of the likely members.
  std::optional<RuleGroup> rival;
  /// Whether the likely members have a group apart from the rival, if only by chance.
  bool has_member_group = false;
};

/// Searches the labels and the node table. It works on a sample of fixed size, so only the last
/// pass over the labels grows with the data.
RuleGroups find_rule_groups(const Records& records, std::span<const Belief> beliefs,
                            const RankOptions& options, const Tuning& tuning);

}  // namespace umvc
