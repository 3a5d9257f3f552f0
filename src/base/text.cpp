#include "base/text.hpp"

#include <fast_float/fast_float.h>
#include <fmt/format.h>
#include <libpsl.h>
#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace umvc {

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
  std::vector<std::string> parts;
  for (std::size_t start = 0; start <= text.size();) {
    const std::size_t end = std::min(text.find(separator, start), text.size());
    parts.emplace_back(text.substr(start, end - start));
    start = end + 1;
  }
  return parts;
}

std::string join(const std::vector<std::string>& parts, std::string_view separator) {
  std::string text;
  for (const std::string& part : parts) {
    if (&part != parts.data()) text += separator;
    text += part;
  }
  return text;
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

std::string counted(std::uint64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::size_t utf8_length(std::string_view text) {
  const auto byte = [&](std::size_t at) {
    return at < text.size() ? static_cast<unsigned char>(text[at]) : 0U;
  };
  const unsigned lead = byte(0);
  if (lead < 0x80) return text.empty() ? 0 : 1;
  if (lead < 0xc2 || lead > 0xf4) return 0;
  // The second byte's range rules out overlong forms, surrogates and values past U+10FFFF.
  const unsigned low = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
  const unsigned high = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;
  if (byte(1) < low || byte(1) > high) return 0;
  const std::size_t length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  for (std::size_t at = 2; at < length; ++at) {
    if ((byte(at) & 0xc0) != 0x80) return 0;
  }
  return length;
}

bool is_utf8(std::string_view text) {
  // Most text is ASCII, and this loop runs on vectors.
  unsigned char bits = 0;
  for (const char c : text) bits |= static_cast<unsigned char>(c);
  if (bits < 0x80) return true;
  while (!text.empty()) {
    const std::size_t length = is_ascii(text[0]) ? 1 : utf8_length(text);
    if (length == 0) return false;
    text.remove_prefix(length);
  }
  return true;
}

char32_t take_code_point(std::string_view& text) {
  const std::size_t length = std::max<std::size_t>(utf8_length(text), 1);
  char32_t code_point =
      static_cast<unsigned char>(text[0]) & (length == 1 ? 0xffU : 0x7fU >> length);
  for (const char c : text.substr(1, length - 1))
    code_point = code_point << 6 | (static_cast<unsigned char>(c) & 0x3fU);
  text.remove_prefix(length);
  return code_point;
}

void append_utf8(std::string& text, char32_t code_point) {
  const int tail = code_point < 0x80 ? 0 : code_point < 0x800 ? 1 : code_point < 0x10000 ? 2 : 3;
  const unsigned lead = tail == 0 ? 0 : 0xff80U >> tail;
  text += static_cast<char>(lead | code_point >> (6 * tail));
  for (int shift = 6 * (tail - 1); shift >= 0; shift -= 6) {
    text += static_cast<char>(0x80 | (code_point >> shift & 0x3f));
  }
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
      result += text[0] == '\t' ? "\\t" : text[0] == '\n' ? "\\n" : "\\r";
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
