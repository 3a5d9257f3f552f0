#pragma once

#include <filesystem>
#include <functional>
#include <vector>

#include "input/bytes/file_notes.hpp"
#include "input/bytes/stream.hpp"
#include "input/plan/sample.hpp"
#include "umvc/graph/node_table.hpp"
#include "umvc/io/read.hpp"

namespace umvc {

/// A table that is about the nodes, such as a node table or a file of aliases. It may be in any
/// dialect, encoding and packing that a table of records may be in, or in a workbook or JSON.
struct SideTable {
  FileNotes notes;
  std::vector<SampleRow> rows;  ///< With their cells and lines, the header among them.
};

/// The place of the column with that `plain_name`, or the number of columns if there is none.
std::size_t column_in(const Names& names, std::string_view name);

/// Visits each row of the rest of the text, but no blank line or comment. Throws `InputError` for a
/// quote that is not closed.
void for_each_row(InputStream& text, const Dialect& dialect,
                  const std::function<void(const SampleRow&)>& visit);

/// Of `options`, only the encoding applies. Throws `InputError` for a quote that is not closed.
SideTable read_side_table(const std::filesystem::path& path, const ReadOptions& options);

std::vector<SideTable> read_side_tables(std::span<const std::filesystem::path> paths,
                                        const ReadOptions& options);

/// `read_node_table`, for rows that are read already.
NodeTable to_node_table(const Input& input, const SideTable& file, const ReadOptions& options);

/// What a cell in the column `status` of an alias file says. Throws `InputError` for an unknown
/// word.
bool is_join_accepted(std::string_view status);

/// Sets `options.aliases` from a file. One with a column `status` is a reviewed list of all the
/// joins, and sets `has_all_aliases` too.
void load_aliases(const std::filesystem::path& path, ReadOptions& options);

}  // namespace umvc
