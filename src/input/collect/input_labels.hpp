#pragma once

#include "base/calendar.hpp"
#include "graph/message_storage.hpp"
#include "graph/storage.hpp"
#include "umvc/io/read.hpp"

namespace umvc {

inline const Labels& labels_in(const Input& input) {
  return input.messages ? labels_in(*input.messages) : labels_in(input.graph);
}

/// Whether the input's times are dates, and not the readings of a log's own clock.
inline bool has_dates(const Input& input) {
  const std::optional<TimeSpan>& span = input.report.time_span;
  return span && (input.report.has_calendar_times || are_dates(span->start, span->end));
}

/// The pairs that the input's messages were put together from; null if they were not.
inline const Graph* regrouped_pairs_of(const Input& input) {
  if (!input.messages) return nullptr;
  const std::optional<Graph>& pairs = storage_of(*input.messages).regrouped_pairs;
  return pairs ? &*pairs : nullptr;
}

}  // namespace umvc
