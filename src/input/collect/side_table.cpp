#include "input/collect/side_table.hpp"

#include <utility>

#include "input/parse/formats/json_table.hpp"
#include "input/plan/dialect.hpp"

namespace umvc {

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
  Dialect dialect = detect_dialect(peek_lines(text), own);
  dialect.has_marked_labels = true;
  for_each_row(text, dialect, [&](const SampleRow& row) {
    table.rows.push_back({.cells = row.cells, .line = row.line});
  });
  return table;
}

}  // namespace umvc
