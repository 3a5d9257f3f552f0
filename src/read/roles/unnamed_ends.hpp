#pragma once

#include <optional>

#include "read/roles/likeness.hpp"

namespace umvc {

struct EndChoice {
  std::optional<EndColumns> ends;     ///< Empty if the values do not settle it.
  std::optional<EndColumns> rival{};  ///< Another pair that passes the same checks.
};

/// Chooses the ends by the values, where neither the user, the format nor the names do. `names` is
/// empty without a header.
EndChoice choose_unnamed_ends(const Names& names, SampleRows rows);

}  // namespace umvc
