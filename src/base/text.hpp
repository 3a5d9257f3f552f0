// Small helpers for text. None depends on the locale.
#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace umvc {

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
constexpr bool is_blank(char c) { return c == ' ' || c == '\t'; }
constexpr bool is_line_end(char c) { return c == '\n' || c == '\r'; }
constexpr bool is_space(char c) { return is_blank(c) || is_line_end(c); }
constexpr bool is_ascii(char c) { return static_cast<unsigned char>(c) < 0x80; }
constexpr bool is_control(char c) { return static_cast<unsigned char>(c) < 0x20 || c == 0x7f; }

constexpr bool contains(std::string_view text, char c) {
  return text.find(c) != std::string_view::npos;
}
constexpr bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

bool is_made_of(std::string_view text, std::string_view characters);
bool is_one_of(std::string_view text, std::initializer_list<std::string_view> choices);

constexpr std::string_view trim(std::string_view text) {
  while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return text;
}
std::string ascii_lower(std::string_view text);
std::vector<std::string> split(std::string_view text, char separator);
std::string join(const std::vector<std::string>& parts, std::string_view separator);

struct Replacement {
  char character;
  std::string_view text;
};
/// `text` with each of those characters replaced, as for escaping.
std::string replaced(std::string_view text, std::initializer_list<Replacement> replacements);

/// Replaces `words` by the runs of `text` between blanks.
void split_words(std::string_view text, std::vector<std::string_view>& words);

/// Digits alone, with no overflow.
std::optional<std::uint64_t> parse_count(std::string_view text);

/// A finite decimal number that fills `text`.
std::optional<double> parse_number(std::string_view text);

/// Twelve significant digits with no trailing zeros; whole numbers in full.
std::string format_number(double value);

/// `firm.example` for the domain `mail.firm.example`, by the Public Suffix List. A domain that is
/// itself a suffix, such as `co.uk`, stands for itself.
std::string_view organisation_of(std::string_view domain);

/// "1 row", "2 rows".
std::string counted(std::uint64_t count, std::string_view noun);

/// The length of the well-formed UTF-8 character at the start of `text`, or 0.
std::size_t utf8_length(std::string_view text);

bool is_utf8(std::string_view text);
/// Removes the first character of `text`, which is not empty. A malformed byte stands for itself.
char32_t take_code_point(std::string_view& text);
void append_utf8(std::string& text, char32_t code_point);

/// The columns that the text takes in a terminal.
std::size_t display_width(std::string_view text);

/// `text` with control characters, direction marks and malformed bytes as escapes, safe for a
/// terminal.
std::string printable(std::string_view text);
/// The same for the name of a file or a column. A backquote is escaped too, so that it does not
/// pass for an option's (base/remedies.hpp).
std::string printable_name(std::string_view text);
/// Takes back that escape.
std::string with_backquotes(std::string text);

/// Whether CSV needs a `'` before the text, so that a spreadsheet does not run it as a formula.
/// Text that looks guarded gets one too, so that `without_guard` always gives it back.
bool needs_formula_guard(std::string_view text);
inline std::string_view without_guard(std::string_view cell) {
  return cell.starts_with('\'') && needs_formula_guard(cell.substr(1)) ? cell.substr(1) : cell;
}
/// In double quotes, with those inside it doubled.
std::string in_csv_quotes(std::string_view text);

/// Printable, and cut after about so many bytes.
std::string shortened(std::string_view text, std::size_t longest);

/// A user's text for a message: printable, in quotes, and cut if it is long.
std::string in_quotes(std::string_view text);

}  // namespace umvc
