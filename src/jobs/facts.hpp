#pragma once

#include "rank/verdict.hpp"
#include "umvc/error.hpp"
#include "umvc/io/read.hpp"
#include "umvc/rank/ranking.hpp"

namespace umvc {

inline bool takes_sampler(const Input& input, const Method& method) {
  return !input.messages && method.uses_covers && !method.uses_facts;
}

/// Adds a warning for each option that is set, and means nothing to the method on this input.
inline void warn_of_unused(const Input& input, const Method& method, const RankOptions& options,
                           std::vector<std::string>& warnings) {
  const auto warn = [&](const std::string& name) {
    warnings.push_back("`" + name + "` was not used, since it has no effect on the method " +
                       std::string(method.name) +
                       (input.messages ? " for messages" : " for pairs"));
  };
  if (options.covers != RankOptions().covers && !method.uses_covers) warn("covers");
  if (options.sampler != Sampler::exact && !takes_sampler(input, method)) warn("sampler");
  if (options.direction != UseDirection::detect && (!method.uses_directions || input.messages))
    warn("direction");
  if (!options.join_people && (method.name != "attribution" || !input.messages)) warn("people");
  if (options.rule != UseRule::detect && !method.uses_facts) warn("rule");
  const NodeTable* const table = options.node_table.get();
  if (table != nullptr &&
      (!method.uses_facts || (options.rule == UseRule::off && table->names.empty())))
    warn("node_table");
}

/// A read in doubt, or the pairs of messages, never get the verdict `core`. Returns the reason and
/// the remedy if it was lowered.
inline std::optional<std::string> lower_verdict_if_in_doubt(const Input& input, Ranking& ranking) {
  const bool is_pairs_of_messages = input.report.has_messages && !input.messages;
  if (!input.report.is_in_doubt && !is_pairs_of_messages) return std::nullopt;
  const std::string cause = is_pairs_of_messages ? "most pairs of a message may involve no member"
                                                 : "the input may have been misread";
  const std::string remedy =
      is_pairs_of_messages ? "leave out `pairs`"
                           : "follow the advice in the warnings about the input, and run it again";
  if (!hold_at_unclear(ranking,
                       "The records look like those of a core, but " + cause + "; " + remedy + "."))
    return std::nullopt;
  return cause + "\n" + remedy;
}

/// Throws `UsageError` if there are known nodes or a known size, which would be ignored.
inline void refuse_unused_facts(const Input& input, const RankOptions& options) {
  if (options.known_core.empty() && options.known_fringe.empty() && !options.core_size) return;
  throw UsageError(std::string("`known_core`, `known_fringe` and `core_size` need ") +
                   (input.messages ? "`method=attribution`" : "`method=posterior`"));
}

}  // namespace umvc
