#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "umvc/eval/evaluate.hpp"
#include "umvc/eval/external.hpp"
#include "umvc/io/read.hpp"

namespace umvc {

struct EvaluationPlan {
  /// Names of methods, `all` for those that suit the input, or `none`. An empty list means the
  /// default and degree.
  std::vector<std::string> methods{};
  /// With several counts, a method that samples gives a row for each, such as `umvc@10`.
  std::vector<std::uint32_t> cover_counts{RankOptions().covers};
  RankOptions options{};  ///< Its known nodes are those of the whole input.
  /// Labels ranked elsewhere, best first, to score as the method `ranking`.
  std::vector<std::string> ranking{};
  std::uint32_t repeats = 1;  ///< With the seeds `options.seed`, that plus 1, and so on.

  // Either of these asks for snapshots, which need an input that keeps its times.
  double interval = 0;  ///< In seconds, as for `steps_every`.
  std::size_t steps = 0;
  std::function<bool(const Step&)> wants_step{};  ///< Lets a shard leave steps to others.

  /// Scored after `methods`. They see the direction of pairs if the input keeps it.
  std::vector<ExternalMethod> external{};
};

template <>
inline constexpr auto unpacked_members<EvaluationPlan> =
    std::tuple(&EvaluationPlan::methods, &EvaluationPlan::cover_counts, &EvaluationPlan::options,
               &EvaluationPlan::ranking, &EvaluationPlan::repeats, &EvaluationPlan::interval,
               &EvaluationPlan::steps, &EvaluationPlan::wants_step);

/// Scores each method on each step against the core's distinct labels. `report` is called in order,
/// one row at a time. For messages, `Evaluation::edges` counts those.
void evaluate_input(const Input& input, std::span<const std::string> core,
                    const EvaluationPlan& plan, const OnEvaluation& report,
                    const Control& control = {});

}  // namespace umvc
