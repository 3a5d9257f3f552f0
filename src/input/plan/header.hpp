// Whether a row names the columns, and what else stands above a table's data.
#pragma once

#include "input/plan/column_names.hpp"
#include "umvc/io/read.hpp"

namespace umvc {

/// Whether the row is a header for the rows below it. This one test serves tables, lists in JSON,
/// lists of nodes and files of aliases. `known_names` are column names that the caller expects, in
/// the form that `plain_name` gives.
bool is_header(const SampleRow& row, SampleRows below, const Names& known_names = {});

/// The rows above a table's data: any titles, the header, and a line of dashes.
struct Opening {
  Names names;  ///< From the header or a comment; empty if the columns have none.
  std::size_t title_rows = 0;
  bool has_header_row = false;
  std::size_t rule_rows = 0;  ///< A line of dashes under the header.

  std::size_t rows() const { return title_rows + (has_header_row ? 1 : 0) + rule_rows; }
};

/// `comments` are those above the first row.
Opening find_opening(SampleRows rows, std::span<const std::string_view> comments,
                     const Dialect& dialect, const ReadOptions& options);

/// Whether a first row that was read as data may be a header after all. That is so if its labels
/// occur nowhere else, while nearly every other row shares a label with another.
bool may_be_header(SampleRows rows);

/// Whether one of the first rows names a source and a target.
bool names_its_ends(std::string_view text, const Dialect& dialect);

}  // namespace umvc
