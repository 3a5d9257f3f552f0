#include "input/plan/non_data_rows.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "input/plan/cells.hpp"

namespace umvc {
namespace {

constexpr std::size_t most_footer_rows = 20;

/// Whether the cell is text, in a column that mostly holds numbers, dates or addresses.
bool is_misplaced(const SampleRow& row, std::size_t column, SampleRows body) {
  const CellKind own = kind_of(row.cell(column));
  return own != CellKind::missing && !is_value(own) &&
         share_of(body.first(std::min<std::size_t>(body.size(), 40)), [&](const SampleRow& other) {
           const CellKind type = kind_of(other.cell(column));
           return is_value(type) || (type == CellKind::code && own == CellKind::text);
         }) >= 0.9;
}

bool has_misplaced_cell(const SampleRow& row, SampleRows body) {
  for (std::size_t column = 0; column < row.cells.size(); ++column) {
    if (is_misplaced(row, column, body)) return true;
  }
  return false;
}

/// Such as `Total`, `Grand total: 12` or `(8 rows)`.
bool sums_up(const SampleRow& row) {
  const std::string_view cell = *std::ranges::find_if_not(row.cells, &std::string::empty);
  std::string text = ascii_lower(row.text.substr(0, 200));
  std::ranges::replace_if(
      text, [](char c) { return !is_letter(c) && !is_digit(c); }, ' ');
  std::vector<std::string_view> words;
  split_words(text, words);
  if (words.size() > 1 && words[0] == "grand") words.erase(words.begin());
  if (words.empty() || contains(cell, '@')) return false;
  if (words.size() > 1 && parse_count(words[0]) &&
      is_one_of(words[1], {"row", "rows", "records", "zeilen"}))
    return row.filled() == 1 || cell.starts_with('(');
  const bool is_total = is_word_for_total(words[0]);
  if (is_total && cell.size() <= words[0].size() + 1) return true;
  // "Total SA" and "Count Basie" are names, if another name stands beside them.
  const auto labels = std::ranges::count_if(row.cells, [](const std::string& other) {
    return !is_one_of(other, {"rows", "rows:", "records", "records:"}) &&
           kind_of(other) != CellKind::missing && std::ranges::any_of(other, is_letter);
  });
  return labels == 1 && (is_total || is_one_of(words[0], {"sum", "count", "average"}));
}

}  // namespace

bool is_word_for_total(std::string_view word) {
  return is_one_of(
      word, {"total", "totals", "subtotal", "summary", "summe", "gesamt", "totale", "totaal"});
}

bool is_rule(const SampleRow& row) {
  return (contains(row.text, "--") || contains(row.text, "==")) &&
         is_made_of(row.text, "-=+|:,; \t");
}

bool looks_like_units(const SampleRow& row, SampleRows below, std::size_t source,
                      std::size_t target) {
  if (below.empty() || std::ranges::any_of(row.cells, is_value_cell)) return false;
  const auto is_bracketed = [&](std::size_t column) {
    const auto has_brackets = [&](const SampleRow& own) {
      return own.cell(column).size() > 1 && contains("([", own.cell(column)[0]) &&
             contains(")]", own.cell(column).back());
    };
    return has_brackets(row) && share_of(below, has_brackets) == 0;
  };
  const auto is_unit = [&](std::size_t column) {
    return kind_of(row.cell(column)) == CellKind::missing || is_misplaced(row, column, below) ||
           is_bracketed(column) ||
           is_one_of(ascii_lower(row.cell(column)),
                     {"text", "string", "str", "name", "id", "label", "character", "object"});
  };
  return (is_bracketed(source) && is_bracketed(target)) ||
         (has_misplaced_cell(row, below) &&
          ((is_unit(source) && is_unit(target)) || row.cell(source) == row.cell(target) ||
           std::ranges::count_if(row.cells, [&](const std::string& cell) {
             return is_misplaced(row, static_cast<std::size_t>(&cell - row.cells.data()), below) &&
                    (cell.size() <= 3 || contains("([", cell[0]) || cell.ends_with('s') ||
                     contains(ascii_lower(cell), "yy"));
           }) > 0));
}

std::size_t count_footer_rows(SampleRows rows, SampleRows body) {
  std::size_t count = 0;
  for (std::size_t taken = 1; taken < std::min(rows.size(), most_footer_rows + 1); ++taken) {
    const SampleRow& row = rows[rows.size() - taken];
    const SampleRow& before = rows[rows.size() - taken - 1];
    // In a short file, the body is what stands above the row, without a header.
    SampleRows above = body.empty() ? rows.first(rows.size() - taken) : body;
    above = above.subspan(body.empty() && above.size() > 1 ? 1 : 0);
    const std::size_t width = usual_width(above);
    const bool is_short = row.cells.size() != width || row.filled() < 2;
    const bool is_remark =
        std::ranges::any_of(row.text, is_letter) && contains(trim(row.text), ' ') &&
        std::ranges::none_of(
            row.cells, [](const std::string& cell) { return kind_of(cell) == CellKind::mail; }) &&
        is_short && !is_value_cell(row.cell(0)) &&
        (is_misplaced(row, 0, above) || (before.precedes_blank && row.filled() == 1));
    if (sums_up(row) || is_rule(row) || is_remark) {
      count = taken;
    } else if (!is_short && !has_misplaced_cell(row, above) && !has_misplaced_cell(before, above)) {
      break;
    }
  }
  return count;
}

}  // namespace umvc
