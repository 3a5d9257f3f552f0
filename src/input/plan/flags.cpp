#include "input/plan/flags.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/calendar.hpp"
#include "base/text.hpp"
#include "input/plan/dialect.hpp"

namespace umvc {
namespace {

std::string character_argument(const std::string& text) {
  return text.empty()          ? "none"
         : text == "\t"        ? "tab"
         : text == " "         ? "space"
         : is_control(text[0]) ? fmt::format("0x{:02x}", text[0])
                               : text;
}

}  // namespace

std::string flag_text(std::string_view name, std::string_view value) {
  const auto is_safe = [](char c) { return is_letter(c) || is_digit(c) || contains("_.,+-", c); };
  std::string quoted;
  for (const char c : value) c == '\'' ? quoted += "'\\''" : quoted += c;
  return fmt::format(" --{} {}", name,
                     std::ranges::all_of(value, is_safe) ? quoted : "'" + quoted + "'");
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

std::string given_flags(const ReadOptions& options) {
  std::string flags;
  for (const auto& [name, value] : std::initializer_list<std::pair<const char*, std::string>>{
           {"group-by", options.group_by},
           {"comments", options.comments == "" ? "none" : options.comments.value_or("")},
           {"encoding", options.encoding},
           {"country-code", options.country_code ? std::to_string(*options.country_code) : ""},
           {"split", options.split ? character_argument({*options.split}) : ""},
           {"missing", join(options.missing, ",")},
           {"time-format", options.time_format},
           {"time-zone", options.time_zone}}) {
    if (!value.empty()) flags += flag_text(name, value);
  }
  for (const auto& [name, is_set] :
       {std::pair(" --messages", options.messages),
        {" --pairs", options.pairs && options.regroup == Regroup::none},
        {" --ignore-case", options.ignore_case},
        {" --normalize", options.normalize},
        {" --skip-bad-lines", options.skip_bad_lines}})
    flags += is_set ? name : "";
  return flags;
}

std::string all_flags(const ReadOptions& options) {
  std::string quote;
  if (options.quote.value_or(0) != 0) append_utf8(quote, options.quote.value_or(0));
  const std::string delimiter = given_delimiter(options);
  const auto time = [](std::optional<double> end) {
    return !end ? "" : are_dates(*end, *end) ? format_date_time(*end) : format_number(*end);
  };
  const auto choice = [](auto value, std::initializer_list<const char*> names) {
    return names.begin()[static_cast<std::size_t>(value)];
  };
  std::string flags;
  for (const auto& [name, value] : std::initializer_list<std::pair<const char*, std::string>>{
           {"format", options.format},
           {"delimiter", delimiter.empty() ? "" : character_argument(delimiter)},
           {"quote", options.quote ? character_argument(quote) : ""},
           {"input-header", choice(options.header, {"", "yes", "no"})},
           {"sheet", options.sheet},
           {"columns", join(options.columns, ",")},
           {"regroup", choice(options.regroup, {"", "time", "sender", "clique"})},
           {"since", time(options.since)},
           {"until", time(options.until)}}) {
    if (!value.empty()) flags += flag_text(name, value);
  }
  return flags + given_flags(options);
}

void FileChoice::describe(const Roles& roles, const Names& names, bool has_order) {
  ends = pair_name(names, roles.ends());
  has_named_ends = !named_ends(names).empty();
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
  shown.source = title(roles.source);
  shown.target = join(titles, "+");
  shown.time = roles.time ? title(*roles.time) : "";
  // `--columns` cannot name a key that contains a comma.
  if (!has_order && contains(shown.source + shown.target + shown.time, ',')) return;
  shown.options += flag_text("columns", argument(roles.source) + "," + join(targets, "+") +
                                            (roles.time ? "," + argument(*roles.time) : ""));
}

}  // namespace umvc
