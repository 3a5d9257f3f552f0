#include "umvc/analysis/rank.hpp"

#include <algorithm>

#include "jobs/judgement.hpp"
#include "umvc/cover/cover.hpp"
#include "umvc/cover/hitting_set.hpp"
#include "umvc/error.hpp"

namespace umvc {

const Method& default_method(const Input& input) {
  return (input.messages ? message_methods() : methods()).front();
}

const Graph& need_pairs(const Input& input, std::string_view work) {
  if (!input.messages) return input.graph;
  throw UsageError(
      std::string(work) +
      " needs pairs, and the input holds messages\nuse their pairs with `pairs`, but only if each "
      "pair touches the core: in raw mail most do not,\nsince one message to a watched mailbox "
      "also goes to others. A result from those pairs is then unreliable, and a proof is void");
}

Ranking rank_input(const Input& input, const Method& method, const RankOptions& options,
                   const Control& control) {
  return judge(input, method, options, {}, control).ranking;
}

MinimumCover find_cover(const Input& input, CoverKind kind, const SearchOptions& options,
                        const Control& control) {
  if (kind == CoverKind::minimum)
    return minimum_cover(need_pairs(input, "an exact search"), options, control);
  if (kind == CoverKind::minimal) {
    return {input.messages ? random_minimal_hitting_set(*input.messages, options.seed)
                           : random_minimal_cover(input.graph, options.seed)};
  }
  std::vector<NodeId> nodes;
  if (input.messages) {
    for (const MessageId message : random_disjoint_messages(*input.messages, options.seed))
      std::ranges::copy(input.messages->participants(message), std::back_inserter(nodes));
  } else {
    for (const auto [source, target] : random_maximal_matching(input.graph, options.seed))
      nodes.insert(nodes.end(), {source, target});
  }
  std::ranges::sort(nodes);
  return {nodes};
}

}  // namespace umvc
