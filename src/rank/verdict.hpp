// The one place that turns a method's numbers into a verdict.
// docs/diagnose.md gives the rules, and how often they held.
#pragma once

#include "rank/cover_shape.hpp"
#include "rank/rule/effect.hpp"

namespace umvc {

/// What a method makes of a graph or of messages, before any size that the user gave.
struct Evidence {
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
Judgement judge_fit(const Evidence& evidence, const PosteriorFindings& findings,
                    const CoverShape& covers);
Judgement judge_attribution(const Evidence& evidence);

/// Sets the ranking's size and verdict. A size that the user gave replaces the estimate, and one
/// that the data speaks against rules out `core`.
void conclude(Ranking& ranking, const Evidence& evidence, Judgement judgement,
              const RankOptions& options);

/// Lowers the verdict `core` for that reason, and says whether it did.
bool hold_at_unclear(Ranking& ranking, std::string reason);

}  // namespace umvc
