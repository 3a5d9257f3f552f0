#include <absl/strings/escaping.h>

#include <algorithm>
#include <charconv>
#include <optional>

#include "base/text.hpp"
#include "input/bytes/encoding.hpp"
#include "input/cells/labels/addresses.hpp"

namespace umvc {
namespace {

/// Mail programs get the padding wrong, and cut words short.
std::string from_base64(std::string_view text) {
  std::string digits(text);
  std::erase_if(digits, [](char c) { return !is_letter(c) && !is_digit(c) && !contains("+/", c); });
  if (digits.size() % 4 == 1) digits.pop_back();
  std::string bytes;
  return absl::Base64Unescape(digits, &bytes) ? bytes : "";
}

std::string from_quoted_printable(std::string_view text) {
  std::string bytes;
  for (std::size_t at = 0; at < text.size(); ++at) {
    unsigned code = 0;
    const char* const digits = text.data() + at + 1;
    if (text[at] == '=' && at + 2 < text.size() &&
        std::from_chars(digits, digits + 2, code, 16).ptr == digits + 2) {
      bytes += static_cast<char>(code);
      at += 2;
    } else {
      bytes += text[at] == '_' ? ' ' : text[at];
    }
  }
  return bytes;
}

/// Takes a word `=?charset?Q?text?=` off the start of `text`.
std::optional<std::string> take_encoded_word(std::string_view& text) {
  const std::size_t mark = text.starts_with("=?") ? text.find('?', 2) : std::string_view::npos;
  if (mark == std::string_view::npos) return std::nullopt;
  const std::size_t end = text.find("?=", mark + 3);
  if (end == std::string_view::npos || text[mark + 2] != '?') return std::nullopt;
  const std::string_view payload = text.substr(mark + 3, end - mark - 3);
  const std::string bytes =
      contains("Bb", text[mark + 1]) ? from_base64(payload) : from_quoted_printable(payload);
  const std::string charset(text.substr(2, std::min(mark, text.find('*')) - 2));
  text.remove_prefix(end + 2);
  return to_utf8(bytes, ascii_lower(charset) == "utf-8" ? "" : charset);
}

}  // namespace

std::string decode_words(std::string_view text) {
  std::string decoded;
  while (!text.empty()) {
    if (const auto word = take_encoded_word(text)) {
      decoded += *word;
      // Blanks between two encoded words do not count.
      if (trim(text).starts_with("=?")) text = trim(text);
    } else {
      decoded += text[0];
      text.remove_prefix(1);
    }
  }
  return decoded;
}

}  // namespace umvc
