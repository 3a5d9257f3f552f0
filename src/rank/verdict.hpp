// The one place that turns a method's numbers into a verdict.
// docs/diagnose.md gives the rules, and how often they held.
#pragma once

#include "rank/cover_shape.hpp"
#include "rank/rule/effect.hpp"

namespace umvc {

/// Whether a core is as large as the vertex covers of most networks in which everyone was observed.
bool rules_out_small_core(double node_share, double inner_share);

/// A method's estimate of the core, with the totals of the data, from which the verdict is judged.
/// It takes no account of a size that the user gave.
struct CoreEstimate {
  SizeEstimate size;
  double nodes = 0;
  double records = 0;
  double strays = 0;  ///< The records that touch no member.
  std::optional<RuleEffect> rule{};
  double found = 0;  ///< For pairs, the size before any allowance for members that cannot be seen.
};

struct Judgement {
  Verdict verdict;
  std::string reason;  ///< One sentence: what decided it, and what the user can do.
};

Verdict judge_covers(const CoverShape& covers);
Judgement judge_fit(const CoreEstimate& estimate, const PosteriorFindings& findings,
                    const CoverShape& covers);
Judgement judge_attribution(const CoreEstimate& estimate);

/// Sets the ranking's size and verdict. A size that the user gave replaces the estimate, and one
/// that the data speaks against rules out `core`.
void conclude(Ranking& ranking, const CoreEstimate& estimate, Judgement judgement,
              const RankOptions& options);

/// If the verdict is `core`, changes it to `unclear` with this reason. Returns whether it did.
bool hold_at_unclear(Ranking& ranking, std::string reason);

}  // namespace umvc
