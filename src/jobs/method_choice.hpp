// Which method runs if the user names none, and which options a method leaves unused.
#pragma once

#include <algorithm>
#include <array>

#include "base/text.hpp"
#include "input/collect/provenance.hpp"
#include "umvc/analysis/evaluation.hpp"
#include "umvc/analysis/rank.hpp"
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
  const char* const records = input.messages ? " for messages" : " for pairs";
  const std::string cause =
      (names.size() == 1 ? "the method " : "the methods ") + join(names, ", ") + records;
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

inline bool has_facts(const RankOptions& options) {
  return !options.known_core.empty() || !options.known_fringe.empty() || options.core_size ||
         !options.answers.empty();
}

/// The method for a user who names none. For pairs, only the posterior can use what they know.
/// A table with its owners in a column keeps the released default, and so its output's columns.
inline const Method& default_method(const Input& input, const RankOptions& options) {
  const bool has_logs = std::ranges::any_of(
      logs_of(input).owners, [](const LogOwner& log) { return log.basis != OwnerBasis::column; });
  return !input.messages && (has_facts(options) || has_logs) ? find_method("posterior")
                                                             : default_method(input);
}

/// Throws `UsageError` if there are known nodes or a known size, which would be ignored.
inline void refuse_unused_facts(const Input& input, const RankOptions& options) {
  if (!has_facts(options)) return;
  throw UsageError(std::string("`known_core`, `known_fringe`, `answers` and `core_size` need ") +
                   (input.messages ? "`method=attribution`" : "`method=posterior`"));
}

}  // namespace umvc
