#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "cli/session.hpp"
#include "umvc/analysis/evaluation.hpp"

namespace umvc::cli {

/// The options that only the command `umvc evaluate` has.
struct EvaluateArguments {
  std::string core_path;
  std::string ranking_path;
  std::string plot_path;
  std::string report_path;
  std::size_t shard = 1;
  std::size_t shard_count = 1;
};

/// Evaluates every dataset, going on after one that fails. Returns the exit status.
int run_evaluation(Session& session, const EvaluateArguments& arguments);

}  // namespace umvc::cli
