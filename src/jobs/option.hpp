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
  path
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

  /// The long name with underscores, as in Python and in the library's messages.
  std::string keyword() const;
  std::string help_with_default() const {
    return usual.empty() ? help : help + " (default: " + usual + ")";
  }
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
std::vector<Option> in_group(const std::string& group, std::vector<Option> options);

template <class Integer>
Option whole_option(std::string names, std::string value, std::string help, Integer& target,
                    std::uint64_t least = 1,
                    std::uint64_t most = std::numeric_limits<Integer>::max()) {
  return typed(OptionType::whole, {std::move(names), std::move(value), std::move(help),
                                   [&target, least, most](const std::string& text) {
                                     target = static_cast<Integer>(parse_whole(text, least, most));
                                   }});
}

/// `choices` are in the order of the enumeration's values.
template <class Enum>
Option choice_option(std::string names, std::string value, std::string help, Enum& target,
                     const std::vector<std::string>& choices) {
  return typed(OptionType::choice, {std::move(names), std::move(value), std::move(help),
                                    [&target, choices](const std::string& text) {
                                      target = static_cast<Enum>(parse_choice(text, choices));
                                    },
                                    choices});
}

}  // namespace umvc
