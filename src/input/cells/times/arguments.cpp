#include "input/cells/times/arguments.hpp"

#include <fmt/format.h>

#include <cmath>

#include "base/text.hpp"
#include "input/cells/times/time_column.hpp"
#include "umvc/error.hpp"

namespace umvc {

double parse_window_end(const std::string& text, const std::string& time_format, bool is_upper) {
  for (const std::string& format : {time_format, std::string()}) {
    TimeColumn column(format);
    const bool is_digits =
        text.size() == 8 && parse_count(text) && time_format != "seconds" && parse_date(text);
    const auto cell = column.parse(
        is_digits ? text.substr(0, 4) + "-" + text.substr(4, 2) + "-" + text.substr(6) : text);
    if (!cell || column.observe({&*cell, 1}) || !column.is_settled()) continue;
    const double time = column.seconds(*cell);
    const bool is_day = !cell->is_number && !contains(text, ':') && std::fmod(time, 86400) == 0;
    return is_upper && is_day ? std::nextafter(time + 86400, time) : time;
  }
  throw UsageError(fmt::format(
      "{}: cannot read the time {}\nwrite it as 2024-01-31, 2024-01-31T09:15 or seconds",
      is_upper ? "`until`" : "`since`", in_quotes(text)));
}

double parse_interval(const std::string& text) {
  for (const auto& [unit, seconds] :
       {std::pair{'s', 1}, {'m', 60}, {'h', 3600}, {'d', 86400}, {'w', 7 * 86400}}) {
    if (!text.ends_with(unit)) continue;
    const auto number = parse_number(std::string_view(text).substr(0, text.size() - 1));
    if (number && *number > 0) return *number * seconds;
  }
  throw UsageError(in_quotes(text) + " is not a length of time such as 90s, 30m, 12h, 10d or 2w");
}

}  // namespace umvc
