// Which two columns are the ends of the edges. Every pair gets one score.
#pragma once

#include <optional>

#include "input/plan/column_names.hpp"

namespace umvc {

struct EndChoice {
  enum class Status { read, doubt, refused };

  Status status = Status::refused;
  std::optional<EndColumns> best{};  ///< Empty if no pair is likely.
  std::optional<EndColumns>
      rival{};  ///< A pair that gives another graph and scores nearly as well.
};

/// `names` is empty without a header. Without `has_order`, the columns' places mean nothing.
EndChoice choose_ends(const Names& names, SampleRows rows, bool has_order = true);

}  // namespace umvc
