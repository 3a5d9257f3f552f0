#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "read/bytes/stream.hpp"
#include "read/records/record_sink.hpp"
#include "read/table/splitter.hpp"

namespace umvc {

/// All that is needed to read a table's rows, in any order and on any thread.
struct Layout {
  Dialect dialect;
  Roles roles;
  std::size_t width = 2;  ///< The usual number of fields.
  /// The header names every field, so a row with more has a delimiter inside a label.
  bool has_fixed_width = false;
  /// No sampled cell has a blank in it, so a row with other blanks as delimiters is still plain.
  bool has_blankless_cells = false;
  bool has_numeric_ends = false;
  bool is_own_edge_list = false;          ///< It has the header that `umvc edges` writes.
  std::string header_text;                ///< It comes again in files that were joined.
  std::vector<std::string> header_names;  ///< In lower case, if they name the ends.
  std::uint64_t first_line = 1;

  std::vector<SampleRow> body;  ///< The cells of some rows, to tell a footer from them.
  std::string units;            ///< The row under the header, if it looks like units.
  std::uint64_t units_line = 0;
};

/// Works out the layout from the start of the text, and skips what stands above the data.
Layout detect_layout(InputStream& text, const ReadOptions& given, RecordSink& sink);

}  // namespace umvc
