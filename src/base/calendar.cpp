#include "base/calendar.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <chrono>

namespace umvc {

bool are_dates(double first, double last) {
  constexpr double year_1990 = 6.3e8;
  constexpr double year_2100 = 4.1e9;
  return (last > year_1990 || last < -1e8) && first < year_2100;
}

char* write_date_time(char* place, double seconds) {
  using namespace std::chrono;
  const double clamped = std::clamp(seconds, -1e12, 9e11);
  const auto whole = static_cast<std::int64_t>(clamped);
  const sys_seconds time{
      std::chrono::seconds(whole - (static_cast<double>(whole) > clamped ? 1 : 0))};
  const year_month_day date{floor<days>(time)};
  const auto clock = static_cast<unsigned>((time - floor<days>(time)).count());
  const auto two_digits = [&](unsigned value) {
    *place++ = static_cast<char>('0' + value / 10);
    *place++ = static_cast<char>('0' + value % 10);
  };
  if (const int number{date.year()}; number >= 0 && number <= 9999) {
    two_digits(static_cast<unsigned>(number) / 100);
    two_digits(static_cast<unsigned>(number) % 100);
  } else {
    place = fmt::format_to(place, "{:04}", number);
  }
  for (const auto& [mark, value] : {std::pair('-', unsigned{date.month()}),
                                    {'-', unsigned{date.day()}},
                                    {'T', clock / 3600},
                                    {':', clock / 60 % 60},
                                    {':', clock % 60}}) {
    *place++ = mark;
    two_digits(value);
  }
  *place = 'Z';
  return place + 1;
}

std::string format_date_time(double seconds) {
  std::array<char, 32> text{};
  return {text.data(), write_date_time(text.data(), seconds)};
}

}  // namespace umvc
