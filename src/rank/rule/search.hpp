// The search for a *rule*: a few groups of nodes, such as the addresses at one domain, that
// together touch nearly every record. It suggests how the watched nodes were chosen.
#pragma once

#include <optional>
#include <vector>

#include "rank/rule/records.hpp"
#include "umvc/rank/ranking.hpp"

namespace umvc {

/// The union of a rule's groups. `pattern` and `phrase` name it, as in `GroupName`.
struct RuleGroup {
  std::string pattern;
  std::string phrase;
  std::vector<std::uint8_t> holds;  ///< 1 for each node in the group.
};

/// The best rule in the labels or the node table, or nothing if none is better than chance. The
/// search works on a sample of fixed size, so only the last pass over the labels grows with the
/// data.
std::optional<RuleGroup> find_rule_group(const Records& records, const RankOptions& options);

}  // namespace umvc
