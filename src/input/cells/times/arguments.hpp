// The times that a user types. Each function throws `UsageError` for text that is none.
#pragma once

#include <string>

namespace umvc {

/// One end of a time window, in seconds since 1970. A date with no clock time stands for its whole
/// day, so as the upper end it means the day's last moment.
double parse_window_end(const std::string& text, const std::string& time_format,
                        const std::string& time_zone, bool is_upper);

/// Such as `10d`, in seconds.
double parse_interval(const std::string& text);

}  // namespace umvc
