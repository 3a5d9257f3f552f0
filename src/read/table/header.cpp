#include "read/table/header.hpp"

#include <algorithm>
#include <optional>
#include <unordered_map>

#include "base/text.hpp"
#include "read/roles/likeness.hpp"
#include "read/roles/roles.hpp"
#include "read/table/margins.hpp"

namespace umvc {
namespace {

constexpr std::size_t most_opening_rows = 20;

/// Whether one of the row's first labels comes again below, in a row that is not its copy.
bool recurs(const SampleRow& row, SampleRows below) {
  const auto is_own = [&](std::string_view cell) {
    return !cell.empty() && (cell == row.cell(0) || cell == row.cell(1));
  };
  return std::ranges::any_of(below, [&](const SampleRow& other) {
    return other.text != row.text && (is_own(other.cell(0)) || is_own(other.cell(1)));
  });
}

/// The names that R, pandas and spreadsheets give to columns that have none.
bool has_default_names(const SampleRow& row, SampleRows below) {
  const std::size_t first = row.cell(0).empty() ? 1 : 0;
  const auto counts_up = [&](const std::string& stem, std::size_t from) {
    for (std::size_t column = first; column < row.cells.size(); ++column) {
      if (plain_name(row.cells[column]) != stem + std::to_string(from + column - first))
        return false;
    }
    return row.cells.size() >= first + 2;
  };
  if (counts_up("", 0)) {
    const auto has_number = [](const SampleRow& other) {
      return parse_number(other.cell(0)) || parse_number(other.cell(1));
    };
    return first == 1 || (!below.empty() && std::ranges::none_of(below, has_number));
  }
  return std::ranges::any_of(
      std::initializer_list<std::string>{"v", "x", "col", "column", "field"},
      [&](const std::string& stem) {
        const auto is_alike = [&](const SampleRow& other) {
          return std::ranges::any_of(other.cells, [&](const std::string& cell) {
            return plain_name(cell).starts_with(stem) &&
                   parse_count(plain_name(cell).substr(stem.size()));
          });
        };
        return counts_up(stem, 1) && !below.empty() && std::ranges::none_of(below, is_alike);
      });
}

bool has_known_names(const SampleRow& row, SampleRows below, const ReadOptions& options) {
  const auto has_name = [&](const std::string& name) {
    return std::ranges::any_of(
        row.cells, [&](const std::string& cell) { return ascii_lower(cell) == ascii_lower(name); });
  };
  if (std::ranges::any_of(wanted_names(options), has_name)) return true;
  if (!named_ends(row.cells).empty()) {
    // A title such as "Calls from March to May 2024" has the words too, but not the width.
    return below.empty() || row.filled() <= usual_width(below) ||
           (!contains(row.text, ' ') || row.cells.size() == 2 ||
            std::ranges::any_of(row.text, [](char c) { return contains(",;\t|", c); }));
  }
  // Names such as node1 and node2 are labels if the rows below have more of their kind.
  auto ends = numbered_ends(row.cells);
  for (std::size_t column = 0; !ends && column + 1 < std::min<std::size_t>(row.cells.size(), 64);
       ++column) {
    if (row.cells[column].size() > 3 && are_twin_names(row.cells[column], row.cells[column + 1]) &&
        !recurs(row, below) && std::ranges::none_of(row.cells, [](const std::string& cell) {
          return type_of(cell) > CellType::missing && type_of(cell) != CellType::text;
        }))
      ends = {column, column + 1};
  }
  if (!ends || below.empty()) return false;
  const std::string first = plain_name(row.cell(ends->source));
  const std::string second = plain_name(row.cell(ends->target));
  const std::string start(first.begin(), std::ranges::mismatch(first, second).in1);
  const std::string end(
      std::mismatch(first.rbegin(), first.rend(), second.rbegin(), second.rend()).first.base(),
      first.end());
  const auto is_alike = [&](std::string_view cell) {
    return plain_name(cell).starts_with(start) && plain_name(cell).ends_with(end);
  };
  return std::ranges::none_of(below, [&](const SampleRow& other) {
    return other.text != row.text &&
           (is_alike(other.cell(ends->source)) || is_alike(other.cell(ends->target)));
  });
}

/// Whether the row has words where the rows below have numbers, dates or addresses.
bool differs_in_type(const SampleRow& row, SampleRows below) {
  if (below.empty() || std::ranges::any_of(row.cells, is_value_cell) || recurs(row, below))
    return false;
  if (row.cell(0).empty() && is_rising(below, 0, true)) return true;  // an index has no name
  // With few rows, one of the first two columns may well hold numbers by chance.
  std::size_t evidence = 0;
  for (std::size_t column = 0; column < row.cells.size(); ++column) {
    const CellType own = type_of(row.cells[column]);
    if (own == CellType::missing) continue;
    const CellType type = column_type(below, column);
    if (is_value(type)) {
      const std::string& name = row.cells[column];
      const bool is_known = name.size() > 1 && (is_index_name(name) || is_time_name(name));
      evidence += is_known || column >= 2 || below.size() >= 4 || row.cells.size() == 1 ? 2U : 1U;
    } else if (type == CellType::coded && own == CellType::text && below.size() >= 3) {
      ++evidence;
    }
  }
  return evidence >= 2;
}

/// Whether the row could be one of the rows below it, and so cannot be a title.
bool looks_like_data(const SampleRow& row, SampleRows below) {
  if (row.filled() < 2)
    return is_value_cell(row.cell(0)) && type_of(row.cell(0)) != CellType::date &&
           row.cells.size() == 1;
  return (is_value_cell(row.cell(0)) && is_value_cell(row.cell(1))) || recurs(row, below);
}

std::optional<std::size_t> find_header_row(SampleRows rows, const ReadOptions& options) {
  std::size_t limit = 0;  // a header comes before the first row of data
  while (limit < std::min(rows.size(), most_opening_rows)) {
    ++limit;
    if (looks_like_data(rows[limit - 1], rows.subspan(limit)) &&
        named_ends(rows[limit - 1].cells).empty())
      break;
  }
  for (std::size_t at = 0; at < limit; ++at) {
    if (has_known_names(rows[at], rows.subspan(at + 1), options)) return at;
  }
  std::size_t full_rows = 0;
  for (std::size_t at = 0; at < limit && full_rows < 2; ++at) {
    const SampleRows below = rows.subspan(at + 1);
    if (rows[at].filled() < 2) continue;
    if (has_default_names(rows[at], below) || differs_in_type(rows[at], below)) return at;
    full_rows += rows[at].filled() >= usual_width(below) && !rows[at].precedes_blank ? 1U : 0U;
  }
  if (options.header == Header::present) {
    const auto wide =
        std::ranges::find_if(rows, [](const SampleRow& row) { return row.filled() > 1; });
    if (wide != rows.end()) return wide - rows.begin();
  }
  return std::nullopt;
}

/// With no header, lines of one cell are a title only if a blank line or their type sets them
/// apart.
std::size_t count_bare_titles(SampleRows rows) {
  std::size_t count = 0;
  while (count + 1 < rows.size() && rows[count].filled() == 1 && !rows[count].cell(0).empty() &&
         !looks_like_data(rows[count], {})) {
    ++count;
  }
  if (count == 0 || count > most_opening_rows || rows[count].filled() < 2) return 0;
  const bool stands_apart =
      rows[count - 1].precedes_blank || differs_in_type(rows[count - 1], rows.subspan(count));
  return stands_apart ? count : 0;
}

/// R's `write.table` and pandas with a space give the row names no name, so the header is one
/// short.
bool lacks_name_for_index(const SampleRow& header, SampleRows body) {
  if (body.empty() || usual_width(body) != header.cells.size() + 1) return false;
  // A delimiter at the end of each row adds a field too, and so does a last column with no name.
  const auto ends_empty = [&](const SampleRow& row) {
    return row.cell(header.cells.size()).empty();
  };
  if (share_of(body, ends_empty) == 1) return false;
  const Names no_names;
  const ColumnProfiles columns(no_names, body);
  if (const auto named = named_ends(header.cells); !named.empty() && named[0].source > 0) {
    const auto [source, target] = named[0];
    if (columns.likeness({source, target}).strength >
        columns.likeness({source + 1, target + 1}).strength)
      return false;
  }
  if (header.quoted > 0 && body[0].text.starts_with('"')) return columns[0].distinct == body.size();
  return is_rising(body, 0, true) &&
         (is_blank(header.text[0]) || column_type(body, 1) != CellType::number ||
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
    return is_time_name(name) || is_attribute_name(name) || is_index_name(name);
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
        static_cast<std::size_t>(std::ranges::count_if(row.cells,
                                                       [&](const std::string& name) {
                                                         return is_column_name(name) ||
                                                                contains(name, '_') ||
                                                                contains(name, '.');
                                                       })) +
                2 <
            width;
    if (may_be_sentence) continue;
    if (is_announced || has_known_names(row, rows, options)) return row.cells;
    if (place == comments.size() && width > 2 && differs_in_type(row, rows)) unknown = row.cells;
  }
  return unknown;
}

}  // namespace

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

bool is_loner(SampleRows rows) {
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

}  // namespace umvc
