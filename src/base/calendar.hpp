// Seconds since 1970 as dates.
#pragma once

#include <string>

namespace umvc {

constexpr double seconds_a_day = 86400;

/// Whether times from `first` to `last` look like dates. A log's own clock would give dates in the
/// 1970s, or in another millennium.
bool are_dates(double first, double last);

/// ISO 8601 in UTC, to the second.
std::string format_date_time(double seconds);
/// The same where there is room for 32 bytes. Returns its end.
char* write_date_time(char* place, double seconds);

}  // namespace umvc
