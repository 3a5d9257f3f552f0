#pragma once

#include <absl/time/time.h>

#include <limits>
#include <optional>
#include <string>
#include <string_view>

namespace umvc {

/// A date in seconds since 1970, read both ways. A reading that is no real date is NaN. The two
/// differ only for dates such as 03/04/2024.
struct DateReadings {
  double day_first;
  double month_first;
  /// Only for a date whose year has two digits, such as 25-03-14.
  double year_first = std::numeric_limits<double>::quiet_NaN();
};

/// A zone of the system's database, such as `Europe/Paris`, or an offset such as `+01:00`.
std::optional<absl::TimeZone> find_time_zone(std::string_view name);

/// The moment at which the clocks of `zone` showed `wall_time`.
double moment_in(const absl::TimeZone& zone, double wall_time);

/// Reads ISO 8601, mail dates, dates with a month's name, and dates of three numbers, each with or
/// without a clock time and a zone. With no zone, the time is in `zone`, or else in UTC.
std::optional<DateReadings> parse_date(std::string_view text,
                                       std::optional<absl::TimeZone> zone = {});

/// The same, with 25-03-14 read as 14 March 2025.
std::optional<double> parse_year_first(std::string_view text, std::optional<absl::TimeZone> zone);

/// Reads a time with a pattern for `strptime`.
std::optional<double> parse_with_pattern(std::string_view text, const std::string& pattern);

}  // namespace umvc
