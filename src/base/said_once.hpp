// A message that applies to many files or datasets is given once.
#pragma once

#include <span>
#include <string>
#include <vector>

namespace umvc {

struct PlacedMessage {
  std::string place;  ///< The name of a file or a dataset. Messages with none are never merged.
  std::string text;   ///< As it is given, with its place.
  std::string kind;   ///< What alike messages have in common.
};

/// The warning without the numbers and the quoted examples of its cause. Its remedy stays whole,
/// since that may suit only one place.
std::string kind_of_warning(std::string_view warning);

/// The texts in their order. Of three or more that are alike, the first names the others' places,
/// up to `most_named` of them. `noun` is what a place is.
std::vector<std::string> said_once(std::span<const PlacedMessage> messages, std::string_view noun,
                                   std::size_t most_named);

}  // namespace umvc
