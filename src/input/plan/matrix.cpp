#include "input/plan/matrix.hpp"

#include <algorithm>
#include <unordered_set>

#include "base/text.hpp"
#include "input/plan/cells.hpp"
#include "input/plan/non_data_rows.hpp"
#include "input/plan/shapes.hpp"

namespace umvc {

std::optional<bool> is_tie(std::string cell) {
  if (kind_of(cell) == CellKind::missing || is_one_of(ascii_lower(cell), {".", "false", "no"}))
    return false;
  if (is_one_of(ascii_lower(cell), {"x", "true", "yes"})) return true;
  std::ranges::replace(cell, ',', '.');
  const auto value = parse_number(cell);
  return value ? std::optional(*value != 0) : std::nullopt;
}

bool is_same_label(std::string_view above, std::string_view beside) {
  return above == beside ||
         (!plain_name(beside).empty() && !parse_number(above) &&
          is_one_of(plain_name(above), {plain_name(beside), 'x' + plain_name(beside)}));
}

bool is_total_label(std::string_view label) {
  const std::string name = plain_name(label);
  return is_word_for_total(name.substr(name.starts_with("grand") ? 5 : 0)) ||
         is_one_of(name, {"all", "sum", "rowtotal", "columntotal", "gesamtergebnis"});
}

static std::optional<MatrixShape> shape_under(const SampleRow& header, SampleRows rows,
                                              bool is_whole) {
  if (rows.size() < 2 || header.filled() < 2) return std::nullopt;
  const std::size_t width = std::ranges::max(rows, {}, [](const SampleRow& row) {
                              return row.cells.size();
                            }).cells.size();
  const bool has_corner =
      header.cells.size() >= width &&
      !(width == most_sample_columns && is_same_label(header.cell(0), rows[0].cell(0)));
  std::span labels = std::span(header.cells).subspan(has_corner ? 1 : 0);
  while (!labels.empty() && labels.back().empty()) labels = labels.first(labels.size() - 1);
  if (!labels.empty() && is_total_label(labels.back())) labels = labels.first(labels.size() - 1);
  if (rows.size() > 2 && is_total_label(rows.back().cell(0))) rows = rows.first(rows.size() - 1);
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

std::optional<MatrixShape> find_matrix_shape(std::string_view text, bool is_whole,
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

}  // namespace umvc
