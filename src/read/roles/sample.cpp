#include "read/roles/sample.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <unordered_map>

#include "base/text.hpp"
#include "read/labels/spelling.hpp"
#include "read/times/dates.hpp"

namespace umvc {

std::size_t SampleRow::filled() const {
  return cells.size() - static_cast<std::size_t>(std::ranges::count(cells, ""));
}

std::size_t usual_width(SampleRows rows) {
  std::map<std::size_t, std::size_t> counts;
  for (const SampleRow& row : rows) ++counts[row.cells.size()];
  std::pair<std::size_t, std::size_t> best{0, 0};
  for (const auto& [width, count] : counts) best = std::max(best, {count, width});
  return best.second;
}

CellType type_of(std::string_view cell) {
  if (cell.empty() || looks_missing(cell)) return CellType::missing;
  if (parse_number(cell)) return CellType::number;
  if (cell.find('@', 1) != std::string_view::npos) return CellType::address;
  if (std::ranges::none_of(cell, is_digit)) return CellType::text;
  if (parse_date(cell)) return CellType::date;
  const bool has_decimal_comma = std::ranges::count(cell, ',') == 1 &&
                                 cell.find_first_not_of("-,0123456789") == std::string_view::npos;
  return has_decimal_comma ? CellType::number : CellType::coded;
}

CellType column_type(SampleRows rows, std::size_t column) {
  CellType shared = CellType::missing;
  for (const SampleRow& row : rows) {
    const CellType type = type_of(row.cell(column));
    if (type == CellType::missing || type == shared) continue;
    const auto has_digits = [](CellType t) {
      return t == CellType::number || t == CellType::coded;
    };
    if (shared != CellType::missing && !(has_digits(type) && has_digits(shared)))
      return CellType::text;
    shared = shared == CellType::missing ? type : CellType::coded;
  }
  return shared;
}

double overlap(SampleRows rows, std::size_t a, std::size_t b) {
  std::unordered_map<std::string_view, unsigned> columns;
  for (const SampleRow& row : rows) {
    columns[row.cell(a)] |= 1U;
    columns[row.cell(b)] |= 2U;
  }
  columns.erase("");
  const auto shared =
      std::ranges::count_if(columns, [](const auto& entry) { return entry.second == 3; });
  return columns.empty() ? 0 : static_cast<double>(shared) / static_cast<double>(columns.size());
}

bool is_rising(SampleRows rows, std::size_t column, bool strictly) {
  std::optional<double> previous;
  for (const SampleRow& row : rows) {
    const auto value = parse_number(row.cell(column));
    if (!value || (previous && (strictly ? *value <= *previous : *value < *previous))) return false;
    previous = value;
  }
  return true;
}

bool holds_epochs(SampleRows rows, std::size_t column) {
  return share_of(rows, [&](const SampleRow& row) {
           const double value = parse_number(row.cell(column)).value_or(0);
           return (value > 6.3e8 && value < 2.1e9) || (value > 6.3e11 && value < 2.1e12);
         }) == 1;
}

}  // namespace umvc
