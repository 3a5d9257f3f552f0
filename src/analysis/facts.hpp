#pragma once

#include "umvc/error.hpp"
#include "umvc/rank/ranking.hpp"

namespace umvc {

/// Throws `UsageError` if there are known nodes or a known size, which would be ignored.
inline void refuse_unused_facts(const RankOptions& options) {
  if (options.known_core.empty() && options.known_fringe.empty() && !options.core_size) return;
  throw UsageError("`known_core`, `known_fringe` and `core_size` need `method=posterior`");
}

}  // namespace umvc
