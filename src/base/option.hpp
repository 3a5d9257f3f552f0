// An option as data. The command's parser, help, man page and completions, and Python's keywords,
// their types and their docs are all made from it.
#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <string>
#include <vector>

namespace umvc {

/// What a front with types may take in place of text.
enum class OptionType {
  text,
  flag,
  whole,
  real,
  choice,
  count_or_auto,
  column,
  columns,
  labels,
  time,
  span,
  aliases,
  nodes,
  texts,
  wholes,
  table,
  sheets,
  names,
  path,
  paths,
  commands
};

struct Option {
  std::string names;  ///< `-o,--output`, or a bare word for the positional arguments.
  std::string value;  ///< What the help calls its value; empty for a flag.
  std::string help;
  /// Throws `UsageError` for a bad value; the parser adds the option's name.
  std::function<void(const std::string&)> set;
  std::vector<std::string> choices{};  ///< Offered in completions.
  bool is_required = false;
  std::string group = "Options";
  bool is_repeatable = false;
  OptionType type = OptionType::text;
  std::string usual{};  ///< The default, as it would be typed; empty if there is none.
  /// The present value as it would be typed, or nothing if it is not set. For a flag, any text.
  /// Repeated values stand one to a line.
  std::function<std::string()> show{};
  bool is_rare = false;  ///< It is listed by `--help-all`, and not by `--help`.

  /// The long name with underscores, as in Python and in the library's messages.
  std::string keyword() const;
  std::string help_with_default() const {
    return usual.empty() ? help : help + " (default: " + usual + ")";
  }
  bool is_changed() const { return show && !show().empty() && show() != usual; }
  bool is_positional() const { return !names.starts_with('-'); }
};

std::uint64_t parse_whole(const std::string& text, std::uint64_t least, std::uint64_t most);
double parse_real(const std::string& text, double least, double most);
std::size_t parse_choice(const std::string& text, const std::vector<std::string>& choices);

Option flag(std::string names, std::string help, bool& target);
Option text_option(std::string names, std::string value, std::string help, std::string& target);
Option real_option(std::string names, std::string value, std::string help, double& target,
                   double least, double most);
Option typed(OptionType type, Option option);
/// Shows this default in the help.
Option usually(std::string value, Option option);
Option required(Option option);
Option rare(Option option);
Option shown_by(std::function<std::string()> show, Option option);
std::vector<Option> joined(std::initializer_list<std::vector<Option>> lists);
std::vector<Option> in_group(const std::string& group, std::vector<Option> options);

template <class Integer>
Option whole_option(std::string names, std::string value, std::string help, Integer& target,
                    std::uint64_t least = 1,
                    std::uint64_t most = std::numeric_limits<Integer>::max()) {
  const auto set = [&target, least, most](const std::string& text) {
    target = static_cast<Integer>(parse_whole(text, least, most));
  };
  return shown_by(
      [&target] { return std::to_string(target); },
      typed(OptionType::whole, {std::move(names), std::move(value), std::move(help), set}));
}

/// `choices` are in the order of the enumeration's values.
template <class Enum>
Option choice_option(std::string names, std::string value, std::string help, Enum& target,
                     const std::vector<std::string>& choices) {
  const auto set = [&target, choices](const std::string& text) {
    target = static_cast<Enum>(parse_choice(text, choices));
  };
  return shown_by([&target, choices] { return choices[static_cast<std::size_t>(target)]; },
                  typed(OptionType::choice,
                        {std::move(names), std::move(value), std::move(help), set, choices}));
}

}  // namespace umvc
