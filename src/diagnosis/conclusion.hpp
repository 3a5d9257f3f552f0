// The diagnosis as a pure function, from what a method measured to the size, the verdict and their
// words. Every front gets its verdict here, so no two of them can disagree.
#pragma once

#include "diagnosis/checks.hpp"

namespace umvc {

struct Inquiry;

/// A ranking that has no size and no verdict yet.
struct Measured {
  Ranking ranking;
  std::optional<Evidence> evidence{};  ///< Nothing for a method that gives no verdict.
  std::string rival_pattern{};         ///< The name of the group in `Evidence::rival`.
  std::shared_ptr<Inquiry> inquiry{};  ///< From the methods that take answers.
};

/// The ranking with its size, its verdict, the reason, and the warnings of any doubts.
Ranking conclude(Measured measured, const Tuning& tuning = {});

}  // namespace umvc
