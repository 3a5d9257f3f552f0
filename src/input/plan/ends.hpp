// Chooses the two columns of a table that hold the ends of its edges, by scoring every pair.
#pragma once

#include <optional>

#include "input/plan/column_names.hpp"

namespace umvc {

struct EndChoice {
  enum class Status { read, doubt, refused };

  Status status = Status::refused;
  std::optional<EndColumns> best{};  ///< Empty if no pair is likely.
                                     /// A pair that gives another graph and scores nearly as well.
  std::optional<EndColumns> rival{};
};

/// `names` is empty if there is no header. `has_order` is false if the order of the columns means
/// nothing, as with the keys of JSON objects.
EndChoice choose_ends(const Names& names, SampleRows rows, bool has_order = true);

}  // namespace umvc
