#include "input/collect/side_table.hpp"

#include <algorithm>
#include <utility>

#include "input/parse/formats/json_table.hpp"
#include "input/plan/column_names.hpp"
#include "input/plan/dialect.hpp"

namespace umvc {
namespace {

/// Most cells of a side table may be empty, which rules a delimiter out for a table of records.
Dialect dialect_of_side_table(std::string_view start, const ReadOptions& options) {
  Dialect dialect = detect_dialect(start, options);
  dialect.has_marked_labels = true;
  for (const char* delimiter : {"\t", ";", ","}) {
    Dialect other = dialect;
    other.delimiter = delimiter;
    const std::vector<SampleRow> rows = take_sample(start, other);
    const auto is_split = [](const SampleRow& row) { return row.cells.size() > 1; };
    const auto is_sparse = [](const SampleRow& row) { return row.filled() < 2; };
    if (dialect.is_blank_separated() && share_of(rows, is_split) == 1 &&
        share_of(rows, is_sparse) > 0.5)
      return other;
  }
  return dialect;
}

}  // namespace

std::size_t column_in(const Names& names, std::string_view name) {
  return static_cast<std::size_t>(std::ranges::find(names, name, plain_name) - names.begin());
}

void for_each_row(InputStream& text, const Dialect& dialect,
                  const std::function<void(const SampleRow&)>& visit) {
  Splitter splitter(dialect);
  SampleRow own{.cells = {}, .next_line = 1};
  for (std::string_view rest = text.peek_all(); !rest.empty();) {
    const Splitter::Row row = splitter.split(rest);
    rest.remove_prefix(row.size);
    own.line = std::exchange(own.next_line, own.next_line + row.lines);
    if (row.kind == Splitter::Kind::blank || row.kind == Splitter::Kind::comment) continue;
    if (row.kind != Splitter::Kind::fields)
      throw text.error(own.line, "a double quote is not closed\nclose it");
    own.cells.assign(splitter.fields().begin(), splitter.fields().end());
    own.text = row.text;
    visit(own);
  }
}

SideTable read_side_table(const std::filesystem::path& path, const ReadOptions& options) {
  SideTable table;
  const Control control;
  ReadOptions own{.encoding = options.encoding};
  InputStream text = open_table(path, own, table.notes, control);
  for_each_row(text, dialect_of_side_table(peek_lines(text), own), [&](const SampleRow& row) {
    table.rows.push_back({.cells = row.cells, .line = row.line});
  });
  return table;
}

std::vector<SideTable> read_side_tables(std::span<const std::filesystem::path> paths,
                                        const ReadOptions& options) {
  std::vector<SideTable> tables;
  tables.reserve(paths.size());
  for (const auto& path : paths) tables.push_back(read_side_table(path, options));
  return tables;
}

}  // namespace umvc
