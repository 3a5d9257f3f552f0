// The *sample* of a file: its first rows, from which its layout is guessed.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "input/bytes/splitter.hpp"

namespace umvc {

constexpr std::size_t most_sample_rows = 300;
constexpr std::size_t most_sample_columns = 1024;

using Names = std::vector<std::string>;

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

/// The share of the two columns' distinct values that both have.
double overlap(SampleRows rows, std::size_t a, std::size_t b);

/// Whether the column holds numbers that always rise.
bool is_rising(SampleRows rows, std::size_t column);

/// The first rows of `text`, without blank lines and comments. The comments above the first row go
/// to `opening_comments`.
std::vector<SampleRow> take_sample(std::string_view text, const Dialect& dialect,
                                   std::size_t most_rows = most_sample_rows,
                                   std::vector<std::string_view>* opening_comments = nullptr);

}  // namespace umvc
