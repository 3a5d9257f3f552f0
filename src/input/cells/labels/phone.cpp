// A number is taken apart as libphonenumber does it, with that library's numbering plans.
#include "input/cells/labels/phone.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <map>
#include <mutex>
#include <regex>

#include "base/text.hpp"

namespace umvc {
namespace {

/// The texts are regular expressions.
struct NumberingPlan {
  std::uint32_t country_code;
  std::uint32_t lengths;  ///< A bit for each length that a number has without its trunk prefix.
  const char* exit_code;
  const char* trunk_prefix;
  const char* replacement;  ///< For what `trunk_prefix` matches, if its last group does.
  const char* numbers;
};

constexpr auto numbering_plans = std::to_array<NumberingPlan>({
#include "input/cells/labels/numbering_plans.inc"
});

/// A plan, ready for use. Most numbers need no regular expression.
class Country {
 public:
  explicit Country(const NumberingPlan& plan)
      : plan_(plan),
        exit_code_(plan.exit_code),
        trunk_prefix_(plan.trunk_prefix),
        numbers_(plan.numbers) {}

  /// Null for a code that no country has.
  static const Country* find(std::uint32_t code) {
    thread_local std::map<std::uint32_t, Country> known;
    if (const auto found = known.find(code); found != known.end()) return &found->second;
    const auto plan =
        std::ranges::lower_bound(numbering_plans, code, {}, &NumberingPlan::country_code);
    if (plan == numbering_plans.end() || plan->country_code != code) return nullptr;
    // When libstdc++ compiles a regular expression, it fills a cache that all threads share.
    static std::mutex compiling;
    const std::lock_guard lock(compiling);
    return &known.try_emplace(code, *plan).first->second;
  }

  bool has_trunk_prefix() const { return *plan_.trunk_prefix != 0; }
  bool is_possible(const std::string& number) const {
    return (plan_.lengths >> number.size() & 1) != 0;
  }
  bool is_valid(const std::string& number) const {
    return is_possible(number) && std::regex_match(number, numbers_);
  }

  std::optional<std::string> without_exit_code(const std::string& number) const {
    std::smatch match;
    if (!starts_with(number, plan_.exit_code, exit_code_, match)) return std::nullopt;
    std::string rest = number.substr(match.empty() ? std::strlen(plan_.exit_code)
                                                   : static_cast<std::size_t>(match.length()));
    return rest.size() >= 6 && rest[0] != '0' ? std::optional(rest) : std::nullopt;
  }

  /// A prefix other than 0 can also start an area code, as in Russia's 812.
  std::string without_trunk_prefix(const std::string& number) const {
    std::smatch match;
    if (!starts_with(number, plan_.trunk_prefix, trunk_prefix_, match)) return number;
    const bool is_replaced =
        *plan_.replacement != 0 && match.size() > 1 && match[match.size() - 1].matched;
    const std::string replacement = is_replaced ? match.format(plan_.replacement) : "";
    const std::string rest = match.empty() ? number.substr(std::strlen(plan_.trunk_prefix))
                                           : replacement + match.suffix().str();
    const bool is_worse =
        (is_valid(number) && !is_valid(rest)) || (number[0] != '0' && !is_possible(rest));
    return is_worse ? number : rest;
  }

 private:
  static bool starts_with(const std::string& number, std::string_view text,
                          const std::regex& pattern, std::smatch& match) {
    if (std::ranges::all_of(text, is_digit)) return !text.empty() && number.starts_with(text);
    // Most of the others are a choice between runs of digits, such as 0|180020.
    if (!contains(text, number[0]) && is_made_of(text, "0123456789|")) return false;
    return std::regex_search(number, match, pattern, std::regex_constants::match_continuous);
  }

