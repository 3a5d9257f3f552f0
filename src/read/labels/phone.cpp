// The trunk prefixes and lengths are those of the national numbering plans (ITU-T E.164).
#include "read/labels/phone.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>

#include "base/text.hpp"

namespace umvc {
namespace {

struct NumberingPlan {
  std::uint32_t country_code;
  std::string_view trunk_prefix = "0";  ///< Dialled within the country, and dropped from abroad.
  std::size_t longest_number = 10;      ///< Without that prefix.
  std::string_view exit_code = "00";
};

// Those that differ from the usual plan. With no trunk prefix, a leading 0 is part of the number.
constexpr auto unusual_plans = std::to_array<NumberingPlan>({{1, "1", 10, "011"},
                                                             {7, "8", 10, "810"},
                                                             {36, "06"},
                                                             {39, ""},
                                                             {45, "", 8},
                                                             {47, "", 8},
                                                             {55, "0", 11},
                                                             {61, "0", 10, "0011"},
                                                             {65, "", 8},
                                                             {225, ""},
                                                             {229, ""},
                                                             {241, ""},
                                                             {242, ""},
                                                             {375, "80"},
                                                             {378, ""},
                                                             {379, ""},
                                                             {692, "1", 7},
                                                             {993, "8", 8}});

struct Digits {
  std::string text;
  bool has_plus = false;
};

std::optional<Digits> digits_of(std::string_view label) {
  if (label.size() < 7 || label.size() > 60) return std::nullopt;
  Digits digits;
  for (std::string_view rest = label; !rest.empty();) {
    // In +44 (0)20, the 0 is the trunk prefix that a caller from abroad leaves out.
    if (rest.starts_with("(0)") && !digits.text.empty()) rest.remove_prefix(2);
    const char c = rest[0];
    const auto category = utf8proc_category(static_cast<utf8proc_int32_t>(take_code_point(rest)));
    if (is_digit(c)) {
      digits.text += c;
    } else if (c == '+' && digits.text.empty()) {
      digits.has_plus = true;
    } else if (category < UTF8PROC_CATEGORY_PC || contains("+@;:|", c)) {
      return std::nullopt;  // a letter, or what marks a list or an address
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
  if (digits->has_plus) return '+' + number;
  const auto found = std::ranges::find(unusual_plans, country_code, &NumberingPlan::country_code);
  const NumberingPlan plan = found != unusual_plans.end() ? *found : NumberingPlan{country_code};
  const std::string country = std::to_string(country_code);
  const bool is_long = number.size() > plan.longest_number;
  if (number.starts_with(plan.exit_code) && is_long)
    return '+' + number.substr(plan.exit_code.size());
  if (number.starts_with("00")) return '+' + number.substr(2);
  // Carriers' logs leave out the plus.
  if (is_long && number.starts_with(country)) return '+' + number;
  // A prefix other than 0 can also start an area code, as in Russia's 812.
  const bool has_trunk = number.starts_with(plan.trunk_prefix) && (number[0] == '0' || is_long);
  return '+' + country + number.substr(has_trunk ? plan.trunk_prefix.size() : 0);
}

std::uint32_t leading_country_code(std::string_view label) {
  std::string number = digits_of(label).value_or(Digits{"0000000"}).text;
  if (number.starts_with("00")) number.erase(0, 2);
  const auto code = [&](std::size_t size) {
    return static_cast<std::uint32_t>(parse_count(number.substr(0, size)).value_or(0));
  };
  // No code starts another, and these pairs of digits start codes of three.
  constexpr std::array starts_of_three{21U, 22U, 23U, 24U, 25U, 26U, 29U, 35U, 37U, 38U, 42U, 50U,
                                       59U, 67U, 68U, 69U, 80U, 85U, 87U, 88U, 96U, 97U, 99U};
  if (contains("017", number[0])) return code(1);
  return code(std::ranges::count(starts_of_three, code(2)) > 0 ? 3 : 2);
}

}  // namespace umvc
