// The library's messages name no flags. They name an option in backquotes, as `time_format` or
// `time_format=day-first`, and each front spells that in its own way.
#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace umvc {

/// Gets an option's name and its value, which may be empty.
using SpellOption = std::function<std::string(std::string_view name, std::string_view value)>;

/// Users' own text, which messages put in double quotes, stays as it is.
std::string spell_options(std::string_view message, const SpellOption& spell);

/// As on the command line: --time-format day-first.
std::string with_flags(std::string_view message);

}  // namespace umvc
