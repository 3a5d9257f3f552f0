// Whether delimited text is an adjacency matrix, and where its labels stand.
#pragma once

#include <optional>

#include "input/plan/sample.hpp"

namespace umvc {

struct MatrixShape {
  std::uint64_t header_line = 0;  ///< 0 if the columns have no labels.
  bool has_row_labels = false;
  bool has_corner = false;
};

/// Empty for a cell that is neither a number nor a mark.
std::optional<bool> is_tie(std::string cell);

/// R and pandas may spell a label above its column as `X7` or `Ann.Lee`, and beside its row as it
/// is.
bool is_same_label(std::string_view above, std::string_view beside);

/// Whether a last row or column of that name holds sums, as in a pivot table or a crosstab.
bool is_total_label(std::string_view label);

std::optional<MatrixShape> find_matrix_shape(std::string_view text, bool is_whole,
                                             const Dialect& dialect);

}  // namespace umvc
