#include "input/cells/times/dates.hpp"

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <ctime>
#include <limits>
#include <string>
#include <utility>

#include "base/text.hpp"

namespace umvc {
namespace {

constexpr double no_date = std::numeric_limits<double>::quiet_NaN();

double midnight(int year, int month, int day) {
  if (month < 1 || month > 12 || day < 1 || day > 31) return no_date;
  const std::chrono::year_month_day date{std::chrono::year(year),
                                         std::chrono::month(static_cast<unsigned>(month)),
                                         std::chrono::day(static_cast<unsigned>(day))};
  if (!date.ok()) return no_date;
  return 86400.0 * static_cast<double>(std::chrono::sys_days(date).time_since_epoch().count());
}

/// The place, from 1, of the name that `word` spells out or shortens to three letters or more.
template <std::size_t count>
int place_of_name(std::string_view word, const std::array<std::string_view, count>& names) {
  const auto found = std::ranges::find_if(names, [&](auto name) { return name.starts_with(word); });
  return word.size() < 3 || found == names.end() ? 0 : static_cast<int>(found - names.begin()) + 1;
}

constexpr std::array<std::string_view, 12> months{"january",   "february", "march",    "april",
                                                  "may",       "june",     "july",     "august",
                                                  "september", "october",  "november", "december"};
constexpr std::array<std::string_view, 7> weekdays{"monday", "tuesday",  "wednesday", "thursday",
                                                   "friday", "saturday", "sunday"};

// The zones of RFC 5322, and two more that have only one meaning. Hours east of UTC.
constexpr std::array<std::pair<std::string_view, int>, 14> zones{{{"z", 0},
                                                                  {"ut", 0},
                                                                  {"utc", 0},
                                                                  {"gmt", 0},
                                                                  {"est", -5},
                                                                  {"edt", -4},
                                                                  {"cst", -6},
                                                                  {"cdt", -5},
                                                                  {"mst", -7},
                                                                  {"mdt", -6},
                                                                  {"pst", -8},
                                                                  {"pdt", -7},
                                                                  {"cet", 1},
                                                                  {"cest", 2}}};

std::optional<double> offset_of_zone(std::string_view abbreviation) {
  const auto zone = std::ranges::find(zones, ascii_lower(abbreviation),
                                      [](const auto& each) { return each.first; });
  return zone == zones.end() ? std::nullopt : std::optional(zone->second * 3600.0);
}

/// Collects the parts of a date in whatever order they come.
class DateScanner {
 public:
  DateScanner(std::string_view text, std::optional<absl::TimeZone> zone)
      : rest_(text), place_(zone) {}

  std::optional<DateReadings> scan() {
    while (!rest_.empty()) {
      if (!scan_part()) return std::nullopt;
    }
    const DateReadings day = calendar_day();
    const auto moment = [&](double midnight) {
      const double wall_time = midnight + clock_.value_or(0);
      return place_ && !zone_ ? moment_in(*place_, wall_time) : wall_time - zone_.value_or(0);
    };
    return DateReadings{moment(day.day_first), moment(day.month_first), moment(day.year_first)};
  }

 private:
  struct Number {
    int value = 0;
    int digits = 0;
  };

  bool take(char c) {
    if (!rest_.starts_with(c)) return false;
    rest_.remove_prefix(1);
    return true;
  }

  Number take_number() {
    Number number;
    for (; !rest_.empty() && is_digit(rest_[0]) && number.digits < 9; rest_.remove_prefix(1)) {
      number = {number.value * 10 + (rest_[0] - '0'), number.digits + 1};
    }
    return number;
  }

