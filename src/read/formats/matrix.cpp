// An adjacency matrix as delimited text: the labels above the columns, and perhaps before the rows.
// Each cell that is not zero or empty is an edge.
#include <algorithm>
#include <optional>
#include <unordered_set>

#include "base/text.hpp"
#include "read/formats/readers.hpp"
#include "read/formats/text_reader.hpp"
#include "read/roles/shapes.hpp"
#include "read/table/dialect.hpp"

namespace umvc {
namespace {

struct MatrixShape {
  std::uint64_t header_line = 0;  ///< 0 if the columns have no labels.
  bool has_row_labels = false;
  bool has_corner = false;
};

/// Empty for a cell that is neither a number nor a mark.
std::optional<bool> is_tie(std::string cell) {
  if (type_of(cell) == CellType::missing || is_one_of(ascii_lower(cell), {".", "false", "no"}))
    return false;
  if (is_one_of(ascii_lower(cell), {"x", "true", "yes"})) return true;
  std::ranges::replace(cell, ',', '.');
  const auto value = parse_number(cell);
  return value ? std::optional(*value != 0) : std::nullopt;
}

/// R and pandas may spell a label above its column as `X7` or `Ann.Lee`, and beside its row as it
/// is.
bool is_same_label(std::string_view above, std::string_view beside) {
  return above == beside ||
         (!plain_name(beside).empty() && !parse_number(above) &&
          is_one_of(plain_name(above), {plain_name(beside), 'x' + plain_name(beside)}));
}

std::optional<MatrixShape> shape_under(const SampleRow& header, SampleRows rows, bool is_whole) {
  if (rows.size() < 2 || header.filled() < 2) return std::nullopt;
  const std::size_t width = std::ranges::max(rows, {}, [](const SampleRow& row) {
                              return row.cells.size();
                            }).cells.size();
  const bool has_corner =
      header.cells.size() >= width &&
      !(width == most_sample_columns && is_same_label(header.cell(0), rows[0].cell(0)));
  std::span labels = std::span(header.cells).subspan(has_corner ? 1 : 0);
  while (!labels.empty() && labels.back().empty()) labels = labels.first(labels.size() - 1);
  std::unordered_set<std::string_view> unused(labels.begin(), labels.end());
  bool are_rows_labelled = unused.size() == labels.size() &&
                           (rows.size() == labels.size() || (!is_whole || rows.size() >= 40 ||
                                                             2 * rows.size() > labels.size() + 4));
  for (std::size_t row = 0; row < rows.size() && are_rows_labelled; ++row) {
    are_rows_labelled =
        row < labels.size() &&
        (unused.erase(rows[row].cell(0)) > 0 || is_same_label(labels[row], rows[row].cell(0))) &&
        std::all_of(rows[row].cells.begin() + 1, rows[row].cells.end(),
                    [](const std::string& cell) { return is_tie(cell).has_value(); });
  }
  // Numbers above the columns may be a first edge, or the names that pandas gives to an edge list.
  if (are_rows_labelled && (!parse_number(rows[0].cell(0)) || is_square_matrix(rows, 1) ||
                            (labels.size() > 4 && !parse_number(header.cell(0))))) {
    return MatrixShape{header.line, true, has_corner};
  }
  const bool has_names = std::ranges::none_of(header.cells, is_value_cell) &&
                         named_ends(header.cells).empty() && header.filled() == width;
  return has_names && is_square_matrix(rows) ? std::optional(MatrixShape{header.line})
                                             : std::nullopt;
}

std::optional<MatrixShape> find_shape(std::string_view text, bool is_whole,
                                      const Dialect& dialect) {
  constexpr std::size_t most_titles = 3;
  const std::vector<SampleRow> rows = take_sample(text, dialect, 64);
  for (std::size_t header = 0; header <= most_titles && header < rows.size(); ++header) {
    if (const auto shape =
            shape_under(rows[header], SampleRows(rows).subspan(header + 1), is_whole))
      return shape;
    if (rows[header].filled() > 1 && !rows[header].precedes_blank &&
        rows[header].filled() >= usual_width(rows))
      break;
  }
  return std::nullopt;
}

}  // namespace

bool is_adjacency_matrix(const Glimpse& file) {
  return file.options.columns.empty() && file.options.header != Header::absent &&
         find_shape(file.text, file.is_whole, detect_dialect(file.text, file.options));
}

void read_adjacency_matrix(InputStream& text, RecordSink& sink) {
  const std::string_view start = peek_lines(text);
  const Dialect dialect = detect_dialect(start, sink.options());
  const MatrixShape shape = find_shape(start, false, dialect).value_or(MatrixShape());
  Splitter splitter(dialect);
  TextReader reader(text);
  Names columns;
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
      continue;
    }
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
