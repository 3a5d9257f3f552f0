#include "input/plan/dialect.hpp"

#include <algorithm>
#include <optional>

#include "base/text.hpp"
#include "input/plan/cells.hpp"
#include "input/plan/column_names.hpp"

namespace umvc {
namespace {

std::string character(char32_t code_point) {
  std::string text;
  if (code_point != 0) append_utf8(text, code_point);
  return text;
}

bool has_named_header(SampleRows rows) {
  // A long legend may stand above it, with one cell a line.
  const auto is_wide = [](const SampleRow& row) { return row.filled() > 1; };
  const SampleRows table(std::ranges::find_if(rows, is_wide), rows.end());
  if (share_of(table, is_wide) > 0.5) rows = table;
  return std::ranges::any_of(rows.first(std::min<std::size_t>(rows.size(), 12)),
                             [](const SampleRow& row) { return !named_ends(row.cells).empty(); });
}

/// The share of the rows that have the usual number of fields, if that is more than one.
double evenness(SampleRows rows) {
  const std::size_t width = usual_width(rows);
  return share_of(rows,
                  [&](const SampleRow& row) { return width > 1 && row.cells.size() == width; });
}

/// Whether the row is plainly separated by blanks, although it has `delimiter` in it.
bool prefers_blanks(const SampleRow& row, std::string_view delimiter) {
  std::vector<std::string_view> words;
  split_words(row.text, words);
  if (words.size() < 3) return false;
  if (words[2].starts_with('{') && !contains(words[0], delimiter) &&
      !contains(words[1], delimiter)) {
    return delimiter != "\t" || contains(row.cell(0), ' ');  // NetworkX: 1 2 {'a': 1, 'b': 2}
  }
  if (!parse_count(words[0]) || !parse_count(words[1]) || !contains(row.cell(0), ' ')) return false;
  // Two numbers, then a tab before the time, or a weight with a decimal comma. Phone numbers with
  // spaces in them differ: they have the spaces on both sides of the delimiter.
  const auto spaces = [&](std::size_t column) { return std::ranges::count(row.cell(column), ' '); };
  return delimiter == "\t" ? spaces(0) == 1 && spaces(1) == 0 && parse_number(row.cell(1))
                           : spaces(0) > spaces(1) + 1;
}

/// A delimiter's score: the share of the rows that it splits, plus their `evenness`. It is 0 if the
/// delimiter is ruled out.
double score(SampleRows rows, std::string_view delimiter) {
  const double split = share_of(rows, [](const SampleRow& row) { return row.cells.size() > 1; });
  const double usable = share_of(rows, [](const SampleRow& row) { return row.filled() > 1; });
  const double blank_separated = share_of(rows, [&](const SampleRow& row) {
    return row.cells.size() > 1 && prefers_blanks(row, delimiter);
  });
  return split < 0.5 || 2 * usable < split || 2 * blank_separated > split ? 0
                                                                          : split + evenness(rows);
}

/// The distinct characters of the line that are no ASCII letters, digits or blanks.
Names signs_in(std::string_view line) {
  Names signs;
  while (!line.empty() && signs.size() < 12) {
    const std::string sign = character(take_code_point(line));
    if (!sign.empty() && !is_letter(sign[0]) && !is_digit(sign[0]) && !is_space(sign[0]) &&
        std::ranges::count(signs, sign) == 0)
      signs.push_back(sign);
  }
  return signs;
}

std::string detect_delimiter(std::string_view text, Dialect dialect) {
  const auto sample_with = [&](const std::string& delimiter) {
    dialect.delimiter = delimiter;
    return take_sample(text, dialect);
  };
  const std::vector<SampleRow> by_blanks = sample_with(" ");
  const Names signs = signs_in(by_blanks.empty() ? "" : by_blanks[0].text);
  // Delimiters that are rarer inside labels come first, and win a tie.
  Names usual{"\t", ";", "|", ","};
  for (const std::string& sign : signs) {
    if (is_control(sign[0]) && sign != "\x1b") usual.insert(usual.begin() + 1, sign);
  }
  std::string best = " ";
  double best_score = 0;
  for (const std::string& delimiter : usual) {
    if (!contains(text, delimiter) || delimiter == dialect.quote) continue;
    const std::vector<SampleRow> rows = sample_with(delimiter);
    if (has_named_header(rows)) return delimiter;
    const double points = score(rows, delimiter);
    if (points > best_score) std::tie(best, best_score) = std::pair(delimiter, points);
  }
  // A header of names between blanks outweighs commas in the rows, but a title does not.
  if (!by_blanks.empty() && by_blanks[0].cells.size() == usual_width(by_blanks) &&
      (best == " " || !contains(by_blanks[0].text, best)) &&
      !named_ends(by_blanks[0].cells).empty()) {
    return " ";
  }
  // Any other character is the delimiter only if it splits a header into known names, or is one
  // that labels seldom contain.
  for (const std::string& sign : signs) {
    if (sign == dialect.quote || contains("\"'_-.()", sign)) continue;
    const std::vector<SampleRow> rows = sample_with(sign);
    const bool is_rare = is_one_of(sign, {"~", "^", "¦", "§", "¶", "¬", "│", "，", "；"});
    if (evenness(rows) >= 0.9 && (!named_ends(rows[0].cells).empty() ||
                                  (is_rare && best == " " && evenness(by_blanks) < 0.9)))
      return sign;
  }
  return best;
}

/// Whether the rows have all their text in quotes, but for a header or a title.
bool quotes_all_text(SampleRows rows) {
  const auto is_bare = [](const SampleRow& row) {
    return row.quoted < static_cast<std::size_t>(std::ranges::count_if(
                            row.cells,
                            [](const std::string& cell) {
                              return kind_of(cell) != CellKind::missing && !parse_number(cell);
                            }));
  };
  const SampleRows body = rows.subspan(rows.size() > 1 && rows[0].quoted == 0 ? 1 : 0);
  return evenness(rows) > 0.5 && share_of(body, is_bare) <= 0.1 &&
         share_of(rows, [](const SampleRow& row) { return row.quoted > 0; }) > 0;
}

}  // namespace

std::string given_delimiter(const ReadOptions& options) {
  return options.delimiter ? std::string(1, *options.delimiter)
                           : character(options.unicode_delimiter.value_or(0));
}

Dialect detect_dialect(std::string_view text, const ReadOptions& options) {
  const auto with_quote = [&](const std::string& quote) {
    Dialect dialect{.comment_marks = options.comments.value_or(Dialect().comment_marks),
                    .quote = quote};
    const std::string given = given_delimiter(options);
    dialect.delimiter = given.empty() ? detect_delimiter(text, dialect) : given;
    return dialect;
  };
  Dialect usual = with_quote(character(options.quote.value_or('"')));
  if (options.quote) return usual;
  const std::vector<SampleRow> rows = take_sample(text, usual);
  if (rows.empty() || share_of(rows, [](const SampleRow& row) { return row.quoted > 0; }) > 0.5)
    return usual;
  Names quotes = signs_in(rows[0].text.substr(0, utf8_length(rows[0].text)));
  if (contains(text, '\'')) quotes.emplace_back("'");
  for (const std::string& quote : quotes) {
    if (quote == given_delimiter(options) || contains("\"_-+.*", quote)) continue;
    Dialect other = with_quote(quote);
    const std::vector<SampleRow> own = take_sample(text, other);
    const bool mends_rows = quote == "'" && other.delimiter == usual.delimiter &&
                            own.size() == rows.size() && evenness(own) == 1 && evenness(rows) < 1 &&
                            !other.is_blank_separated();
    if (quotes_all_text(own) || mends_rows) return other;
  }
  return usual;
}

std::string describe_dialect(const Dialect& dialect) {
  const std::string& delimiter = dialect.delimiter;
  std::string text = "separated by " + in_quotes(delimiter);
  if (delimiter == " ") text = "space-separated";
  if (delimiter == "\t") text = "tab-separated";
  if (delimiter == ",") text = "comma-separated";
  if (delimiter == ";") text = "semicolon-separated";
  return text + (dialect.quote == "\"" || dialect.quote.empty()
                     ? ""
                     : ", quoted with " + printable(dialect.quote));
}

std::optional<char> take_separator_line(std::string_view& text) {
  const std::size_t quotes = text.starts_with('"') ? 1 : 0;
  const std::size_t end = 5 + 2 * quotes;
  if (text.size() <= end || ascii_lower(text.substr(quotes, 4)) != "sep=" ||
      !is_line_end(text[end]) || is_line_end(text[quotes + 4]))
    return std::nullopt;
  const char delimiter = text[quotes + 4];
  text.remove_prefix(end + line_end_size(text.substr(end)));
  return delimiter;
}

}  // namespace umvc
