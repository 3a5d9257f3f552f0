#include "base/calendar.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cmath>

namespace umvc {

bool are_dates(double first, double last) {
  constexpr double year_1990 = 6.3e8;
  constexpr double year_2100 = 4.1e9;
  return (last > year_1990 || last < -1e8) && first < year_2100;
}

std::string format_date_time(double seconds) {
  using namespace std::chrono;
  const sys_seconds time{
      std::chrono::seconds(std::llround(std::floor(std::clamp(seconds, -1e12, 9e11))))};
  const year_month_day date{floor<days>(time)};
  const hh_mm_ss clock{time - floor<days>(time)};
  return fmt::format("{:04}-{:02}-{:02}T{:02}:{:02}:{:02}Z", int{date.year()},
                     unsigned{date.month()}, unsigned{date.day()}, clock.hours().count(),
                     clock.minutes().count(), clock.seconds().count());
}

}  // namespace umvc
