#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "umvc/eval/metrics.hpp"
#include "umvc/graph/timeline.hpp"
#include "umvc/rank/ranking.hpp"

namespace umvc {

/// A way to rank each snapshot, under the name that its rows get.
struct Contender {
  std::string name;
  std::function<Ranking(const Graph& snapshot, std::uint64_t seed, const Control& control)> rank;
};

/// A ranking made elsewhere, as labels. A label that `whole` lacks keeps its place as a miss; a
/// node that a snapshot does not have yet is passed over. Throws `UsageError` for a repeated label.
Contender fixed_ranking(std::string name, std::vector<std::string> labels, const Graph& whole);

struct Step {
  std::size_t number = 1;
  std::optional<double> time{};  ///< The snapshot has the rows up to it; none for the whole graph.
};

/// The first `interval` seconds, twice that and so on, and then the whole graph. A row that comes
/// exactly one interval after the first belongs to the second step.
std::vector<Step> steps_every(const Timeline& timeline, double interval);

/// The quantiles 1/count, 2/count, ... 1 of the rows' times.
std::vector<Step> steps_by_quantile(const Timeline& timeline, std::size_t count);

struct Evaluation {
  Step step;
  std::string method;
  Recovery mean;
  Recovery deviation;  ///< The sample standard deviation over the repeats; 0 for one.
  NodeId nodes = 0;
  std::uint64_t edges = 0;
  std::size_t core_seen = 0;
  double seconds = 0;  ///< For one ranking.
  std::vector<std::string> warnings{};
  /// Of the method's own cut, against the members in the snapshot; nothing if it makes no cut.
  std::optional<double> f1{};
  std::string error{};  ///< Why an external method failed. Its scores are then NaN.
};

template <>
inline constexpr auto unpacked_members<Evaluation> =
    std::tuple(&Evaluation::step, &Evaluation::method, &Evaluation::mean, &Evaluation::deviation,
               &Evaluation::nodes, &Evaluation::edges, &Evaluation::core_seen, &Evaluation::seconds,
               &Evaluation::warnings);

struct EvaluateOptions {
  std::vector<Contender> contenders{};
  std::uint32_t repeats = 1;  ///< With the seeds `seed`, `seed + 1` and so on.
  std::uint64_t seed = 1;
};

using OnEvaluation = std::function<void(const Evaluation&)>;

/// The method of the row that follows each step's contenders: the best that any ranking could do.
inline constexpr const char* upper_bound_method = "upper-bound";

/// Scores each contender on a graph against the core's distinct labels, reporting as it goes.
void evaluate(const Graph& graph, std::span<const std::string> core, const EvaluateOptions& options,
              const OnEvaluation& report, const Control& control = {});

/// The same for snapshots, which run in parallel. `report` is called in order, one at a time.
void evaluate(const Timeline& timeline, std::span<const Step> steps,
              std::span<const std::string> core, const EvaluateOptions& options,
              const OnEvaluation& report, const Control& control = {});

}  // namespace umvc
