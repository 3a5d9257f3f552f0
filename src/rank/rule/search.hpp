// Finds the few groups of nodes that touch nearly every record.
#pragma once

#include <optional>
#include <vector>

#include "rank/rule/records.hpp"
#include "umvc/rank/ranking.hpp"

namespace umvc {

struct RuleGroup {
  std::string pattern;
  std::string phrase;
  std::vector<std::uint8_t> holds;  ///< 1 for each node in the group.
};

/// Nothing, unless the labels or the node table give a rule that chance would not. The search works
/// on a sample of fixed size, so only the last pass over the labels grows with the data.
std::optional<RuleGroup> find_rule_group(const Records& records, const RankOptions& options);

}  // namespace umvc
