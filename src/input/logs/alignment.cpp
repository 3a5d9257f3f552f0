#include "input/logs/alignment.hpp"

#include <algorithm>

namespace umvc::logs {
namespace {

using Match = std::pair<LogRecord*, LogRecord*>;

/// Bounds the work for one record, however many others crowd round it.
constexpr std::size_t most_compared = 512;

bool are_comparable(const LogRecord& a, const LogRecord& b) {
  return !std::isnan(a.measure) && !std::isnan(b.measure) && a.is_amount == b.is_amount;
}

/// A bill may round a call up to whole minutes.
bool have_one_measure(const LogRecord& a, const LogRecord& b) {
  const auto [less, more] = std::minmax(a.measure, b.measure);
  return less == more ||
         (!a.is_amount && (more - less <= duration_tolerance || more == 60 * std::ceil(less / 60)));
}

class Aligner {
 public:
  Aligner(const Streams& streams, const Stream& a, const Stream& b, const AlignOptions& options)
      : streams_(streams),
        logs_{&streams.logs[a.log], &streams.logs[b.log]},
        options_(options),
        is_daily_(logs_[0]->is_daily() || logs_[1]->is_daily()),
        resolution_(std::max(logs_[0]->resolution, logs_[1]->resolution)) {
    // Consecutive logs of one party have no record in common, however close their ends are.
    const double for_one_party = is_daily_ ? 0 : resolution_;
    const double for_two_parties = is_daily_ ? most_booking_delay : most_zone_offset;
    const double margin = options.sides == Sides::same ? for_one_party : for_two_parties;
    const std::array records{
        between(a.records, logs_[1]->span.start - margin, logs_[1]->span.end + margin),
        between(b.records, logs_[0]->span.start - margin, logs_[0]->span.end + margin)};
    for (const std::size_t side : {0U, 1U}) {
      found_.possible[side] = records[side].size();
      free_[side].reserve(records[side].size());
      for (LogRecord& record : records[side]) free_[side].push_back(&record);
    }
    overlap_ = std::max(0.0, std::min(logs_[0]->span.end, logs_[1]->span.end) -
                                 std::max(logs_[0]->span.start, logs_[1]->span.start));
  }

  Alignment run() {
    if (free_[0].empty() || free_[1].empty()) return found_;
    is_daily_ ? align_days() : align_times();
    // A tenth of the records may be lost on each side. Those that lack a match beyond that speak
    // against.
    constexpr double unmatched_cost = 1.5;
    const auto matches = static_cast<double>(found_.matches.size());
    const double unmatched =
        static_cast<double>(found_.possible[0] + found_.possible[1]) - 2 * matches;
    found_.surprise -= unmatched_cost * std::max(unmatched - matches / 2, 0.0);
    return std::move(found_);
  }

 private:
  double time_of(const LogRecord* record, std::size_t side) const {
    return is_daily_ ? day_of(record->time, *logs_[side]) : record->time;
  }

  void align_days() {
    accept(match(0, 0), 0);
    if (options_.sides == Sides::same || free_[0].empty() || free_[1].empty()) return;
    const bool has_measures = options_.uses_measures && are_comparable(*free_[0][0], *free_[1][0]);
    const std::vector<Match> late = match(0, has_measures ? most_booking_delay : seconds_a_day);
    accept(late, has_measures ? 0 : HUGE_VAL);
  }

  /// Summer time can change the offset, so the records that are left get two more tries.
  void align_times() {
    for (int pass = 0; pass < 3 && !free_[0].empty() && !free_[1].empty(); ++pass) {
      double offset = likeliest_offset();
      std::vector<Match> matches = match(offset, time_tolerance);
      const bool is_expected = std::abs(offset - options_.offset) <= most_clock_error;
      const double cost = is_expected ? 0 : std::log(most_zone_offset / most_clock_error);
      // Habits give pairs of records at some offset, so an unexpected one takes more than that.
      constexpr double least_surprise = 8;
      if (!is_expected && (matches.size() < 2 || weigh(matches).first - cost < least_surprise)) {
        offset = options_.offset;
        accept(match(offset, most_clock_error), 0);
        if (pass == 0) found_.offset = offset;
        return;
      }
      if (pass == 0) found_.offset = offset;
      if (matches.empty()) return;
      accept(matches, cost);
    }
  }