  const NumberingPlan& plan_;
  std::regex exit_code_;
  std::regex trunk_prefix_;
  std::regex numbers_;
};

/// No country code starts another. 0 if the digits start with none.
std::uint32_t country_code_in(std::string_view digits) {
  for (std::size_t size = 1; size <= 3 && digits[0] != '0'; ++size) {
    const auto code = static_cast<std::uint32_t>(parse_count(digits.substr(0, size)).value_or(0));
    if (std::ranges::binary_search(numbering_plans, code, {}, &NumberingPlan::country_code))
      return code;
  }
  return 0;
}

/// For digits that start with a country code, after which people often keep the trunk prefix.
std::string from_abroad(const std::string& digits) {
  const std::uint32_t code = country_code_in(digits);
  const Country* const country = Country::find(code);
  if (country == nullptr) return '+' + digits;
  const std::size_t size = std::to_string(code).size();
  return std::string("+")
      .append(digits, 0, size)
      .append(country->without_trunk_prefix(digits.substr(size)));
}

struct Digits {
  std::string text;
  bool has_plus = false;
};

/// The number in `"Ann Lee" <+44...>`, `Ann Lee (020...)` or `tel:+44...;ext=12` (RFC 3966).
std::string_view without_wrapping(std::string_view label) {
  std::size_t open = 0;
  if (label.ends_with('>')) open = label.rfind('<');
  if (label.ends_with(')')) open = label.find('(');
  if (open != std::string_view::npos &&
      (label[open] == '<' || (open > 0 && std::ranges::none_of(label.substr(0, open), is_digit))))
    label = label.substr(open + 1, label.size() - open - 2);
  if (ascii_lower(label.substr(0, 4)) == "tel:") label = label.substr(4, label.find(';') - 4);
  return label;
}

/// Whether the text is an extension, such as `x12`, `#12`, `,,12` or `ext. 12`.
bool is_extension(std::string_view text) {
  const std::size_t digits = text.find_first_of("0123456789");
  if (digits == std::string_view::npos) return false;
  std::string mark = ascii_lower(text.substr(0, digits));
  std::erase_if(mark, [](char c) { return contains(" .:=", c); });
  text = text.substr(digits, text.size() - digits - (text.ends_with('#') ? 1 : 0));
  return text.size() <= 7 && is_made_of(text, "0123456789") &&
         is_one_of(mark, {"x", "#", "~", "ext", "extn", "extension", ";ext", ",ext", ",", ",,"});
}

/// For a digit of any script. Unicode keeps the digits of each in runs from 0 to 9.
char ascii_digit(utf8proc_int32_t code) {
  int before = 0;
  while (utf8proc_category(code - before - 1) == UTF8PROC_CATEGORY_ND) ++before;
  return static_cast<char>('0' + before % 10);
}

std::optional<Digits> digits_of(std::string_view label) {
  if (label.size() < 7 || label.size() > 100) return std::nullopt;
  if (const std::string_view bare = label.substr(label[0] == '+' ? 1 : 0);
      bare.size() >= 7 && bare.size() <= 19 && std::ranges::all_of(bare, is_digit))
    return Digits{std::string(bare), label[0] == '+'};
  // A DOI, such as 10.1086/226550.
  if (label.starts_with("10.") && contains(label.substr(7), '/')) return std::nullopt;
  label = without_wrapping(label);
  Digits digits;
  for (std::string_view rest = label; !rest.empty();) {
    // In +44 (0)20, the 0 is the trunk prefix that a caller from abroad leaves out.
    if (rest.starts_with("(0)") && !digits.text.empty()) rest.remove_prefix(2);
    const char c = rest[0];
    // An extension is a phone behind one line, and records mostly leave it out.
    if (is_digit(c)) {
      digits.text += c;
      rest.remove_prefix(1);
      continue;
    }
    if (c != ' ' && digits.text.size() >= 7 && is_extension(rest) &&
        (c != ',' || label.find(',') == label.size() - rest.size()))
      break;
    const auto code = static_cast<utf8proc_int32_t>(take_code_point(rest));
    const auto category = utf8proc_category(code);
    if (category == UTF8PROC_CATEGORY_ND) {
      digits.text += ascii_digit(code);
    } else if ((c == '+' || code == 0xff0b) && digits.text.empty()) {  // also in its wide form
      digits.has_plus = true;
    } else if (category < UTF8PROC_CATEGORY_PC || contains("+@;:|", c) ||
               (c == '#' && !digits.text.empty() && !rest.empty())) {
      return std::nullopt;  // a letter, or what marks a list, an address or a service code
    }
  }
  if (digits.text.size() < 7 || digits.text.size() > 19 || is_ip_address(label))
    return std::nullopt;
  return digits;
}

}  // namespace

bool is_ip_address(std::string_view label) {
  return std::ranges::count(label, '.') == 3 &&
         std::ranges::all_of(split(label, '.'), [](const std::string& part) {
           return parse_count(part).value_or(256) < 256 && (part.size() == 1 || part[0] != '0');
         });
}

bool is_phone_number(std::string_view label) { return digits_of(label).has_value(); }

std::optional<std::string> international_number(std::string_view label,
                                                std::uint32_t country_code) {
  // A data frame turns a column of numbers with gaps into floats.
  const bool is_float = label.ends_with(".0") && parse_number(label);
  const auto digits = digits_of(label.substr(0, label.size() - (is_float ? 2 : 0)));
  if (!digits) return std::nullopt;
  const std::string& number = digits->text;
  if (digits->has_plus) return from_abroad(number);
  const Country* const country = Country::find(country_code);
  const std::string code = std::to_string(country_code);
  if (const auto rest = country != nullptr ? country->without_exit_code(number) : std::nullopt)
    return from_abroad(*rest);
  if (number.starts_with("00") &&
      (country == nullptr || !country->is_valid(country->without_trunk_prefix(number))))
    return from_abroad(number.substr(2));
  if (country == nullptr) {
    const std::string without_zero = number.substr(number[0] == '0' ? 1 : 0);
    return '+' + (number.starts_with(code) ? "" : code) + without_zero;
  }
  const std::string national = country->without_trunk_prefix(number);
  // Carriers' logs leave out the plus. Where both readings are numbers, a missing trunk prefix
  // decides.
  if (number.starts_with(code)) {
    const std::string rest = country->without_trunk_prefix(number.substr(code.size()));
    const bool is_valid = country->is_valid(national);
    // Plans change, and records are old.
    if (!is_valid ? country->is_possible(rest) || !country->is_possible(national)
                  : country->has_trunk_prefix() && country->is_valid(rest))
      return '+' + code + rest;
  }
  // They do so for foreign numbers too, which then have no length that is possible at home.
  const std::uint32_t other_code = country_code_in(number);
  const Country* const other = Country::find(other_code);
  if (other != nullptr && number.size() >= 10 && !country->is_possible(national) &&
      other->is_possible(number.substr(std::to_string(other_code).size())))
    return '+' + number;
  return '+' + code + national;
}

std::uint32_t leading_country_code(std::string_view label) {
  const std::string number = digits_of(label).value_or(Digits{"0000000"}).text;
  return country_code_in(std::string_view(number).substr(number.starts_with("00") ? 2 : 0));
}

}  // namespace umvc
