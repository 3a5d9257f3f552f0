// The first records of a file, and what their values show.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace umvc {

constexpr std::size_t most_sample_rows = 300;
constexpr std::size_t most_sample_columns = 1024;

struct SampleRow {
  std::vector<std::string> cells;

  // Only for a row of delimited text.
  std::string_view text{};
  std::size_t end = 0;  ///< Where the next row starts in the sampled text.
  std::uint64_t line = 0;
  std::uint64_t next_line = 0;
  std::size_t quoted = 0;  ///< How many cells stood in quotes.
  bool precedes_blank = false;

  /// Empty past the row's end.
  std::string_view cell(std::size_t column) const {
    return column < cells.size() ? std::string_view(cells[column]) : std::string_view();
  }
  std::size_t filled() const;
};

using SampleRows = std::span<const SampleRow>;

/// The commonest number of cells; the larger one in a tie.
std::size_t usual_width(SampleRows rows);

/// The share of the rows for which `holds(row)` is true; 0 for no rows.
template <class Holds>
double share_of(SampleRows rows, const Holds& holds) {
  double count = 0;
  for (const SampleRow& row : rows) count += holds(row) ? 1 : 0;
  return rows.empty() ? 0 : count / static_cast<double>(rows.size());
}

/// `coded` is other text with a digit in it, such as `u17` or a phone number.
enum class CellType { missing, number, date, address, coded, text };

CellType type_of(std::string_view cell);

/// A number, a date or an address, none of which is the name of a column.
constexpr bool is_value(CellType type) {
  return type == CellType::number || type == CellType::date || type == CellType::address;
}
inline bool is_value_cell(std::string_view cell) { return is_value(type_of(cell)); }

/// The type that all the column's cells have, apart from missing ones; `text` if they differ.
CellType column_type(SampleRows rows, std::size_t column);

/// The share of the two columns' distinct values that both have. Ends of edges share many.
double overlap(SampleRows rows, std::size_t a, std::size_t b);

/// Whether the column holds numbers that never fall (or, if `strictly`, always rise).
bool is_rising(SampleRows rows, std::size_t column, bool strictly);

/// Whether the column holds seconds or milliseconds from 1990 to 2036.
bool holds_epochs(SampleRows rows, std::size_t column);

}  // namespace umvc
