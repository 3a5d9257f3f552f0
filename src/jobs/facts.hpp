#pragma once

#include <algorithm>
#include <array>

#include "base/text.hpp"
#include "graph/message_storage.hpp"
#include "input/collect/input_labels.hpp"
#include "rank/constants.hpp"
#include "rank/verdict.hpp"
#include "umvc/analysis/evaluation.hpp"
#include "umvc/error.hpp"
#include "umvc/io/read.hpp"
#include "umvc/rank/ranking.hpp"

namespace umvc {

inline bool takes_sampler(const Input& input, const Method& method) {
  return !input.messages && method.uses_covers && !method.uses_facts;
}

/// A warning for each option that is set, and means nothing to any of the methods on this input.
inline std::vector<std::string> warnings_of_unused(const Input& input,
                                                   std::span<const Method* const> methods,
                                                   const RankOptions& options) {
  std::vector<std::string> names;
  for (const Method* method : methods) names.emplace_back(method->name);
  const std::string cause = (names.size() == 1 ? "the method " : "the methods ") +
                            join(names, ", ") + (input.messages ? " for messages" : " for pairs");
  std::vector<std::string> warnings;
  const auto check = [&](const std::string& name, bool is_set, const auto& uses) {
    if (is_set && std::ranges::none_of(methods, uses))
      warnings.push_back("`" + name + "` was not used, since it has no effect on " + cause);
  };
  check("covers", options.covers != RankOptions().covers, &Method::uses_covers);
  check("sampler", options.sampler != Sampler::exact,
        [&](const Method* method) { return takes_sampler(input, *method); });
  check("direction", options.direction != UseDirection::detect,
        [&](const Method* method) { return method->uses_directions && !input.messages; });
  check("people", !options.join_people,
        [&](const Method* method) { return method->name == "attribution" && input.messages; });
  check("rule", options.rule != UseRule::detect, &Method::uses_facts);
  check("node_table", options.node_table != nullptr, [&](const Method* method) {
    return method->uses_facts &&
           (options.rule != UseRule::off || !options.node_table->names.empty());
  });
  return warnings;
}

inline void warn_of_unused(const Input& input, const Method& method, const RankOptions& options,
                           std::vector<std::string>& warnings) {
  std::ranges::move(warnings_of_unused(input, std::array{&method}, options),
                    std::back_inserter(warnings));
}

/// The same for the methods of an evaluation.
std::vector<std::string> warnings_of_unused(const Input& input, const EvaluationPlan& plan);

/// Whether someone sent enough separate messages for them to be more than a list of contacts.
inline bool has_busy_sender(const Messages& messages) {
  const MessageLists& lists = storage_of(messages).messages;
  std::vector<double> sent(messages.node_count());
  for (MessageId message = 0; message < lists.size(); ++message) {
    if (lists.has_sender[message] != 0 && ++sent[lists[message][0]] >= tuned::telling_messages)
      return true;
  }
  return false;
}

/// Some inputs never get the verdict `core`: a read in doubt, the pairs of messages, and messages
/// that are only the neighbourhoods of a graph. Returns the cause and the remedy if the verdict
/// was lowered.
inline std::optional<std::string> lower_verdict_if_in_doubt(const Input& input, Ranking& ranking) {
  std::string cause;
  std::string remedy;
  if (input.report.has_messages && !input.messages) {
    cause = "most pairs of a message may involve no member";
    remedy = "leave out `pairs`";
  } else if (input.report.is_in_doubt) {
    cause = "the input may have been misread";
    remedy = "follow the advice in the warnings about the input, and run it again";
  } else if (input.messages && regrouped_pairs_of(input) != nullptr &&
             !has_busy_sender(*input.messages)) {
    // A small dominating set passes for the owners, and every dense graph has one.
    cause =
        "any dense network looks so once each node's rows are regrouped into one message or a few";
    remedy = "trust the names only if you know that a core was watched";
  } else {
    return std::nullopt;
  }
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
