// The methods that give a verdict, up to the point at which they hand over their evidence. The
// released functions, such as `rank_posterior`, are these followed by `conclude`.
#pragma once

#include "diagnosis/conclusion.hpp"

namespace umvc {

Measured measure_umvc(const Graph& graph, const RankOptions& options, const Control& control);
Measured measure_frequency(const Graph& graph, const RankOptions& options, const Control& control);
Measured measure_posterior(const Graph& graph, const RankOptions& options, const Tuning& tuning,
                           const Control& control);

/// Attribution, which also leaves the messages between people in `by_person`.
Measured measure_attribution(const Messages& messages, const RankOptions& options,
                             std::optional<Messages>& by_person, const Tuning& tuning,
                             const Control& control);
/// Attribution on pairs, as messages with one recipient.
Measured measure_attribution(const Graph& graph, const RankOptions& options, const Tuning& tuning,
                             const Control& control);

/// Any method for pairs. One that gives no verdict has no evidence.
Measured measure(const Graph& graph, const Method& method, const RankOptions& options,
                 const Tuning& tuning, const Control& control);

}  // namespace umvc
