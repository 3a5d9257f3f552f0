// Refuses tables that are plainly not one edge a row, and formats rows for error messages.
#pragma once

#include <string>

#include "input/plan/column_names.hpp"
#include "input/plan/sample.hpp"

namespace umvc {

/// Whether the cells from `first_column` on are the numbers of an adjacency matrix: square, as far
/// as the sample goes, and either zeros and ones or symmetric around an empty diagonal.
bool is_square_matrix(SampleRows rows, std::size_t first_column = 0);

/// Throws an `InputError` with no file name for a matrix, for a table of nodes, or for a row of
/// sources above a row of targets.
void refuse_other_shapes(const Names& names, SampleRows rows);

/// A few rows, lined up under the numbers and names of their columns.
std::string show_first_rows(const Names& names, SampleRows rows);

}  // namespace umvc
