// Finds the pairs of streams that may be two ends of the same records, without comparing all pairs.
#pragma once

#include "input/logs/streams.hpp"

namespace umvc::logs {

/// Distinct pairs from different logs, among the streams of `logs` that have at least so many
/// records. Time and memory grow with those records.
std::vector<std::pair<StreamId, StreamId>> find_similar_streams(const Streams& streams,
                                                                std::span<const LogId> logs,
                                                                std::size_t least_records);

}  // namespace umvc::logs