  bool scan_part() {
    if (is_digit(rest_[0])) return scan_number();
    if (is_letter(rest_[0])) return scan_word();
    if (clock_ && count_ + (month_ > 0 ? 1 : 0) == 3 && contains("+-", rest_[0]))
      return scan_offset();
    if (clock_ && month_ > 0 && contains("+-", rest_[0])) return scan_offset();  // before the year
    if (clock_ && contains("([", rest_[0]) && contains(")]", rest_.back())) {
      // The name of a zone, which counts only where nothing else gave one.
      const std::string_view name = std::exchange(rest_, {}).substr(1);
      if (!zone_) zone_ = offset_of_zone(name.substr(0, name.size() - 1));
      if (!zone_) place_ = find_time_zone(name.substr(0, name.size() - 1));
      return zone_ || place_;
    }
    if (!is_ascii(rest_[0])) {
      const char32_t space = take_code_point(rest_);
      return space == 0xa0 || space == 0x202f || space == 0x2009;
    }
    return take(' ') || take('-') || take('/') || take('.') || take(',') ||
           (count_ > 0 && !clock_ && take('@'));
  }

  bool scan_number() {
    const Number number = take_number();
    // In the logs of web servers, a colon also follows the year.
    if (take(':') && number.digits != 4) return scan_clock(number);
    if (number.digits == 8 && count_ == 0) {  // 20240131
      numbers_ = {
          {{number.value / 10000, 4}, {number.value / 100 % 100, 2}, {number.value % 100, 2}}};
      count_ = 3;
      return true;
    }
    if (number.digits == 6 && count_ == 3) {  // T091500
      return set_clock(number.value / 10000, number.value / 100 % 100, number.value % 100);
    }
    if (count_ == 3 || number.digits > 4) return false;
    numbers_[count_++] = number;
    return true;
  }

  bool scan_clock(Number hour) {
    const Number minute = take_number();
    const Number second = take(':') ? take_number() : Number{0, 2};
    return minute.digits == 2 && second.digits == 2 &&
           set_clock(hour.value, minute.value, second.value);
  }

  bool set_clock(int hour, int minute, double second) {
    if (rest_.size() > 1 && contains(".,", rest_[0]) && is_digit(rest_[1])) {
      rest_.remove_prefix(1);
      const Number fraction = take_number();
      second += fraction.value / std::pow(10.0, fraction.digits);
      while (take_number().digits > 0) {  // finer than a nanosecond
      }
    }
    if (clock_ || hour > 24 || minute > 59 || second >= 61) return false;
    clock_ = hour * 3600.0 + minute * 60.0 + second;
    return *clock_ <= 86401;
  }

  bool scan_offset() {
    const int sign = take('-') ? -1 : 1;
    take('+');
    const Number first = take_number();
    const int hours = first.digits == 4 ? first.value / 100 : first.value;
    int minutes = first.digits == 4 ? first.value % 100 : 0;
    if (first.digits != 4 && take(':')) minutes = take_number().value;
    if (first.digits == 0 || hours > 23 || minutes > 59) return false;
    zone_ = sign * (hours * 3600.0 + minutes * 60.0);
    return !std::exchange(has_offset_, true);
  }

  bool scan_word() {
    const auto length =
        static_cast<std::size_t>(std::ranges::find_if_not(rest_, is_letter) - rest_.begin());
    std::string word = ascii_lower(rest_.substr(0, length));
    rest_.remove_prefix(length);
    if ((word == "a" || word == "p") && take('.') && (take('m') || take('M'))) word += 'm';
    if (is_one_of(word, {"t", "at", "st", "nd", "rd", "th"})) return count_ > 0;
    if (word == "am" || word == "pm") {
      if (!clock_ || *clock_ >= 13 * 3600) return false;
      clock_ = std::fmod(*clock_, 12 * 3600) + (word == "pm" ? 12 * 3600 : 0);
      return true;
    }
    if (const int month = place_of_name(word, months)) return std::exchange(month_, month) == 0;
    if (place_of_name(word, weekdays) > 0) return true;
    if (!has_offset_) zone_ = offset_of_zone(word);
    return clock_ && zone_;
  }

  static int year_of(Number number) {
    if (number.digits == 4) return number.value;
    return number.value + (number.value < 69 ? 2000 : 1900);
  }

