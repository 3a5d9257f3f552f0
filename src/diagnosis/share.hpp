// What the answers that were drawn from a pool say about the rest of it.
#pragma once

#include "diagnosis/evidence.hpp"
#include "tuning/tuning.hpp"

namespace umvc {

/// The share of a pool on which its group is right, by its quantiles.
struct PoolShare {
  PoolShare(const PoolEvidence& pool, const Tuning& tuning);

  /// At 1%. It sets the low end of a range that may get the verdict `core`, so it is the cautious
  /// one.
  double low = 0;
  double median = 0;
  double high = 0;           ///< At 95%.
  bool is_taken = false;     ///< The whole group passes the cut.
  bool is_rejected = false;  ///< The group is right about next to none of the pool.
  bool is_open = false;      ///< More answers would still tell much.
};

}  // namespace umvc
