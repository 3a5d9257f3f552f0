#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "umvc/analysis/diagnosis.hpp"

namespace umvc {

struct Question {
  NodeId node = 0;
  std::string reason;  ///< The question in words, and what each answer would decide.
};

/// The nodes whose status would help most if the user checked it by other means, the most useful
/// first. There are at most `count`, and none if nothing is in doubt. The answers go into
/// `RankOptions::answers`, and no node that is there is asked again.
std::vector<Question> ask(const Input& input, const Diagnosis& diagnosis, std::size_t count = 10);

}  // namespace umvc
