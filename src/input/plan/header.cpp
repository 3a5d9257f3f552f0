#include "input/plan/header.hpp"

#include <algorithm>
#include <optional>
#include <set>
#include <unordered_map>

#include "base/text.hpp"
#include "input/plan/columns.hpp"
#include "input/plan/non_data_rows.hpp"
#include "input/plan/roles.hpp"

namespace umvc {
namespace {

constexpr std::size_t most_opening_rows = 20;

/// Whether one of the row's first labels comes again below, in a row that is not its copy.
bool recurs(const SampleRow& row, SampleRows below) {
  const auto is_own = [&](std::string_view cell) {
    return !cell.empty() && (cell == row.cell(0) || cell == row.cell(1));
  };
  return std::ranges::any_of(below, [&](const SampleRow& other) {
    return other.cells != row.cells && (is_own(other.cell(0)) || is_own(other.cell(1)));
  });
}

/// Whether the row has two consecutive names of a series, such as `V1` and `V2`, `node_a` and
/// `node_b`, or pandas' `0` and `1`. If the rows below have similar cells, they are node labels
/// instead.
bool starts_series(const SampleRow& row, SampleRows below) {
  for (std::size_t column = 0;
       column + 1 < std::min<std::size_t>(row.cells.size(), 64) && !below.empty(); ++column) {
    const std::string first = plain_name(row.cells[column]);
    const std::string second = plain_name(row.cells[column + 1]);
    const std::string start(first.begin(), std::ranges::mismatch(first, second).in1);
    const std::string end(
        std::mismatch(first.rbegin(), first.rend(), second.rbegin(), second.rend()).first.base(),
        first.end());
    const bool are_places = first == "0" && second == "1" &&
                            column == (row.cell(0).empty() ? 1U : 0U) &&
                            row.cells.back() == std::to_string(row.cells.size() - 1 - column);
    const bool are_twins = !(start + end).empty() &&
                           are_twin_names(row.cells[column], row.cells[column + 1]) &&
                           std::ranges::none_of(row.cells, is_value_cell);
    const auto is_alike = [&](std::string_view cell) {
      return are_places ? column == 0 && parse_number(cell)
                        : plain_name(cell).starts_with(start) && plain_name(cell).ends_with(end);
    };
    if ((are_places || are_twins) && std::ranges::none_of(below, [&](const SampleRow& other) {
          return other.cells != row.cells &&
                 (is_alike(other.cell(column)) || is_alike(other.cell(column + 1)));
        }))
      return true;
  }
  return false;
}

bool has_known_names(const SampleRow& row, SampleRows below, const Names& known_names) {
  if (std::ranges::any_of(row.cells, [&](const std::string& cell) {
        return std::ranges::count(known_names, plain_name(cell)) > 0 && !plain_name(cell).empty();
      }))
    return true;
  // A title such as "Calls from March to May 2024" has the words too, but not the width.
  return !named_ends(row.cells).empty() &&
         (below.empty() || row.filled() <= usual_width(below) || !contains(row.text, ' ') ||
          row.cells.size() == 2 || row.text.find_first_of(",;\t|") != std::string_view::npos);
}

/// Whether the row has words where the rows below have values, or has words that name columns.
bool differs_in_kind(const SampleRow& row, SampleRows below) {
  if (std::ranges::any_of(row.cells, is_value_cell) || recurs(row, below)) return false;
  if (below.empty() && row.filled() >= 5) return true;
  if (row.cell(0).empty() && !below.empty() && is_rising(below, 0))
    return true;  // an index has no name
  std::size_t evidence = 0;
  for (std::size_t column = 0; column < row.cells.size(); ++column) {
    const std::string& name = row.cells[column];
    if (kind_of(name) == CellKind::missing) continue;
    const CellKind kind = column_kind(below, column);
    const bool is_known =
        name.size() > 1 && kind_of(name) == CellKind::text &&
        (topic_of(name) != Topic::unknown || names_a_source(name) || names_a_target(name));
    // A column of a few words, such as a status, would hardly start with one that never comes
    // again.
    std::set<std::string_view> words;
    for (const SampleRow& other : below) words.insert(other.cell(column));
    const bool comes_again = words.contains(name);
    const bool has_few_words =
        kind <= CellKind::text && words.size() > 1 && 3 * words.size() <= below.size();
    if (column >= 2 && has_few_words && !comes_again) ++evidence;
    // With few rows, one of the first two columns may well hold numbers by chance.
    const bool has_values =
        is_value(kind) && share_of(below, [&](const SampleRow& other) {
                            return kind_of(other.cell(column)) == CellKind::text;
                          }) < 0.1;
    const bool is_chance_unlikely = column >= 2 || below.size() >= 4 || row.cells.size() == 1;
    const bool heads_codes =
        kind == CellKind::code && kind_of(name) == CellKind::text && below.size() >= 3;
    if (has_values || heads_codes) ++evidence;
    if (has_values && is_chance_unlikely) ++evidence;
    if (is_known && (has_values || (row.filled() > 2 && !comes_again))) ++evidence;
  }
  return evidence >= 2;
}

Names plain_wanted_names(const ReadOptions& options) {
  Names names = wanted_names(options);
  for (std::string& name : names) name = plain_name(name);
  return names;
}

/// Whether the row could be one of the rows below it, and so cannot be a title.
bool looks_like_data(const SampleRow& row, SampleRows below) {
  if (row.filled() < 2)
    return is_value_cell(row.cell(0)) && kind_of(row.cell(0)) != CellKind::time &&
           row.cells.size() == 1;
  return (is_value_cell(row.cell(0)) && is_value_cell(row.cell(1))) || recurs(row, below);
}

std::optional<std::size_t> find_header_row(SampleRows rows, const ReadOptions& options) {
  std::size_t limit = 0;  // a header comes before the first row of data
  // A legend has one cell a line, and may be of any length.
  for (std::size_t wide_rows = 0; limit < rows.size() && wide_rows < most_opening_rows;) {
    wide_rows += rows[limit++].filled() > 1 ? 1U : 0U;
    if (looks_like_data(rows[limit - 1], rows.subspan(limit)) &&
        named_ends(rows[limit - 1].cells).empty())
      break;
  }
  for (std::size_t at = 0; at < limit; ++at) {
    if (has_known_names(rows[at], rows.subspan(at + 1), plain_wanted_names(options))) return at;
  }
  std::size_t full_rows = 0;
  for (std::size_t at = 0; at < limit && full_rows < 2; ++at) {
    const SampleRows below = rows.subspan(at + 1);
    if (rows[at].filled() < 2) continue;
    if (is_header(rows[at], below)) return at;
    full_rows += rows[at].filled() >= usual_width(below) && !rows[at].precedes_blank ? 1U : 0U;
  }
  if (options.header == Header::present) {
    const auto wide =
        std::ranges::find_if(rows, [](const SampleRow& row) { return row.filled() > 1; });
    if (wide != rows.end()) return wide - rows.begin();
  }
  return std::nullopt;
}

/// The number of title lines above a table with no header. Lines of one cell count as titles only
/// if a blank line, or their kind of value, sets them apart from the data.
std::size_t count_bare_titles(SampleRows rows) {
  std::size_t count = 0;
  while (count + 1 < rows.size() && rows[count].filled() == 1 && !rows[count].cell(0).empty() &&
         !looks_like_data(rows[count], {})) {
    ++count;
  }
  if (count == 0 || count > most_opening_rows || rows[count].filled() < 2) return 0;
  const bool stands_apart =
      rows[count - 1].precedes_blank || differs_in_kind(rows[count - 1], rows.subspan(count));
  return stands_apart ? count : 0;
}

/// Whether the header is one name short because the first column is an unnamed index. R's
/// `write.table` writes such tables, and so does pandas with a space as the delimiter.
bool lacks_name_for_index(const SampleRow& header, SampleRows body) {
  if (body.empty() || usual_width(body) != header.cells.size() + 1) return false;
  // A delimiter at the end of each row adds a field too, and so does a last column with no name.
  const auto ends_empty = [&](const SampleRow& row) {
    return row.cell(header.cells.size()).empty();
  };
  if (share_of(body, ends_empty) == 1) return false;
  // The extra column could be the first or the last. Prefer the alignment in which the named ends
  // hold the same kind of value.
  if (const auto named = named_ends(header.cells); !named.empty() && named[0].source > 0) {
    const auto fit = [&](std::size_t shift) {
      const auto [source, target] = std::pair(named[0].source + shift, named[0].target + shift);
      return std::pair(column_kind(body, source) == column_kind(body, target),
                       overlap(body, source, target) > 0);
    };
    if (fit(0) > fit(1)) return false;
  }
  if (header.quoted > 0 && body[0].text.starts_with('"'))
    return profile_columns(body, 1)[0].counts.size() == body.size();
  return is_rising(body, 0) &&
         (is_blank(header.text[0]) || column_kind(body, 1) != CellKind::number ||
          overlap(body, 1, 2) > overlap(body, 0, 1) ||
          (body.size() > 4 &&
           parse_number(body.back().cell(0)) == static_cast<double>(body.size())));
}

/// The names in a comment above the rows, such as `# from to` or `#fields ts orig resp`.
Names names_in_comments(std::span<const std::string_view> comments, SampleRows rows,
                        Dialect dialect, const ReadOptions& options) {
  const std::string marks = std::exchange(dialect.comment_marks, "");
  const std::size_t width = usual_width(rows);
  const auto is_column_name = [](const std::string& name) {
    return topic_of(name) != Topic::unknown || name.find_first_of("_.") != std::string::npos;
  };
  Names unknown;
  for (std::size_t place = comments.size();
       place > 0 && place + most_opening_rows > comments.size(); --place) {
    std::string_view comment = trim(comments[place - 1]);
    comment.remove_prefix(std::min(comment.find_first_not_of(marks), comment.size()));
    comment.remove_prefix(std::min(comment.find_first_not_of(' '), comment.size()));
    const std::string_view word =
        comment.substr(0, comment.find_first_of(" \t:=" + dialect.delimiter));
    const bool is_announced =
        is_one_of(ascii_lower(word), {"fields", "columns", "header", "format"});
    if (is_announced) {
      comment.remove_prefix(std::min(
          comment.find_first_not_of(" \t:=" + dialect.delimiter, word.size()), comment.size()));
    }
    const std::vector<SampleRow> parsed = take_sample(comment, dialect);
    if (parsed.empty() || parsed[0].cells.size() != width || width < 2) continue;
    const SampleRow& row = parsed[0];
    if (std::ranges::any_of(row.cells, is_value_cell)) continue;
    // In a sentence such as "mail from ann to bob", the other words are no names of columns.
    const bool may_be_sentence =
        dialect.is_blank_separated() && !is_announced && options.columns.empty() &&
        options.header != Header::present &&
        static_cast<std::size_t>(std::ranges::count_if(row.cells, is_column_name)) + 2 < width;
    if (may_be_sentence) continue;
    if (is_announced || has_known_names(row, rows, plain_wanted_names(options)) ||
        starts_series(row, rows))
      return row.cells;
    if (place == comments.size() && width > 2 && differs_in_kind(row, rows)) unknown = row.cells;
  }
  return unknown;
}

}  // namespace

bool is_header(const SampleRow& row, SampleRows below, const Names& known_names) {
  return has_known_names(row, below, known_names) || starts_series(row, below) ||
         differs_in_kind(row, below);
}

Opening find_opening(SampleRows rows, std::span<const std::string_view> comments,
                     const Dialect& dialect, const ReadOptions& options) {
  Opening opening;
  if (options.header == Header::absent) return opening;
  const auto header = find_header_row(rows, options);
  if (!header) {
    opening.title_rows = count_bare_titles(rows);
    opening.names = names_in_comments(comments, rows, dialect, options);
    return opening;
  }
  opening.title_rows = *header;
  opening.has_header_row = true;
  opening.names = rows[*header].cells;
  if (*header + 1 < rows.size() && is_rule(rows[*header + 1])) opening.rule_rows = 1;
  if (lacks_name_for_index(rows[*header], rows.subspan(opening.rows()))) {
    opening.names.insert(opening.names.begin(), "");
  }
  return opening;
}

bool may_be_header(SampleRows rows) {
  if (rows.size() < 10 || std::ranges::any_of(rows[0].cells, is_value_cell)) return false;
  std::unordered_map<std::string_view, std::size_t> uses;
  for (const SampleRow& row : rows) {
    ++uses[row.cell(0)];
    ++uses[row.cell(1)];
  }
  const auto is_alone = [&](const SampleRow& row) {
    return uses[row.cell(0)] + uses[row.cell(1)] == 2;
  };
  return is_alone(rows[0]) &&
         static_cast<std::size_t>(std::ranges::count_if(rows, is_alone)) <= 1 + rows.size() / 50;
}

bool names_its_ends(std::string_view text, const Dialect& dialect) {
  return std::ranges::any_of(take_sample(text.substr(0, 8192), dialect),
                             [](const SampleRow& row) { return !named_ends(row.cells).empty(); });
}

}  // namespace umvc
