// Pictures of an evaluation.
#pragma once

#include <string>
#include <vector>

#include "umvc/eval/evaluate.hpp"
#include "umvc/io/read.hpp"

namespace umvc {

struct DatasetResults {
  std::string name;
  double start_time = 0;
  bool is_partial = false;         ///< A shard has only some of the steps.
  std::vector<Evaluation> rows{};  ///< Not empty.
};

/// The time of the first row, or 0 if the input keeps no times.
double start_time(const Input& input);

/// The rows' warnings, each once however many steps gave it.
std::vector<std::string> warnings_of(const DatasetResults& results);

/// The paper's recovery figure as SVG: a row for each dataset, with precision, AUPRC and growth.
/// A dataset with no time steps gets bars.
std::string draw_recovery(const std::vector<DatasetResults>& datasets);

/// One HTML page that needs no other file: the figure, a summary, the timings and any failures.
std::string recovery_report(const std::vector<DatasetResults>& datasets,
                            const std::vector<std::string>& failures);

}  // namespace umvc
