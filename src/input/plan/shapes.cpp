#include "input/plan/shapes.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "input/bytes/note.hpp"
#include "input/plan/cells.hpp"

namespace umvc {
namespace {

/// Whether the rows are a matrix with labelled rows: a name, and then three or more columns of
/// numbers that each hold many zeros. A column of node ids would not hold so many.
bool is_labelled_grid(SampleRows rows) {
  // The labels of the columns may have been taken for a row.
  if (!rows.empty() && !parse_number(rows[0].cell(1))) rows = rows.subspan(1);
  const std::size_t width = usual_width(rows);
  if (rows.size() < 3 || width < 4 || column_kind(rows, 0) != CellKind::text) return false;
  for (std::size_t column = 1; column < width; ++column) {
    const auto value_in = [&](const SampleRow& row) { return parse_number(row.cell(column)); };
    if (share_of(rows, [&](const SampleRow& row) { return value_in(row).has_value(); }) < 1 ||
        share_of(rows, [&](const SampleRow& row) { return value_in(row) == 0; }) < 0.2)
      return false;
  }
  return true;
}

}  // namespace

bool is_square_matrix(SampleRows rows, std::size_t first_column) {
  if (rows.size() < 3 || rows[0].cells.size() < first_column + 3) return false;
  const std::size_t size = rows[0].cells.size() - first_column;
  if (rows.size() > size || rows.size() < std::min<std::size_t>(size, 40)) return false;
  const auto at = [&](std::size_t row, std::size_t column) {
    return parse_number(rows[row].cell(first_column + column));
  };
  bool is_binary = true;
  bool is_symmetric = true;
  bool has_empty_diagonal = true;
  std::size_t zeros = 0;
  for (std::size_t row = 0; row < rows.size(); ++row) {
    has_empty_diagonal = has_empty_diagonal && at(row, row) == 0;
    for (std::size_t column = 0; column < size; ++column) {
      const auto value = at(row, column);
      if (!value) return false;
      zeros += value == 0 ? 1U : 0U;
      is_binary = is_binary && (*value == 0 || *value == 1);
      is_symmetric = is_symmetric && (column >= rows.size() || value == at(column, row));
    }
  }
  return is_binary || (has_empty_diagonal && is_symmetric) ||
         (size >= 4 && (has_empty_diagonal || is_symmetric || 2 * zeros > size * rows.size()));
}

void refuse_other_shapes(const Names& names, SampleRows rows) {
  // What `rank` and `contain` write is often saved beside the data.
  const auto has = [&](std::string_view name) { return std::ranges::count(names, name) > 0; };
  if (has("node") && has("degree") && (has("rank") || has("status"))) {
    throw Refusal(
        Note{.message = "this is a table of nodes, such as a ranking, and no edge list\nleave it "
                        "out of the input, or name the ends with `columns`",
             .concern = Concern::node_table});
  }
  if (is_square_matrix(rows)) {
    throw InputError(
        "this looks like an adjacency matrix with no labels\nif it is one in delimited text, use "
        "`format=adjacency-matrix`; for edges, name the ends with `columns`");
  }
  if (is_labelled_grid(rows)) {
    throw InputError(
        "this looks like a matrix whose rows and columns have different labels\nwrite one edge a "
        "row, as pandas' stack() does; for edges, name the ends with `columns`");
  }
  const auto is_numbers = [](const SampleRow& row) {
    return std::ranges::all_of(
        row.cells, [](const std::string& cell) { return parse_number(cell).has_value(); });
  };
  const std::size_t width = usual_width(rows);
  if ((rows.size() == 2 || rows.size() == 3) && width >= 3 * rows.size() - 1 &&
      share_of(rows, is_numbers) == 1 &&
      std::ranges::count_if(rows[0].cells, [&](const std::string& cell) {
        return std::ranges::count(rows[1].cells, cell) > 0;
      }) > 0) {
    throw InputError(
        "this looks like a row of sources above a row of targets\ntranspose it to one edge a row, "
        "or name the ends with `columns`");
  }
}

std::string show_first_rows(const Names& names, SampleRows rows) {
  constexpr std::size_t most_columns = 16;
  constexpr std::size_t longest_cell = 24;
  const std::size_t width = std::max(names.size(), usual_width(rows));
  std::vector<SampleRow> table(1);
  for (std::size_t column = 0; column < width; ++column)
    table[0].cells.push_back(std::to_string(column + 1));
  if (!names.empty()) table.push_back({names});
  table.insert(table.end(), rows.begin(),
               rows.begin() + std::min<std::ptrdiff_t>(std::ssize(rows), 3));
  Names lines(table.size());
  for (std::size_t column = 0; column < std::min(width, most_columns); ++column) {
    Names cells;
    for (const SampleRow& row : table) cells.push_back(shortened(row.cell(column), longest_cell));
    const std::size_t widest = std::ranges::max(cells, {}, &std::string::size).size();
    for (std::size_t row = 0; row < table.size(); ++row)
      lines[row] += fmt::format("  {:<{}}", cells[row], widest);
  }
  for (std::string& line : lines) {
    line.erase(line.find_last_not_of(' ') + 1);
    if (width > most_columns) line += " ...";
  }
  return join(lines, "\n");
}

}  // namespace umvc
