#pragma once

#include "graph/message_storage.hpp"
#include "graph/storage.hpp"
#include "umvc/io/read.hpp"

namespace umvc {

inline const Labels& labels_in(const Input& input) {
  return input.messages ? labels_in(*input.messages) : labels_in(input.graph);
}

/// The pairs that the input's messages were put together from; null if they were not.
inline const Graph* regrouped_pairs_of(const Input& input) {
  if (!input.messages) return nullptr;
  const std::optional<Graph>& pairs = storage_of(*input.messages).regrouped_pairs;
  return pairs ? &*pairs : nullptr;
}

}  // namespace umvc
