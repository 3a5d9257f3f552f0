#include "base/text.hpp"

#include <absl/strings/str_split.h>
#include <fast_float/fast_float.h>
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <libpsl.h>
#include <simdjson.h>
#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace umvc {
namespace {

/// Returns its length, or 0 if it is malformed.
std::size_t first_character(std::string_view text, utf8proc_int32_t& code_point) {
  const auto length = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                       std::ssize(text), &code_point);
  return length > 0 ? static_cast<std::size_t>(length) : 0;
}

}  // namespace

bool is_one_of(std::string_view text, std::initializer_list<std::string_view> choices) {
  return std::find(choices.begin(), choices.end(), text) != choices.end();
}

bool is_made_of(std::string_view text, std::string_view characters) {
  std::array<bool, 256> is_allowed{};
  for (const char c : characters) is_allowed[static_cast<unsigned char>(c)] = true;
  return std::ranges::all_of(text,
                             [&](char c) { return is_allowed[static_cast<unsigned char>(c)]; });
}

std::string ascii_lower(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return lower;
}

std::vector<std::string> split(std::string_view text, char separator) {
  // Abseil gives no part at all for a view that points nowhere.
  return absl::StrSplit(absl::string_view(text.empty() ? "" : text.data(), text.size()), separator);
}

std::string join(const std::vector<std::string>& parts, std::string_view separator) {
  return fmt::to_string(fmt::join(parts, separator));
}

void split_words(std::string_view text, std::vector<std::string_view>& words) {
  words.clear();
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::size_t start = at;
    while (at < text.size() && !is_blank(text[at])) ++at;
    if (at > start) words.push_back(text.substr(start, at - start));
  }
}

std::optional<std::uint64_t> parse_count(std::string_view text) {
  std::uint64_t value = 0;
  const char* const end = text.data() + text.size();
  const auto result = std::from_chars(text.data(), end, value);
  return result.ec == std::errc() && result.ptr == end ? std::optional(value) : std::nullopt;
}

std::optional<double> parse_number(std::string_view text) {
  double value = 0;
  const char* const end = text.data() + text.size();
  const auto result = fast_float::from_chars(text.data(), end, value);
  if (result.ec != std::errc() || result.ptr != end || !std::isfinite(value)) return std::nullopt;
  return value;
}

std::string format_number(double value) {
  if (std::abs(value) < 0x1p63 && value == std::floor(value)) {
    return std::to_string(static_cast<std::int64_t>(value));
  }
  return fmt::format("{:.12g}", value);
}

std::string_view organisation_of(std::string_view domain) {
  const std::string name(domain);
  const char* const registered = psl_registrable_domain(psl_builtin(), name.c_str());
  return registered == nullptr ? domain
                               : domain.substr(static_cast<std::size_t>(registered - name.c_str()));
}

std::string replaced(std::string_view text, std::initializer_list<Replacement> replacements) {
  std::string result;
  for (const char c : text) {
    const auto* const found = std::ranges::find(replacements, c, &Replacement::character);
    result += found != replacements.end() ? found->text : std::string_view(&c, 1);
  }
  return result;
}

std::string counted(std::uint64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::size_t utf8_length(std::string_view text) {
  utf8proc_int32_t code_point = 0;
  return first_character(text, code_point);
}

bool is_utf8(std::string_view text) { return simdjson::validate_utf8(text.data(), text.size()); }

char32_t take_code_point(std::string_view& text) {
  utf8proc_int32_t code_point = 0;
  const std::size_t length = first_character(text, code_point);
  if (length == 0) code_point = static_cast<unsigned char>(text[0]);
  text.remove_prefix(std::max<std::size_t>(length, 1));
  return static_cast<char32_t>(code_point);
}

void append_utf8(std::string& text, char32_t code_point) {
  std::array<utf8proc_uint8_t, 4> bytes{};
  const auto length = utf8proc_encode_char(static_cast<utf8proc_int32_t>(code_point), bytes.data());
  text.append(bytes.begin(), bytes.begin() + length);
}

std::size_t display_width(std::string_view text) {
  std::size_t width = 0;
  while (!text.empty())
    width += static_cast<std::size_t>(
        utf8proc_charwidth(static_cast<utf8proc_int32_t>(take_code_point(text))));
  return width;
}

std::string printable(std::string_view text) {
  const auto code_of = [](std::string_view rest) { return take_code_point(rest); };
  // The C1 controls, and the marks that change the direction of the text around them.
  const auto is_hidden_control = [](char32_t code) {
    return (code >= 0x80 && code < 0xa0) || code == 0x61c || code == 0x200e || code == 0x200f ||
           (code >= 0x202a && code <= 0x202e) || (code >= 0x2066 && code <= 0x2069);
  };
  std::string result;
  while (!text.empty()) {
    const std::size_t length = utf8_length(text);
    const auto lead = static_cast<unsigned char>(text[0]);
    if (text[0] == '\t' || is_line_end(text[0])) {
      result += replaced(text.substr(0, 1), {{'\t', "\\t"}, {'\n', "\\n"}, {'\r', "\\r"}});
    } else if (length == 0 || is_control(text[0])) {
      result += fmt::format("\\x{:02x}", lead);
    } else if (const char32_t code = code_of(text); is_hidden_control(code)) {
      result += fmt::format("\\u{:04x}", std::uint32_t{code});
    } else {
      result += text.substr(0, length);
    }
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return result;
}

bool needs_formula_guard(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of('\''), text.size()));
  const std::string_view bare = trim(text);
  if (bare.empty() || !(contains("=+-@", bare[0]) || contains("\t\r", text[0]))) return false;
  return !(text[0] == '-' && parse_number(text));
}

std::string in_csv_quotes(std::string_view text) {
  std::string quoted = "\"";
  for (const char c : text) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

std::string shortened(std::string_view text, std::size_t longest) {
  std::size_t cut = 0;
  while (cut < std::min(text.size(), longest)) {
    cut += std::max<std::size_t>(utf8_length(text.substr(cut)), 1);
  }
  return printable(text.substr(0, cut)) + (cut < text.size() ? "..." : "");
}

std::string printable_name(std::string_view text) {
  return join(split(printable(text), '`'), "\\x60");
}

std::string with_backquotes(std::string text) {
  for (std::size_t at = 0; (at = text.find("\\x60", at)) != std::string::npos;)
    text.replace(at, 4, "`");
  return text;
}

std::string in_quotes(std::string_view text) { return '"' + shortened(text, 60) + '"'; }

}  // namespace umvc
