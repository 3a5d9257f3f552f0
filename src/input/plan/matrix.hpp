// Whether delimited text is an adjacency matrix, and where its labels stand.
#pragma once

#include <optional>

#include "input/plan/sample.hpp"

namespace umvc {

struct MatrixShape {
  std::uint64_t header_line = 0;  ///< 0 if the columns have no labels.
  bool has_row_labels = false;
  /// The header starts with a cell above the rows' labels.
  bool has_corner = false;
};

/// Whether a cell of a matrix stands for an edge. Returns nothing unless it is blank, a number, or
/// a word such as `x` or `false`.
std::optional<bool> is_tie(std::string cell);

/// Whether the label above a column and the one beside a row name the same node. R and pandas may
/// rewrite the former, so that `7` becomes `X7` and `Ann Lee` becomes `Ann.Lee`.
bool is_same_label(std::string_view above, std::string_view beside);

/// Whether a last row or column of that name holds sums, as in a pivot table or a crosstab.
bool is_total_label(std::string_view label);

std::optional<MatrixShape> find_matrix_shape(std::string_view text, bool is_whole,
                                             const Dialect& dialect);

}  // namespace umvc
