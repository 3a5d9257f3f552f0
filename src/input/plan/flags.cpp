#include "input/plan/flags.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"

namespace umvc {

std::string character_argument(const std::string& text) {
  if (text.empty()) return "none";
  if (text == "\t") return "tab";
  if (text == " ") return "space";
  return is_control(text[0]) ? fmt::format("0x{:02x}", text[0]) : text;
}

std::string shell_word(std::string_view text, std::string_view more_safe) {
  const auto is_safe = [&](char c) {
    return is_letter(c) || is_digit(c) || contains("_.,+-", c) || contains(more_safe, c);
  };
  const std::string quoted = replaced(text, {{'\'', "'\\''"}});
  return std::ranges::all_of(text, is_safe) ? quoted : "'" + quoted + "'";
}

std::string flag_text(std::string_view name, std::string_view value) {
  return fmt::format(" --{} {}", name, shell_word(value, ""));
}

std::string table_flags(const TablePlan& plan) {
  std::string flags = flag_text("delimiter", character_argument(plan.dialect.delimiter));
  if (plan.dialect.quote != "\"")
    flags += flag_text("quote", character_argument(plan.dialect.quote));
  // No flag can say that the names are in a comment, or that there is a title but no header.
  if (plan.has_header_row || (plan.names.empty() && plan.first_byte == 0))
    flags += flag_text("input-header", plan.has_header_row ? "yes" : "no");
  return flags;
}

void FileChoice::describe(const Roles& roles, const Names& names, bool has_order) {
  // Logs come from many sources, so they may differ from one another.
  ends = roles.log ? "" : pair_name(names, roles.ends());
  has_named_ends = roles.log || !named_ends(names).empty();
  has_unknown_names = roles.has_unknown_names;
  may_be_node_table = roles.may_be_node_table;
  const auto title = [&](std::size_t column) {
    return column < names.size() && !names[column].empty() ? names[column]
                                                           : std::to_string(column + 1);
  };
  // Keys have no order, so they are given by name and never by number.
  const auto argument = [&](std::size_t column) {
    return has_order ? column_argument(names, column) : title(column);
  };
  Names titles;
  Names targets;
  for (const std::size_t target : roles.targets) {
    titles.push_back(title(target));
    targets.push_back(argument(target));
  }
  shown.source = roles.has_implied_owner() ? "" : title(roles.source);
  shown.target = join(titles, "+");
  shown.time = roles.time ? title(*roles.time) : "";
  // `--columns` cannot name a key that contains a comma.
  if (!has_order && contains(shown.source + shown.target + shown.time, ',')) return;
  std::string time = roles.time ? "," + argument(*roles.time) : "";
  // The clock right after the date goes without saying.
  if (roles.clock && (roles.zone || roles.time != *roles.clock - 1))
    time += "+" + argument(*roles.clock);
  if (roles.zone) time += "+" + argument(*roles.zone);
  shown.options +=
      flag_text("columns", (roles.has_implied_owner() ? "" : argument(roles.source) + ",") +
                               join(targets, "+") + time);
  if (roles.log && roles.log->direction)
    shown.options += flag_text("direction-column", argument(*roles.log->direction));
}

}  // namespace umvc
