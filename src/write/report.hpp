// Pictures of an evaluation.
#pragma once

#include <string>
#include <vector>

#include "umvc/eval/evaluate.hpp"

namespace umvc {

struct DatasetResults {
  std::string name;
  double start_time = 0;
  bool is_partial = false;         ///< A shard has only some of the steps.
  std::vector<Evaluation> rows{};  ///< Not empty.
};

/// The paper's recovery figure as SVG: a row for each dataset, with precision, AUPRC and growth.
/// A dataset with no time steps gets bars.
std::string draw_recovery(const std::vector<DatasetResults>& datasets);

/// One HTML page that needs no other file: the figure, a summary, the timings and any failures.
std::string recovery_report(const std::vector<DatasetResults>& datasets,
                            const std::vector<std::string>& failures);

}  // namespace umvc
