// Pictures of an evaluation.
#pragma once

#include <string>
#include <vector>

#include "jobs/scores.hpp"
#include "umvc/eval/evaluate.hpp"
#include "umvc/io/read.hpp"

namespace umvc {

/// The paper's recovery figure as SVG: a row for each dataset, with precision, AUPRC and growth.
/// With no time steps, it is one dot plot of all datasets and methods.
std::string draw_recovery(const std::vector<DatasetResults>& datasets);

/// One HTML page that needs no other file: the figure, a summary, the timings and any failures.
std::string recovery_report(const std::vector<DatasetResults>& datasets,
                            const std::vector<std::string>& failures);

}  // namespace umvc
