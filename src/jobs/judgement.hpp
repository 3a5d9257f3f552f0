// The one path from an input to a ranking with its verdict, for `rank` and `diagnose` alike.
#pragma once

#include "diagnosis/conclusion.hpp"
#include "umvc/analysis/diagnosis.hpp"

namespace umvc {

struct Judged {
  Ranking ranking;
  std::uint64_t strays = 0;
  std::optional<Messages> messages_by_person{};  ///< From attribution on messages.
  std::shared_ptr<const Inquiry> inquiry{};
};

/// Runs the method, adds the evidence of how the input was read, and draws the conclusion.
Judged judge(const Input& input, const Method& method, const RankOptions& given,
             const Tuning& tuning, const Control& control);

/// `diagnose` under other constants, for the script that measures what each of them earns.
Diagnosis diagnose_with(const Input& input, const RankOptions& options, const Tuning& tuning,
                        const Control& control);

}  // namespace umvc
