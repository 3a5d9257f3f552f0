// An adjacency matrix as delimited text: the labels above the columns, and perhaps before the rows.
// Each cell that is not zero or empty is an edge.
#include <algorithm>
#include <optional>
#include <unordered_set>

#include "base/text.hpp"
#include "input/parse/formats/readers.hpp"
#include "input/parse/formats/text_reader.hpp"
#include "input/plan/dialect.hpp"
#include "input/plan/matrix.hpp"

namespace umvc {

bool is_adjacency_matrix(const FileStart& file) {
  return file.options.columns.empty() && file.options.header != Header::absent &&
         find_matrix_shape(file.text, file.is_whole, detect_dialect(file.text, file.options));
}

void read_adjacency_matrix(InputStream& text, RecordSink& sink) {
  const std::string_view start = peek_lines(text);
  const Dialect dialect = detect_dialect(start, sink.options());
  const MatrixShape shape = find_matrix_shape(start, false, dialect).value_or(MatrixShape());
  Splitter splitter(dialect);
  TextReader reader(text);
  Names columns;
  bool has_totals = false;
  std::vector<std::pair<std::string, std::vector<std::size_t>>> rows;
  while (reader.next_line()) {
    if (reader.line() < shape.header_line) continue;
    const Splitter::Kind kind = splitter.split(reader.line_text()).kind;
    if (kind == Splitter::Kind::blank || kind == Splitter::Kind::comment) continue;
    if (kind != Splitter::Kind::fields) throw reader.error("a quote is not closed\nclose it");
    std::span cells = splitter.fields();
    if (reader.line() == shape.header_line) {
      columns.assign(cells.begin() + (shape.has_corner ? 1 : 0), cells.end());
      while (!columns.empty() && columns.back().empty()) columns.pop_back();
      has_totals = shape.has_row_labels && !columns.empty() && is_total_label(columns.back());
      if (has_totals) {
        sink.notes().remark(reader.line(),
                            "skipped the column " + in_quotes(columns.back()) + " as totals");
        columns.pop_back();
      }
      continue;
    }
    if (shape.has_row_labels && rows.size() == columns.size() && is_total_label(cells[0])) {
      sink.notes().remark(reader.line(), "skipped the row " + in_quotes(cells[0]) + " as totals");
      continue;
    }
    if (has_totals) cells = cells.first(std::min(cells.size(), columns.size() + 1));
    while (shape.header_line == 0 && rows.empty() && columns.size() < cells.size())
      columns.push_back(std::to_string(columns.size() + 1));
    if (rows.size() == columns.size()) reader.check_count(rows.size() + 1, columns.size(), "row");
    auto& [label, ties] = rows.emplace_back();
    label = shape.has_row_labels ? cells[0] : columns[rows.size() - 1];
    cells = cells.subspan(shape.has_row_labels ? 1 : 0);
    if (is_same_label(columns[rows.size() - 1], label)) columns[rows.size() - 1] = label;
    // A lower triangle ends at the diagonal, or just before it.
    if (cells.size() < columns.size() && cells.size() != rows.size() &&
        cells.size() + 1 != rows.size())
      reader.check_count(cells.size(), columns.size(), "cell");
    for (std::size_t column = 0; column < cells.size(); ++column) {
      const auto tie = is_tie(std::string(cells[column]));
      if (!tie) throw reader.error(in_quotes(cells[column]) + " is not a number\ncorrect the line");
      if (*tie && column >= columns.size())
        reader.check_count(cells.size(), columns.size(), "cell");
      if (*tie) ties.push_back(column);
    }
  }
  reader.check_count(rows.size(), columns.size(), "row");
  sink.declare_nodes(columns.size());
  const std::unordered_set<std::string_view> labels(columns.begin(), columns.end());
  if (labels.size() < columns.size())
    throw text.error("two columns have one label\ngive each node its own");
  for (const auto& [label, ties] : rows) {
    if (!labels.contains(label))
      throw text.error("the row " + in_quotes(label) +
                       " has no column\nlabel the rows and the columns alike");
    for (const std::size_t column : ties) sink.add_edge(shape.header_line, label, columns[column]);
  }
}

}  // namespace umvc
