#include "input/cells/times/arguments.hpp"

#include <fmt/format.h>

#include <cmath>

#include "base/text.hpp"
#include "input/cells/times/time_column.hpp"
#include "umvc/error.hpp"

namespace umvc {

double parse_window_end(const std::string& text, const std::string& time_format,
                        const std::string& time_zone, bool is_upper) {
  for (const std::string& format : {time_format, std::string()}) {
    TimeColumn column(format);
    const bool is_digits =
        text.size() == 8 && parse_count(text) && time_format != "seconds" && parse_date(text);
    const std::string spelt =
        is_digits ? text.substr(0, 4) + "-" + text.substr(4, 2) + "-" + text.substr(6) : text;
    const auto cell = column.parse(spelt);
    if (!cell || column.observe({&*cell, 1}) || !column.is_settled()) continue;
    const double wall_time = column.seconds(*cell);
    const bool is_day =
        !cell->is_number && !contains(text, ':') && std::fmod(wall_time, 86400) == 0;
    const TimeColumn zoned(format, time_zone);
    // A day may have 23 or 25 hours.
    if (is_upper && is_day) return std::nextafter(zoned.moment_of(wall_time + 86400), -HUGE_VAL);
    if (cell->is_number) return wall_time;
    return column.seconds(zoned.parse(spelt).value_or(*cell));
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
