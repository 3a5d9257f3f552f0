#include "umvc/eval/metrics.hpp"

#include <algorithm>
#include <string>
#include <vector>

#include "umvc/error.hpp"

namespace umvc {
namespace {

std::vector<bool> mark_distinct(std::span<const NodeId> nodes, const std::string& list) {
  std::vector<bool> marks(nodes.empty() ? 0 : std::ranges::max(nodes) + std::size_t{1});
  for (const NodeId node : nodes) {
    if (marks[node]) throw UsageError("the " + list + " holds a node twice\nlist each one once");
    marks[node] = true;
  }
  return marks;
}

}  // namespace

Recovery score_ranking(std::span<const NodeId> ranking, std::span<const NodeId> core,
                       std::size_t core_listed) {
  if (core_listed < std::max<std::size_t>(core.size(), 1))
    throw UsageError("the core list must hold the core's nodes, and at least one");
  const std::vector<bool> in_core = mark_distinct(core, "core");
  mark_distinct(ranking, "ranking");
  double found = 0;
  double found_early = 0;
  double precisions = 0;
  for (std::size_t row = 0; row < ranking.size(); ++row) {
    if (ranking[row] >= in_core.size() || !in_core[ranking[row]]) continue;
    precisions += ++found / static_cast<double>(row + 1);
    if (row < core_listed) found_early = found;
  }
  const auto listed = static_cast<double>(core_listed);
  return {found_early / listed, precisions / listed};
}

}  // namespace umvc
