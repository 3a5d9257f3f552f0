#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "input/cells/times/dates.hpp"

namespace umvc {

/// A time whose meaning may rest on the other cells of its column.
struct TimeCell {
  DateReadings value;  ///< For a number, the number twice.
  bool is_number;
};

/// Settles what one cell cannot: the unit of numbers, and whether the day or the month comes first.
class TimeColumn {
 public:
  /// These are `ReadOptions::time_format`, `time_zone` and `time_origin`. Throws `UsageError` for
  /// an unknown one.
  explicit TimeColumn(std::string format, const std::string& zone = "",
                      const std::string& origin = "");

  /// A column that is called a date may hold a spreadsheet's day numbers.
  void set_name(std::string_view name);
  /// For the dates that name no zone.
  void set_zone(absl::TimeZone zone) { zone_ = zone; }

  /// The moment at which the clocks of that zone showed a time, in seconds since 1970.
  double moment_of(double wall_time) const {
    return zone_ ? moment_in(*zone_, wall_time) : wall_time;
  }

  /// Safe to call from several threads, also beside `observe`.
  std::optional<TimeCell> parse(std::string_view text) const;

  /// Learns from more cells. Returns the cause if they contradict the earlier ones.
  std::optional<std::string> observe(std::span<const TimeCell> cells);

  /// Whether `seconds` is certain for every cell observed so far.
  bool is_settled() const { return !has_ambiguous_date_ || order_ != Order::unknown; }
  double seconds(const TimeCell& cell) const;

  /// What was settled, if it is anything but seconds and dates with one meaning.
  std::string description() const;
  /// A warning if the times that were observed are implausible as they were read.
  std::optional<std::string> doubt() const;

 private:
  enum class Order { unknown, day_first, month_first };
  enum class Unit {
    unknown,
    seconds,
    milliseconds,
    microseconds,
    nanoseconds,
    spreadsheet,
    years,
    digits
  };

  struct Range {
    double least = HUGE_VAL;
    double most = -HUGE_VAL;

    void add(double value) {
      least = std::min(least, value);
      most = std::max(most, value);
    }
  };

  Unit detect_unit(std::span<const TimeCell> cells) const;
  bool fits_unit(double number) const;

  std::string format_;
  std::optional<absl::TimeZone> zone_;
  std::optional<double> origin_;
  Range numbers_;
  Range day_first_;
  Range month_first_;
  Range year_first_;
  bool may_be_year_first_ = true;
  Order order_ = Order::unknown;
  Unit unit_ = Unit::unknown;
  bool is_named_date_ = false;
  bool is_named_time_ = false;
  bool is_named_year_ = false;
  bool has_ambiguous_date_ = false;
};

}  // namespace umvc
