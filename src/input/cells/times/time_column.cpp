#include "input/cells/times/time_column.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "base/calendar.hpp"
#include "base/text.hpp"
#include "umvc/error.hpp"

namespace umvc {
namespace {

// In the order of `Unit`.
constexpr std::array<std::string_view, 8> unit_names{
    "",      "seconds", "milliseconds", "microseconds", "nanoseconds", "spreadsheet",
    "years", "YYYYMMDD"};

// In seconds this is the year 5138, and in milliseconds 1973.
constexpr double seconds_limit = 1e11;

/// A spreadsheet's days from 1941 to 2119.
bool is_spreadsheet_day(double number) { return number > 15000 && number < 80000; }

/// YYYYMMDD, perhaps with hhmm or hhmmss after it.
std::optional<DateReadings> date_from_digits(double number) {
  if (number < 19000101 || number >= 1e14 || number != std::floor(number)) return std::nullopt;
  std::string digits = std::to_string(static_cast<std::uint64_t>(number));
  if (digits > "21002" || digits < "19") return std::nullopt;
  if (digits.size() == 12) digits += "00";
  if (digits.size() == 14) return parse_date(digits.insert(8, "T"));
  return digits.size() == 8 ? parse_date(digits) : std::nullopt;
}

std::optional<DateReadings> start_of_year(double number) {
  if (number < 1000 || number > 2200 || number != std::floor(number)) return std::nullopt;
  return parse_date(format_number(number) + "-01-01");
}

}  // namespace

TimeColumn::TimeColumn(std::string format, const std::string& zone, const std::string& origin)
    : format_(std::move(format)) {
  if (!origin.empty()) {
    const auto date = parse_date(origin);
    if (!date || date->day_first != date->month_first)
      throw UsageError("`time_origin`: cannot read the date " + in_quotes(origin) +
                       "\nwrite it as 2001-01-01");
    origin_ = date->day_first;
  }
  if (!zone.empty()) zone_ = find_time_zone(zone);
  if (!zone.empty() && !zone_) {
    throw UsageError(
        "unknown time zone " + in_quotes(zone) +
        "\nname one such as Europe/Paris or America/New_York, or an offset such as +01:00");
  }
  const auto named = std::find(unit_names.begin(), unit_names.end() - 1, format_);
  if (named != unit_names.end() - 1) {
    unit_ = static_cast<Unit>(named - unit_names.begin());
  } else if (format_ == "day-first" || format_ == "month-first") {
    order_ = format_ == "day-first" ? Order::day_first : Order::month_first;
  } else if (!contains(format_, '%') && format_ != "year-first") {
    throw UsageError(
        "unknown time format " + in_quotes(format_) +
        "\nchoose seconds, milliseconds, microseconds, nanoseconds, spreadsheet, years, "
        "day-first, month-first, year-first, or a pattern such as '%d.%m.%Y %H:%M'");
  }
  // strptime would match such a week, and put every date on the first of January.
  const auto has = [&](std::string_view letters) {
    return std::ranges::any_of(letters, [&](char letter) {
      return contains(format_, std::string{'%', letter});
    });
  };
  if (has("g") || has("G") != has("V") || (has("UW") && !has("uwaA") && !has("dej"))) {
    throw UsageError("the time format " + in_quotes(format_) +
                     " does not name a day\nwrite a week as %G-W%V, or give %U and %W a weekday");
  }
}

void TimeColumn::set_name(std::string_view name) {
  const std::string lower = ascii_lower(name);
  is_named_date_ = contains(lower, "date") || contains(lower, "datum");
  is_named_time_ = lower.size() > 1;
  is_named_year_ = contains(lower, "year") || contains(lower, "jahr");
}

std::optional<TimeCell> TimeColumn::parse(std::string_view text) const {
  if (!format_.empty() && contains(format_, '%')) {
    auto time = parse_with_pattern(text, format_);
    if (time && !contains(format_, "%z") && !contains(format_, "%Z") && !contains(format_, "%s"))
      time = moment_of(*time);
    return time ? std::optional(TimeCell{{*time, *time}, false}) : std::nullopt;
  }
  const bool may_be_number = text.size() < 14 || text[13] != ':';
  std::optional<double> number;
  if (may_be_number) number = parse_number(text);
  if (!number && may_be_number && contains(text, ',') && text.size() - text.find(',') != 4) {
    std::string pointed(text);  // a decimal comma; three digits after it could be thousands
    pointed[text.find(',')] = '.';
    number = parse_number(pointed);
  }
  // A spreadsheet's day, joined with a column of clock times.
  if (const auto day =
          text.size() > 6 && text[5] == ' ' ? parse_count(text.substr(0, 5)) : std::nullopt;
      day && !text.ends_with(')')) {
    if (const auto clock = parse_date("1970-01-01" + std::string(text.substr(5))))
      number = static_cast<double>(*day) + clock->day_first / 86400;
  }
  if (number && format_ == "years" && !start_of_year(*number)) return std::nullopt;
  if (number) return TimeCell{{*number, *number}, true};
  if (!format_.empty() && format_ == "year-first") {
    const auto time = parse_year_first(text, zone_);
    return time ? std::optional(TimeCell{{*time, *time}, false}) : std::nullopt;
  }
  const auto date = parse_date(text, zone_);
  if (date && format_.empty()) return TimeCell{*date, false};
  if (!date || (format_ == "day-first" && std::isnan(date->day_first)) ||
      (format_ == "month-first" && std::isnan(date->month_first))) {
    return std::nullopt;
  }
  return TimeCell{*date, false};
}

TimeColumn::Unit TimeColumn::detect_unit(std::span<const TimeCell> cells) const {
  std::vector<double> numbers;
  for (const TimeCell& cell : cells) {
    if (cell.is_number) numbers.push_back(std::abs(cell.value.day_first));
  }
  const double largest = std::ranges::max(numbers);
  Unit by_size = Unit::seconds;
  if (largest >= seconds_limit) by_size = Unit::milliseconds;
  if (largest >= seconds_limit * 1e3) by_size = Unit::microseconds;
  if (largest >= seconds_limit * 1e6) by_size = Unit::nanoseconds;
  if (origin_) return by_size;
  // As milliseconds, dates with a clock time would be in 1976 or after 2500.
  if ((is_named_time_ || largest >= seconds_limit) &&
      std::ranges::all_of(numbers,
                          [](double number) { return date_from_digits(number).has_value(); }))
    return Unit::digits;
  if ((is_named_year_ || is_named_date_) &&
      std::ranges::all_of(numbers, [](double number) { return start_of_year(number).has_value(); }))
    return Unit::years;
  if (by_size != Unit::seconds) return by_size;
  const bool has_fractions =
      std::ranges::any_of(numbers, [](double x) { return x != std::floor(x); });
  if ((is_named_date_ || (is_named_time_ && has_fractions)) &&
      std::ranges::all_of(numbers, is_spreadsheet_day)) {
    return Unit::spreadsheet;
  }
  return Unit::seconds;
}

bool TimeColumn::fits_unit(double number) const {
  if (format_ == unit_names[static_cast<std::size_t>(unit_)]) return true;
  if (unit_ == Unit::spreadsheet) return is_spreadsheet_day(number);
  if (unit_ == Unit::digits) return date_from_digits(number).has_value();
  if (unit_ == Unit::years) return start_of_year(number).has_value();
  // A number a thousand times too small lands in early 1970, and is most likely in another unit.
  const double time = std::abs(seconds({{number, number}, true}) - origin_.value_or(0));
  return time < seconds_limit && (unit_ == Unit::seconds || time == 0 || time > 1e7);
}

std::optional<std::string> TimeColumn::observe(std::span<const TimeCell> cells) {
  for (const auto& [value, is_number] : cells) {
    if (is_number) {
      if (unit_ == Unit::unknown) unit_ = detect_unit(cells);
      numbers_.add(value.day_first);
      if (fits_unit(value.day_first)) continue;
      return fmt::format(
          "the time {} is not in the unit of the others ({})\nname the unit with `time_format`",
          format_number(value.day_first), unit_names[static_cast<std::size_t>(unit_)]);
    }
    may_be_year_first_ = may_be_year_first_ && !std::isnan(value.year_first);
    if (may_be_year_first_) {
      day_first_.add(value.day_first);
      month_first_.add(value.month_first);
      year_first_.add(value.year_first);
    }
    if (value.day_first == value.month_first) continue;
    has_ambiguous_date_ = true;
    if (!std::isnan(value.day_first) && !std::isnan(value.month_first)) continue;
    const Order shown = std::isnan(value.month_first) ? Order::day_first : Order::month_first;
    if (order_ != Order::unknown && order_ != shown) {
      return "some dates have the day first and others the month\n"
             "correct them, or keep one kind with `time_format=day-first` `skip_bad_lines`";
    }
    order_ = shown;
  }
  return std::nullopt;
}

double TimeColumn::seconds(const TimeCell& cell) const {
  const double value = order_ == Order::month_first ? cell.value.month_first : cell.value.day_first;
  if (!cell.is_number) return value;
  const double origin = origin_.value_or(0);
  switch (unit_) {
    case Unit::milliseconds:
      return origin + value / 1e3;
    case Unit::microseconds:
      return origin + value / 1e6;
    case Unit::nanoseconds:
      return origin + value / 1e9;
    case Unit::spreadsheet:  // day 25569 is the first of 1970; a day's fraction is not exact
      return moment_of(std::round(value * 86400 + origin_.value_or(-25569 * 86400.0)));
    case Unit::years:
      return moment_of(start_of_year(value)->day_first);
    case Unit::digits:
      return moment_of(date_from_digits(value)->day_first);
    default:
      return origin + value;
  }
}

std::optional<std::string> TimeColumn::doubt() const {
  if (!format_.empty() || origin_) return std::nullopt;
  const auto show = [](Range range) {
    return fmt::format("from {:.10} to {:.10}", format_date_time(range.least),
                       format_date_time(range.most));
  };
  constexpr double year = 365.25 * 86400;
  const Range read = order_ == Order::month_first ? month_first_ : day_first_;
  if (may_be_year_first_ && read.most - read.least > year / 2 &&
      read.most - read.least > 4 * (year_first_.most - year_first_.least)) {
    return fmt::format(
        "the dates run {}, but {} if the year comes first\nsay which with "
        "`time_format=year-first` or `time_format={}-first`",
        show(read), show(year_first_), order_ == Order::month_first ? "month" : "day");
  }
  if (unit_ == Unit::unknown || unit_ >= Unit::spreadsheet) return std::nullopt;
  const Range times{seconds({{numbers_.least, numbers_.least}, true}),
                    seconds({{numbers_.most, numbers_.most}, true})};
  // Few records are from the years 1977 to 1998. Apple's times from 2008 to 2029 land there, and
  // those of Windows and Chrome after 2200.
  const bool is_early = times.least > 7 * year && times.most < 28 * year;
  if (!is_early && (times.least < 230 * year || unit_ == Unit::seconds)) return std::nullopt;
  return fmt::format(
      "the times run {}, as if they counted from another year than 1970\nname that, for example "
      "with `time_origin={}`, or confirm them with `time_origin=1970-01-01`",
      show(times), is_early ? "2001-01-01" : "1601-01-01");
}

std::string TimeColumn::description() const {
  if (has_ambiguous_date_)
    return order_ == Order::day_first ? "day-first dates" : "month-first dates";
  if (unit_ == Unit::unknown || unit_ == Unit::seconds) return "";
  if (unit_ == Unit::spreadsheet) return "times as spreadsheet days";
  return fmt::format("times in {}", unit_names[static_cast<std::size_t>(unit_)]);
}

}  // namespace umvc
