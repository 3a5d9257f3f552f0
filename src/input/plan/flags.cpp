#include "input/plan/flags.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"

namespace umvc {

std::string flag_text(std::string_view name, std::string_view value) {
  const auto is_safe = [](char c) { return is_letter(c) || is_digit(c) || contains("_.,+-", c); };
  std::string quoted;
  for (const char c : value) c == '\'' ? quoted += "'\\''" : quoted += c;
  return fmt::format(" --{} {}", name,
                     std::ranges::all_of(value, is_safe) ? quoted : "'" + quoted + "'");
}

std::string table_flags(const TablePlan& plan) {
  const auto character = [](const std::string& text) {
    return text.empty()          ? "none"
           : text == "\t"        ? "tab"
           : text == " "         ? "space"
           : is_control(text[0]) ? fmt::format("0x{:02x}", text[0])
                                 : text;
  };
  std::string flags = flag_text("delimiter", character(plan.dialect.delimiter));
  if (plan.dialect.quote != "\"") flags += flag_text("quote", character(plan.dialect.quote));
  // Names in a comment and bare titles have no flag.
  if (plan.has_header_row || (plan.names.empty() && plan.first_byte == 0))
    flags += flag_text("input-header", plan.has_header_row ? "yes" : "no");
  return flags;
}

void describe_roles(const Roles& roles, const Names& names, bool has_order,
                    FileInspection& inspection) {
  const auto title = [&](std::size_t column) {
    return column < names.size() && !names[column].empty() ? names[column]
                                                           : std::to_string(column + 1);
  };
  // Keys have no places.
  const auto argument = [&](std::size_t column) {
    return has_order ? column_argument(names, column) : title(column);
  };
  Names titles;
  Names targets;
  for (const std::size_t target : roles.targets) {
    titles.push_back(title(target));
    targets.push_back(argument(target));
  }
  inspection.source = title(roles.source);
  inspection.target = join(titles, "+");
  inspection.time = roles.time ? title(*roles.time) : "";
  // The flag has no way to name such a key.
  if (!has_order && contains(inspection.source + inspection.target + inspection.time, ',')) return;
  inspection.options += flag_text("columns", argument(roles.source) + "," + join(targets, "+") +
                                                 (roles.time ? "," + argument(*roles.time) : ""));
}

}  // namespace umvc
