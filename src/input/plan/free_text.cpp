#include "input/plan/free_text.hpp"

#include <algorithm>
#include <array>
#include <set>
#include <unordered_set>

#include "base/text.hpp"
#include "input/plan/column_names.hpp"
#include "input/plan/columns.hpp"

namespace umvc {
namespace {

constexpr double most = 0.6;

bool has_clock(std::string_view text) {
  for (std::size_t at = 1; at + 2 < text.size(); ++at) {
    if (text[at] == ':' && is_digit(text[at - 1]) && is_digit(text[at + 1]) &&
        is_digit(text[at + 2]))
      return true;
  }
  return false;
}

/// Three words or more, which are not a date.
bool is_phrase(std::string_view cell) {
  return std::ranges::count(cell, ' ') >= 2 && std::ranges::any_of(cell, is_letter) &&
         kind_of(cell) != CellKind::time;
}

/// Such as `Ann:`, `<ann>`, `[INFO]` or `level=info`, which introduce what a line says.
bool is_speaker(std::string_view word) {
  const std::size_t equals = word.find('=');
  return (word.size() > 1 && word.ends_with(':') && !word.ends_with("::")) ||
         (word.starts_with('<') && word.ends_with('>') && word.size() > 3 && is_letter(word[1]) &&
          word.find_first_of("@:") == std::string_view::npos) ||
         (equals != std::string_view::npos && equals + 1 < word.size() && equals > 0 &&
          std::ranges::all_of(word.substr(0, equals), is_letter)) ||
         (word != ascii_lower(word) &&
          is_one_of(plain_name(word), {"info", "debug", "warn", "warning", "error", "trace"}));
}

/// Whether the rows are long and vary in their number of fields, as lines of words do. Edges that
/// are followed by attributes or comments do not count.
bool is_ragged(SampleRows rows) {
  std::set<std::size_t> widths;
  for (const SampleRow& row : rows) widths.insert(row.cells.size());
  const std::size_t width = usual_width(rows);
  return widths.size() >= std::min<std::size_t>(rows.size(), 3) &&
         share_of(rows, [&](const SampleRow& row) { return row.cells.size() == width; }) < 0.7 &&
         share_of(rows, [](const SampleRow& row) {
           return row.cells.size() > 3 && !row.cell(2).starts_with('{') &&
                  !row.cell(2).starts_with('#');
         }) >= 0.5;
}

/// Whether column `first` and the next hold node labels, as opposed to the first words of
/// sentences.
bool holds_labels(SampleRows rows, std::size_t first) {
  std::unordered_set<std::string_view> later;
  for (const SampleRow& row : rows) {
    for (std::size_t column = first + 2; column < row.cells.size(); ++column)
      later.insert(row.cells[column]);
  }
  const bool run_on = share_of(rows, [&](const SampleRow& row) {
                        return later.contains(row.cell(first + 1));
                      }) > 0.3;
  const std::vector<ColumnProfile> columns = profile_columns(rows, first + 2);
  const auto [low, high] = std::minmax(columns[first].kind, columns[first + 1].kind);
  if (low != CellKind::text || high != CellKind::text)
    return low == high || (low == CellKind::text && high == CellKind::code);
  return !run_on && (overlap(rows, first, first + 1) >= 0.15 ||
                     3 * columns[first].counts.size() <= rows.size());
}

}  // namespace

std::optional<std::string_view> name_free_text(SampleRows rows, const Dialect& dialect) {
  if (rows.size() < 2) return std::nullopt;
  constexpr std::string_view log = "a chat or a program's log";
  if (!dialect.is_blank_separated()) {
    // In free text, the supposed delimiter may be just a comma in a time stamp or a sentence.
    const std::size_t width = usual_width(rows);
    if (share_of(rows, [&](const SampleRow& row) {
          return std::ranges::any_of(
              std::array{row.cell(0), row.cell(1)}, [&](std::string_view cell) {
                return is_phrase(cell) &&
                       (has_clock(cell) || (width == 2 && has_clock(row.cell(0))));
              });
        }) >= most) {
      return log;
    }
    const bool is_even =
        share_of(rows, [&](const SampleRow& row) { return row.cells.size() == width; }) >= 0.8;
    const bool has_sentences =
        share_of(rows, [&](const SampleRow& row) {
          return (is_phrase(row.cell(0)) || is_phrase(row.cell(1))) &&
                 (!is_even || (contains(row.text, ", ") && row.text.ends_with('.')));
        }) >= most;
    return has_sentences && overlap(rows, 0, 1) == 0 ? std::optional("prose") : std::nullopt;
  }
  const auto kind = [&](std::size_t column) { return column_kind(rows, column); };
  std::size_t first = 0;  // after a time stamp, which may have a bare number for its day
  while (first < 5 &&
         (kind(first) <= CellKind::mark || kind(first) == CellKind::time ||
          (first > 0 && kind(first + 1) == CellKind::time && kind(first - 1) == CellKind::mark)))
    ++first;
  if (share_of(rows, [&](const SampleRow& row) {
        return row.cells.size() > 2 &&
               (is_speaker(row.cell(first)) || is_speaker(row.cell(first + 1)));
      }) >= most) {
    return log;
  }
  if (!is_ragged(rows) || holds_labels(rows, first)) return std::nullopt;
  return first > 0 ? log : "prose";
}

}  // namespace umvc
