#include "input/cells/times/time_column.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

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

TimeColumn::TimeColumn(std::string format, const std::string& zone) : format_(std::move(format)) {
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
  } else if (!contains(format_, '%')) {
    throw UsageError(
        "unknown time format " + in_quotes(format_) +
        "\nchoose seconds, milliseconds, microseconds, nanoseconds, spreadsheet, years, "
        "day-first, month-first, or a pattern such as '%d.%m.%Y %H:%M'");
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
  auto number = may_be_number ? parse_number(text) : std::nullopt;
  if (!number && may_be_number && contains(text, ',') && text.size() - text.find(',') != 4) {
    std::string pointed(text);  // a decimal comma; three digits after it could be thousands
    pointed[text.find(',')] = '.';
    number = parse_number(pointed);
  }
  if (number && format_ == "years" && !start_of_year(*number)) return std::nullopt;
  if (number) return TimeCell{{*number, *number}, true};
  const auto date = parse_date(text, zone_);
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
  // As milliseconds, dates with a clock time would be in 1976 or after 2500.
  if ((is_named_time_ || largest >= seconds_limit) &&
      std::ranges::all_of(numbers,
                          [](double number) { return date_from_digits(number).has_value(); }))
    return Unit::digits;
  if ((is_named_year_ || is_named_date_) &&
      std::ranges::all_of(numbers, [](double number) { return start_of_year(number).has_value(); }))
    return Unit::years;
  if (largest >= seconds_limit * 1e6) return Unit::nanoseconds;
  if (largest >= seconds_limit * 1e3) return Unit::microseconds;
  if (largest >= seconds_limit) return Unit::milliseconds;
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
  const double time = std::abs(seconds({{number, number}, true}));
  return time < seconds_limit && (unit_ == Unit::seconds || time == 0 || time > 1e7);
}

std::optional<std::string> TimeColumn::observe(std::span<const TimeCell> cells) {
  for (const auto& [value, is_number] : cells) {
    if (is_number) {
      if (unit_ == Unit::unknown) unit_ = detect_unit(cells);
      if (fits_unit(value.day_first)) continue;
      return fmt::format(
          "the time {} is not in the unit of the others ({})\nname the unit with `time_format`",
          format_number(value.day_first), unit_names[static_cast<std::size_t>(unit_)]);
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
  switch (unit_) {
    case Unit::milliseconds:
      return value / 1e3;
    case Unit::microseconds:
      return value / 1e6;
    case Unit::nanoseconds:
      return value / 1e9;
    case Unit::spreadsheet:  // day 25569 is the first of 1970; a day's fraction is not exact
      return moment_of(std::round((value - 25569) * 86400));
    case Unit::years:
      return moment_of(start_of_year(value)->day_first);
    case Unit::digits:
      return moment_of(date_from_digits(value)->day_first);
    default:
      return value;
  }
}

std::string TimeColumn::description() const {
  if (has_ambiguous_date_)
    return order_ == Order::day_first ? "day-first dates" : "month-first dates";
  if (unit_ == Unit::unknown || unit_ == Unit::seconds) return "";
  if (unit_ == Unit::spreadsheet) return "times as spreadsheet days";
  return fmt::format("times in {}", unit_names[static_cast<std::size_t>(unit_)]);
}

}  // namespace umvc