  /// The difference in time that most of a sample's possible matches have. In a tie, it is the
  /// nearest to the expected one.
  double likeliest_offset() const {
    constexpr std::size_t most_sampled = 16;
    const std::size_t side = free_[0].size() <= free_[1].size() ? 0 : 1;
    const std::vector<LogRecord*>& own = free_[side];
    const std::vector<LogRecord*>& others = free_[1 - side];
    const std::size_t sampled = std::min(own.size(), most_sampled);
    std::vector<std::pair<double, std::size_t>> offsets;  // each with its place in the sample
    for (std::size_t at = 0; at < sampled; ++at) {
      const LogRecord& record = *own[at * own.size() / sampled];
      const auto from = [&](double time) {
        return std::ranges::lower_bound(others, time, {}, &LogRecord::time) - others.begin();
      };
      const auto reach = static_cast<std::ptrdiff_t>(most_compared / 2);
      const std::ptrdiff_t end =
          std::min(from(record.time + most_zone_offset), from(record.time) + reach);
      for (auto other = std::max(from(record.time - most_zone_offset), from(record.time) - reach);
           other < end; ++other) {
        const LogRecord& partner = *others[static_cast<std::size_t>(other)];
        if (could_match(record, partner, options_))
          offsets.emplace_back(side == 0 ? partner.time - record.time : record.time - partner.time,
                               at);
      }
    }
    std::ranges::sort(offsets);
    // Within a burst many offsets fit loosely, so a close fit breaks the tie.
    std::tuple best(0, 0, -HUGE_VAL, options_.offset);
    std::array<int, 2> votes{};
    std::array<std::array<int, most_sampled>, 2> counts{};
    std::array<std::size_t, 2> starts{};
    std::array<std::size_t, 2> ends{};
    const std::array widths{time_tolerance / 2, resolution_};
    for (const auto& [offset, place] : offsets) {
      for (const std::size_t width : {0U, 1U}) {
        for (std::size_t& end = ends[width];
             end < offsets.size() && offsets[end].first <= offset + widths[width]; ++end)
          votes[width] += counts[width][offsets[end].second]++ == 0 ? 1 : 0;
        for (std::size_t& start = starts[width]; offsets[start].first < offset - widths[width];
             ++start)
          votes[width] -= --counts[width][offsets[start].second] == 0 ? 1 : 0;
      }
      best = std::max(best, {votes[0], votes[1], -std::abs(offset - options_.offset), offset});
    }
    return std::get<3>(best);
  }

  /// Each record takes the earliest partner that is left, which gives the most matches.
  std::vector<Match> match(double offset, double tolerance) const {
    std::vector<Match> matches;
    const std::vector<LogRecord*>& others = free_[1];
    std::vector<bool> is_taken(others.size());
    std::size_t first = 0;
    for (LogRecord* const record : free_[0]) {
      const double time = time_of(record, 0) + offset;
      while (first < others.size() &&
             (is_taken[first] || time_of(others[first], 1) < time - tolerance))
        ++first;
      for (std::size_t at = first; at < std::min(others.size(), first + most_compared) &&
                                   time_of(others[at], 1) <= time + tolerance;
           ++at) {
        if (is_taken[at] || !could_match(*record, *others[at], options_)) continue;
        is_taken[at] = true;
        matches.emplace_back(record, others[at]);
        break;
      }
    }
    return matches;
  }

