#include "input/cells/labels/spelling.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <cstdlib>
#include <memory>

#include "base/text.hpp"

namespace umvc {
namespace {

std::string_view take_digits(std::string_view& text) {
  const auto count =
      static_cast<std::size_t>(std::ranges::find_if_not(text, is_digit) - text.begin());
  const std::string_view digits = text.substr(0, count);
  text.remove_prefix(count);
  return digits;
}

bool take(std::string_view& text, std::string_view choices) {
  if (text.empty() || !contains(choices, text[0])) return false;
  text.remove_prefix(1);
  return true;
}

}  // namespace

// Works on the digits as text, so that nothing is rounded.
std::optional<std::string> whole_number(std::string_view label) {
  std::string_view rest = label;
  const bool negative = take(rest, "-");
  const std::string_view integer = take_digits(rest);
  if (integer.empty() || (integer[0] == '0' && integer.size() > 1)) return std::nullopt;
  if (rest.empty()) return std::string(label);

  std::string digits(integer);
  if (take(rest, ".")) {
    const std::string_view fraction = take_digits(rest);
    if (fraction.empty()) return std::nullopt;
    digits += fraction;
  }
  std::size_t length = integer.size();
  if (take(rest, "eE")) {
    take(rest, "+");
    const auto exponent = parse_count(take_digits(rest));
    if (!exponent || *exponent > 20) return std::nullopt;
    length += *exponent;
  }
  if (!rest.empty() || length > 20 || digits.find_first_not_of('0', length) != std::string::npos) {
    return std::nullopt;
  }
  digits.resize(length, '0');
  digits.erase(0, std::min(digits.find_first_not_of('0'), length - 1));
  return negative && digits != "0" ? '-' + digits : digits;
}

bool is_respelled_number(std::string_view label) {
  std::string_view rest = label;
  take(rest, "-");
  return !take_digits(rest).empty() && take(rest, ".eE") && whole_number(label);
}

std::string fold_case(std::string_view label) {
  if (std::ranges::all_of(label, is_ascii)) return ascii_lower(label);
  std::string folded;
  while (!label.empty()) {
    const auto code_point = static_cast<utf8proc_int32_t>(take_code_point(label));
    append_utf8(folded, static_cast<char32_t>(utf8proc_tolower(code_point)));
  }
  return folded;
}

std::string normalized(std::string_view label) {
  if (std::ranges::all_of(label, is_ascii)) return std::string(trim(label));
  std::string spaced;
  while (!label.empty()) {
    const char32_t code_point = take_code_point(label);
    const bool is_space =
        utf8proc_category(static_cast<utf8proc_int32_t>(code_point)) == UTF8PROC_CATEGORY_ZS;
    // A zero-width space or a byte order mark is padding that nobody can see.
    if (code_point != 0x200b && code_point != 0xfeff)
      append_utf8(spaced, is_space ? U' ' : code_point);
  }
  const std::unique_ptr<utf8proc_uint8_t, decltype(&std::free)> composed(
      utf8proc_NFC(reinterpret_cast<const utf8proc_uint8_t*>(spaced.c_str())), std::free);
  return std::string(
      trim(composed ? reinterpret_cast<const char*>(composed.get()) : spaced.c_str()));
}

bool looks_missing(std::string_view label) {
  return std::ranges::find(missing_marks, label) != missing_marks.end();
}

}  // namespace umvc
