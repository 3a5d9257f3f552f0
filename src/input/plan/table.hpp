#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "input/bytes/file_notes.hpp"
#include "input/plan/roles.hpp"

namespace umvc {

/// All that is needed to read a table's rows, in any order and on any thread.
struct TablePlan {
  Dialect dialect;
  Names names;
  Roles roles;
  std::size_t width = 2;  ///< The usual number of fields.
  /// The header names every field, so a row with more has a delimiter inside a label.
  bool has_fixed_width = false;
  /// No sampled cell contains a space. So if a later row of a tab-separated table has spaces in
  /// place of tabs, it can safely be split at them.
  bool has_blankless_cells = false;
  bool has_numeric_ends = false;
  bool is_own_edge_list = false;  ///< It has the header that `umvc edges` writes.
  /// The header's line, by which to recognise it where it recurs in concatenated files.
  std::string header_text;
  std::vector<std::string> header_names;  ///< In lower case, if they name the ends.
  bool has_header_row = false;
  std::uint64_t header_line = 1;
  std::uint64_t first_line = 1;
  std::size_t first_byte = 0;  ///< Where the data starts.

  std::vector<SampleRow> body;  ///< The cells of some rows, to tell a footer from them.
  std::string units;            ///< The row under the header, if it looks like units.
  std::uint64_t units_line = 0;
};

/// Works out a table's dialect, header and roles from `start`, the first lines of its text. Throws
/// `InputError` if they are not a table of edges.
TablePlan plan_table(std::string_view start, const ReadOptions& given, FileNotes& notes);

}  // namespace umvc