  DateReadings calendar_day() const {
    const auto [first, second, third] = numbers_;
    double day = no_date;
    const Number last = month_ > 0 ? second : third;
    const int middle = month_ > 0 ? month_ : second.value;
    const bool has_three_parts = count_ == (month_ > 0 ? 2 : 3);
    const double year_first = first.digits == 2 && last.digits <= 2 && has_three_parts
                                  ? midnight(year_of(first), middle, last.value)
                                  : no_date;
    if (month_ > 0 && count_ == 2) {
      if (first.digits == 4) {
        day = midnight(first.value, month_, second.value);
      } else if (second.digits % 2 == 0) {
        day = midnight(year_of(second), month_, first.value);
      }
    } else if (month_ == 0 && count_ == 3) {
      if (first.digits == 4) {
        day = midnight(first.value, second.value, third.value);
      } else if (third.digits % 2 == 0) {
        return {midnight(year_of(third), second.value, first.value),
                midnight(year_of(third), first.value, second.value), year_first};
      }
    }
    return {day, day, year_first};
  }

  std::string_view rest_;
  std::array<Number, 3> numbers_{};
  std::size_t count_ = 0;
  int month_ = 0;
  std::optional<double> clock_;
  std::optional<double> zone_;  // seconds east of UTC
  std::optional<absl::TimeZone> place_;
  bool has_offset_ = false;
};

/// The value of so many digits, or a negative number if they are not all digits.
int digits_at(std::string_view text, std::size_t at, std::size_t count) {
  int value = 0;
  bool are_digits = true;
  for (const char c : std::string_view(text.data() + at, count)) {
    value = value * 10 + (c - '0');
    are_digits &= is_digit(c);
  }
  return are_digits ? value : -1;
}

/// Most logs write `2024-01-31 09:15:00` or `31/01/2024 09:15:00`, with every part in its place.
/// Any other text, and any impossible time, is left to `DateScanner`.
std::optional<DateReadings> parse_fixed_layout(std::string_view text) {
  if (text.size() != 19 || text[13] != ':' || text[16] != ':' ||
      (text[10] != ' ' && text[10] != 'T'))
    return std::nullopt;
  const bool is_iso = text[4] == '-' && text[7] == '-';
  if (!is_iso && (text[2] != text[5] || (text[2] != '/' && text[2] != '.'))) return std::nullopt;
  const int year = digits_at(text, is_iso ? 0 : 6, 4);
  const int month = digits_at(text, is_iso ? 5 : 3, 2);
  const int day = digits_at(text, is_iso ? 8 : 0, 2);
  const int hour = digits_at(text, 11, 2);
  const int minute = digits_at(text, 14, 2);
  const int second = digits_at(text, 17, 2);
  if ((year | hour | minute | second) < 0 || hour > 23 || minute > 59 || second > 59)
    return std::nullopt;
  const int clock = hour * 3600 + minute * 60 + second;
  const double day_first = midnight(year, month, day) + clock;
  // NOLINTNEXTLINE(readability-suspicious-call-argument): this is the other reading.
  const double month_first = is_iso ? day_first : midnight(year, day, month) + clock;
  if (std::isnan(day_first) && std::isnan(month_first)) return std::nullopt;
  return DateReadings{day_first, month_first};
}

/// The text from the place at which `directive` starts to match; empty if the pattern has none.
std::string_view text_at(const std::string& text, const std::string& pattern,
                         std::string_view directive) {
  std::size_t at = 0;
  while (at < pattern.size() && pattern.compare(at, 2, directive) != 0)
    at += pattern[at] == '%' ? 2U : 1U;
  std::tm ignored{};
  const char* const rest = at < pattern.size()
                               ? strptime(text.c_str(), pattern.substr(0, at).c_str(), &ignored)
                               : nullptr;
  return rest != nullptr ? trim(rest) : "";
}

}  // namespace

double moment_in(const absl::TimeZone& zone, double wall_time) {
  if (std::isnan(wall_time)) return wall_time;
  const auto whole = static_cast<std::int64_t>(std::floor(wall_time));
  const absl::Time moment = absl::FromCivil(absl::CivilSecond(1970) + whole, zone);
  return wall_time + static_cast<double>(absl::ToUnixSeconds(moment) - whole);
}

std::optional<absl::TimeZone> find_time_zone(std::string_view name) {
  // As the name of a zone, CET has summer time. Newer databases keep it only as a link to this one.
  if (ascii_lower(name) == "cet") name = "Europe/Brussels";
  if (const auto moment =
          parse_date("1970-01-01T00:00" + std::string(name.substr(0, name.find_first_of("(["))));
      moment && !name.empty() && !contains("([", name[0])) {
    return absl::FixedTimeZone(static_cast<int>(-std::lround(moment->day_first)));
  }
  // The name is also a path below the database's folder, and must not lead out of it.
  absl::TimeZone zone;
  const bool is_name = !name.empty() && is_letter(name[0]) && name != "localtime" &&
                       std::ranges::all_of(name, [](char c) {
                         return is_letter(c) || is_digit(c) || contains("/_+-", c);
                       });
  return is_name && absl::LoadTimeZone(std::string(name), &zone) ? std::optional(zone)
                                                                 : std::nullopt;
}

std::optional<DateReadings> parse_date(std::string_view text, std::optional<absl::TimeZone> zone) {
  const std::optional<DateReadings> fixed =
      parse_fixed_layout(text.substr(0, text.size() - (text.ends_with('Z') ? 1 : 0)));
  if (!fixed) {
    const auto date = DateScanner(text, zone).scan();
    return date && std::isnan(date->day_first) && std::isnan(date->month_first) ? std::nullopt
                                                                                : date;
  }
  if (!zone || text.ends_with('Z')) return fixed;
  return DateReadings{moment_in(*zone, fixed->day_first), moment_in(*zone, fixed->month_first)};
}

std::optional<double> parse_year_first(std::string_view text, std::optional<absl::TimeZone> zone) {
  const auto date = DateScanner(text, zone).scan();
  if (date && !std::isnan(date->year_first)) return date->year_first;
  return date && date->day_first == date->month_first ? std::optional(date->day_first)
                                                      : std::nullopt;
}

// strptime drops a zone's name and an ISO week, and knows no fractions, so those are read here.
std::optional<double> parse_with_pattern(std::string_view text, const std::string& pattern) {
  const std::string terminated(text);
  if (const std::string_view rest = text_at(terminated, pattern, "%f"); !rest.empty()) {
    const std::string digits(rest.substr(0, rest.find_first_not_of("0123456789")));
    const auto at = static_cast<std::size_t>(rest.data() - terminated.data());
    const auto whole = parse_with_pattern(std::string(text).replace(at, digits.size(), " "),
                                          std::string(pattern).replace(pattern.find("%f"), 2, " "));
    return whole && !digits.empty()
               ? std::optional(*whole + parse_number("0." + digits).value_or(0))
               : std::nullopt;
  }
  std::tm parts{};
  parts.tm_year = 70;
  parts.tm_mday = 1;
  parts.tm_wday = 1;
  const char* const end = strptime(terminated.c_str(), pattern.c_str(), &parts);
  if (end == nullptr || *end != '\0') return std::nullopt;
  double day = midnight(parts.tm_year + 1900, parts.tm_mon + 1, parts.tm_mday);
  if (const auto week = parse_count(text_at(terminated, pattern, "%V").substr(0, 2))) {
    const auto year = parse_count(text_at(terminated, pattern, "%G").substr(0, 4));
    if (!year || *week == 0) return std::nullopt;
    const double fourth = midnight(static_cast<int>(*year), 1, 4) / 86400;  // always in week 1
    const double monday = 7 * std::floor((fourth + 3) / 7) - 3;
    day = 86400 * (monday + 7 * static_cast<double>(*week - 1) + (parts.tm_wday + 6) % 7);
  } else if (!text_at(terminated, pattern, "%V").empty()) {
    return std::nullopt;
  }
  double time = day + parts.tm_hour * 3600.0 + parts.tm_min * 60.0 + parts.tm_sec -
                static_cast<double>(parts.tm_gmtoff);
  if (const std::string_view name = text_at(terminated, pattern, "%Z");
      !name.empty() && !contains(pattern, "%z")) {
    const auto offset = offset_of_zone(name.substr(0, name.find(' ')));
    const auto zone = find_time_zone(name.substr(0, name.find(' ')));
    if (!offset && !zone) return std::nullopt;
    time = offset ? time - *offset : moment_in(*zone, time);
  }
  return std::isnan(time) ? std::nullopt : std::optional(time);
}

}  // namespace umvc
