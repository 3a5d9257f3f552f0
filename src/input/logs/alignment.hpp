// Pairs up the records of two streams, and weighs how unlikely that is to be chance.
#pragma once

#include <array>

#include "base/calendar.hpp"
#include "input/logs/streams.hpp"

namespace umvc::logs {

/// Two records match if they are this close, once the clocks' offset is taken off.
constexpr double time_tolerance = 150;
/// Clocks up to this far apart are in one zone.
constexpr double most_clock_error = 300;
constexpr double most_zone_offset = 26 * 3600;
/// Two banks may book one payment so far apart.
constexpr double most_booking_delay = 4 * seconds_a_day;
/// Two networks may time one call so many seconds apart.
constexpr double duration_tolerance = 2;

/// What the two streams would be.
enum class Sides {
  opposite,  ///< The two ends of the same records.
  same,      ///< Two copies of one end.
};

struct AlignOptions {
  Sides sides = Sides::opposite;
  bool uses_measures = true;
  double offset = 0;  ///< The second clock is expected to be so far ahead. Another costs evidence.
};

struct Alignment {
  std::vector<std::pair<LogRecord*, LogRecord*>> matches;
  /// Each stream's records in the time that both logs cover.
  std::array<std::size_t, 2> possible{};
  std::size_t telling = 0;  ///< The matches that do not merely repeat a habit.
  double surprise = 0;      ///< The log-odds against chance, for this one pair of streams.
  double offset = 0;        ///< Of most matches.
};

bool could_match(const LogRecord& a, const LogRecord& b, const AlignOptions& options);

/// The start of a record's day. That of a log with dates alone may be midnight in any zone.
double day_of(double time, const Log& log);

Alignment align(const Streams& streams, const Stream& a, const Stream& b,
                const AlignOptions& options = {});

}  // namespace umvc::logs
