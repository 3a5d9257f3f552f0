#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "read/table/splitter.hpp"
#include "umvc/io/read.hpp"

namespace umvc {

/// What stands above a table's data.
struct Opening {
  std::size_t title_rows = 0;
  bool has_header_row = false;
  std::vector<std::string> names;  ///< One for each column of the data; empty with no header.
  std::size_t rule_rows = 0;       ///< Dashes under the header.

  std::size_t rows() const { return title_rows + (has_header_row ? 1 : 0) + rule_rows; }
};

/// `comments` are those above the first row.
Opening find_opening(SampleRows rows, std::span<const std::string_view> comments,
                     const Dialect& dialect, const ReadOptions& options);

/// Whether the first row, taken as data, stands so far apart that it may be a header after all.
bool is_loner(SampleRows rows);

}  // namespace umvc
