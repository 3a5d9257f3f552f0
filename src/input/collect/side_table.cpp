#include "input/collect/side_table.hpp"

#include <utility>

#include "input/parse/formats/json_table.hpp"
#include "input/plan/dialect.hpp"

namespace umvc {

SideTable read_side_table(const std::filesystem::path& path, const ReadOptions& options) {
  SideTable table;
  const Control control;
  ReadOptions own{.encoding = options.encoding};
  InputStream text = open_table(path, own, table.notes, control);
  Dialect dialect = detect_dialect(peek_lines(text), own);
  dialect.has_marked_labels = true;
  Splitter splitter(dialect);
  std::uint64_t line = 1;
  for (std::string_view rest = text.peek_all(); !rest.empty();) {
    const Splitter::Row row = splitter.split(rest);
    rest.remove_prefix(row.size);
    const std::uint64_t here = std::exchange(line, line + row.lines);
    if (row.kind == Splitter::Kind::blank || row.kind == Splitter::Kind::comment) continue;
    if (row.kind != Splitter::Kind::fields)
      throw text.error(here, "a double quote is not closed\nclose it");
    table.rows.push_back(
        {.cells = {splitter.fields().begin(), splitter.fields().end()}, .line = here});
  }
  return table;
}

}  // namespace umvc
