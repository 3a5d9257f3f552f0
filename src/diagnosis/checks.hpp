#pragma once

#include <span>
#include <vector>

#include "diagnosis/evidence.hpp"
#include "tuning/tuning.hpp"
#include "umvc/rank/ranking.hpp"

namespace umvc {

/// A reason not to give the verdict `core`. The order has no effect on the verdict, but the reason
/// that the user is told is that of the first.
enum class Doubt {
  flattened_messages,
  few_records,
  whole_network,
  large_core,
  split_answers,
  rival_rule,
  rival_fit,
  mirror,
  inward_core,
  wide_range,
  disputed_size,
  many_strays,
  // From here on, the records would pass but for how they were read.
  pairs_of_messages,
  misread,
  regrouped_by_node,
  coarse_times,
  needless_regrouping,
};

/// The doubts that apply and that no rule excuses, in the order of `Doubt`.
std::vector<Doubt> find_doubts(const Evidence& evidence, const SizeEstimate& size,
                               const Tuning& tuning);

/// The lowest of the verdicts that these doubts allow, or `core` if there are none.
Verdict verdict_under(std::span<const Doubt> doubts);

}  // namespace umvc