  /// Whether it comes whole weeks or months after an earlier record, or the next day at the same
  /// time. Everybody's standing orders do.
  bool is_at_usual_time(double gap) const {
    constexpr double days_a_month = 30.4;
    const double days = std::round(gap / seconds_a_day);
    const double shift = std::abs(gap - days * seconds_a_day);  // summer time makes it an hour
    return days > 0 && std::min(shift, std::abs(shift - 3600)) <= most_clock_error &&
           (std::fmod(days, 7) == 0 || (days == 1 && !is_daily_) ||
            (days > 20 && std::abs(std::remainder(days, days_a_month)) < 3));
  }

  /// The surprise of the matches, and how many of them are telling. That of the first is that it
  /// falls where it does. That of each later one is that the gap before it is the same on both
  /// sides, which counts for little within a burst.
  std::pair<double, std::size_t> weigh(std::span<const Match> matches) const {
    constexpr std::size_t remembered = 8;
    double sum = 0;
    std::size_t telling = 0;
    for (std::size_t at = 0; at < matches.size(); ++at) {
      const auto [a, b] = matches[at];
      double by_time = std::log(overlap_ / std::max(resolution_, 2 * most_clock_error) + 1);
      bool is_new_time = true;
      bool is_new_measure = options_.uses_measures && are_comparable(*a, *b);
      for (std::size_t back = 1; back <= std::min(at, remembered); ++back) {
        const auto [earlier, partner] = matches[at - back];
        const double gap = time_of(a, 0) - time_of(earlier, 0);
        const double error = std::abs(time_of(b, 1) - time_of(partner, 1) - gap);
        if (back == 1)
          by_time = std::log(gap / (2 * error + (is_daily_ ? 1 : 3) * resolution_) + 1e-9);
        is_new_time = is_new_time && !(is_at_usual_time(gap) && (back == 1 || !is_daily_));
        is_new_measure = is_new_measure && a->measure != earlier->measure;
      }
      const double slack =
          a->measure == b->measure ? 1 : std::max<double>(5, 2 * std::abs(a->measure - b->measure));
      if (is_new_time) sum += std::max(by_time, 0.0);
      if (is_new_measure) sum += std::max(streams_.surprise_of(a->measure) - std::log(slack), 0.0);
      telling += is_new_measure || is_new_time ? 1U : 0U;
    }
    return {sum, telling};
  }

  void accept(const std::vector<Match>& matches, double cost) {
    if (const auto [surprise, telling] = weigh(matches); surprise > cost) {
      found_.surprise += surprise - cost;
      found_.telling += telling;
    }
    found_.matches.insert(found_.matches.end(), matches.begin(), matches.end());
    for (const std::size_t side : {0U, 1U}) {
      std::vector<LogRecord*> taken;
      taken.reserve(matches.size());
      for (const auto& [a, b] : matches) taken.push_back(side == 0 ? a : b);
      std::ranges::sort(taken);
      std::erase_if(free_[side],
                    [&](LogRecord* record) { return std::ranges::binary_search(taken, record); });
    }
  }

  const Streams& streams_;
  std::array<const Log*, 2> logs_;
  const AlignOptions& options_;
  bool is_daily_;
  double resolution_;
  double overlap_ = 0;
  std::array<std::vector<LogRecord*>, 2> free_;  // the records with no match yet
  Alignment found_;
};

}  // namespace

bool could_match(const LogRecord& a, const LogRecord& b, const AlignOptions& options) {
  if (a.way != Way::unknown && b.way != Way::unknown &&
      (a.way == b.way) != (options.sides == Sides::same))
    return false;
  return !options.uses_measures || !are_comparable(a, b) || have_one_measure(a, b);
}

double day_of(double time, const Log& log) {
  return seconds_a_day * std::floor(time / seconds_a_day + (log.is_daily() ? 0.5 : 0));
}

Alignment align(const Streams& streams, const Stream& a, const Stream& b,
                const AlignOptions& options) {
  return Aligner(streams, a, b, options).run();
}

}  // namespace umvc::logs
