#include "base/option.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "umvc/error.hpp"

namespace umvc {

std::string Option::keyword() const {
  std::string name = is_positional() ? names : names.substr(names.rfind("--") + 2);
  std::ranges::replace(name, '-', '_');
  return name;
}

std::uint64_t parse_whole(const std::string& text, std::uint64_t least, std::uint64_t most) {
  const auto value = parse_count(text);
  if (!value || *value < least || *value > most) {
    // A huge limit is worth naming only to someone who passed it.
    const bool is_limit_moot =
        most >= INT32_MAX && (text.size() < 10 || !is_made_of(text, "0123456789"));
    throw UsageError(
        is_limit_moot
            ? fmt::format("{} is not a whole number of at least {}", in_quotes(text), least)
            : fmt::format("{} is not a whole number from {} to {}", in_quotes(text), least, most));
  }
  return *value;
}

double parse_real(const std::string& text, double least, double most) {
  const auto value = parse_number(text);
  if (!value || *value < least || *value > most) {
    throw UsageError(fmt::format("{} is not a number from {} to {}", in_quotes(text),
                                 format_number(least), format_number(most)));
  }
  return *value;
}

std::size_t parse_choice(const std::string& text, const std::vector<std::string>& choices) {
  const auto found = std::ranges::find(choices, text);
  if (found == choices.end())
    throw UsageError(in_quotes(text) + " is not one of " + join(choices, ", "));
  return static_cast<std::size_t>(found - choices.begin());
}

Option flag(std::string names, std::string help, bool& target) {
  const auto set = [&target](const std::string&) { target = true; };
  return shown_by([&target] { return target ? "yes" : ""; },
                  typed(OptionType::flag, {std::move(names), "", std::move(help), set}));
}

Option text_option(std::string names, std::string value, std::string help, std::string& target) {
  const auto set = [&target](const std::string& text) {
    if (text.empty()) throw UsageError("the value is empty");
    target = text;
  };
  return shown_by([&target] { return target; },
                  {std::move(names), std::move(value), std::move(help), set});
}

Option real_option(std::string names, std::string value, std::string help, double& target,
                   double least, double most) {
  return typed(OptionType::real, {std::move(names), std::move(value), std::move(help),
                                  [&target, least, most](const std::string& text) {
                                    target = parse_real(text, least, most);
                                  }});
}

std::vector<Option> joined(std::initializer_list<std::vector<Option>> lists) {
  std::vector<Option> all;
  for (const std::vector<Option>& list : lists) all.insert(all.end(), list.begin(), list.end());
  return all;
}

std::vector<Option> in_group(const std::string& group, std::vector<Option> options) {
  for (Option& option : options) option.group = group;
  return options;
}

Option required(Option option) {
  option.is_required = true;
  return option;
}

Option rare(Option option) {
  option.is_rare = true;
  return option;
}

Option shown_by(std::function<std::string()> show, Option option) {
  option.show = std::move(show);
  return option;
}

Option typed(OptionType type, Option option) {
  option.type = type;
  return option;
}

Option usually(std::string value, Option option) {
  option.usual = std::move(value);
  return option;
}

}  // namespace umvc
