#pragma once

#include "graph/message_storage.hpp"
#include "graph/storage.hpp"
#include "umvc/io/read.hpp"

namespace umvc {

inline const Labels& labels_in(const Input& input) {
  return input.messages ? labels_in(*input.messages) : labels_in(input.graph);
}

}  // namespace umvc
