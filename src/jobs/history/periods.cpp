#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "base/calendar.hpp"
#include "base/parallel.hpp"
#include "base/random.hpp"
#include "base/text.hpp"
#include "input/collect/provenance.hpp"
#include "jobs/history/plausible_times.hpp"
#include "jobs/history/records.hpp"
#include "jobs/history/watching.hpp"
#include "jobs/jobs.hpp"
#include "umvc/error.hpp"

namespace umvc {
namespace {

using TimesAndCounts = std::span<const std::pair<double, std::uint64_t>>;

/// Appends the period that holds these records. The model does not count a hole in the whole log as
/// a silence, so a few records beyond one could double a period. They get a period of their own.
void add_period(Period whole, TimesAndCounts records, std::vector<Period>& periods) {
  std::uint64_t before = records[0].second;
  for (std::size_t at = 1; at < records.size(); before += records[at++].second) {
    if (2 * (records[at].first - records[at - 1].first) <= whole.end - whole.start ||
        100 * std::min(before, whole.records - before) >= whole.records)
      continue;
    add_period({.node = whole.node,
                .start = whole.start,
                .end = records[at - 1].first,
                .records = before,
                .seen_before = whole.seen_before},
               records.first(at), periods);
    return add_period({.node = whole.node,
                       .start = records[at].first,
                       .end = whole.end,
                       .records = whole.records - before,
                       .seen_after = whole.seen_after},
                      records.subspan(at), periods);
  }
  periods.push_back(whole);
}

class PeriodFinder {
 public:
  PeriodFinder(const Input& input, const Diagnosis& diagnosis, const Standings& standings,
               TimeSpan span, const Control& control)
      : standings_(standings),
        sightings_(input, diagnosis, standings, standings.members),
        span_(span),
        activities_(standings.members.size()) {
    // A short log gets smaller steps than days, so that it still has 200 of them.
    const double length = span.end - span.start;
    step_ = length > 0 ? std::clamp(seconds_a_day, length / 1e6, length / 200) : 1;
    first_step_ = std::floor(span.start / step_);
    parallel_each(
        activities_.size(), [&](std::size_t member) { list_days(member); }, 64);
    parallel_each(
        activities_.size(), [&](std::size_t member) { weigh_days(member); }, 64);
    infer_watching(activities_, control);
  }

  std::vector<Period> periods_of(NodeId member) const {
    const std::vector<ActiveDay>& days = activities_[member].days;
    const std::vector<bool> is_watched = watched_steps(days);
    std::vector<Period> periods;
    std::uint64_t unwatched = 0;
    bool is_open = false;
    std::uint32_t last_id = 0;
    std::vector<std::vector<std::pair<double, std::uint64_t>>> records;  // of each period
    for_each_by_day(member, [&, at = std::size_t{0}](const Sighting& record,
                                                     std::uint32_t day) mutable {
      if (days[at].day != day && !is_watched[2 * at++ + 1]) is_open = false;
      const std::uint64_t count = std::exchange(last_id, record.id) == record.id ? 0 : record.count;
      if (!is_watched[2 * at]) {
        is_open = false;
        unwatched += count;
        if (!periods.empty()) periods.back().seen_after = unwatched;
        return;
      }
      if (!std::exchange(is_open, true))
        periods.push_back({.node = standings_.members[member],
                           .start = record.time,
                           .seen_before = std::exchange(unwatched, 0)});
      periods.back().end = record.time;
      periods.back().records += count;
      records.resize(periods.size());
      records.back().emplace_back(record.time, count);
    });
    std::vector<Period> parted;
    for (std::size_t at = 0; at < periods.size(); ++at)
      add_period(periods[at], records[at], parted);
    return parted;
  }

  /// The owner of logs was watched for the time that they cover. Logs that overlap are one period.
  std::vector<Period> periods_of(NodeId member, std::vector<TimeSpan> logs) const {
    std::ranges::sort(logs, {}, &TimeSpan::start);
    std::vector<Period> periods;
    std::uint64_t unwatched = 0;
    auto next = logs.begin();
    double covered = -HUGE_VAL;
    for_each_by_day(member, [&](const Sighting& record, std::uint32_t /*day*/) {
      for (; next != logs.end() && next->start <= record.time; ++next) {
        if (next->end >= record.time && (periods.empty() || next->start > covered))
          periods.push_back({.node = standings_.members[member],
                             .start = record.time,
                             .seen_before = std::exchange(unwatched, 0)});
        covered = std::max(covered, next->end);
      }
      if (record.time <= covered) {
        periods.back().end = record.time;
        periods.back().records += record.count;
      } else if (unwatched += record.count; !periods.empty()) {
        periods.back().seen_after = unwatched;
      }
    });
    return periods;
  }

 private:
  template <class Visit>
  void for_each_by_day(std::size_t member, Visit visit) const {
    sightings_.for_each(member, [&](const Sighting& record) {
      if (record.time >= span_.start && record.time <= span_.end)
        visit(record, static_cast<std::uint32_t>(std::floor(record.time / step_) - first_step_));
    });
  }

  void list_days(std::size_t member) {
    std::vector<ActiveDay>& days = activities_[member].days;
    for_each_by_day(member, [&](const Sighting& /*record*/, std::uint32_t day) {
      if (days.empty() || days.back().day != day) days.push_back({day});
    });
  }

  /// Calls come in bursts, so the records with the same people on one day are one dealing.
  void weigh_days(std::size_t member) {
    std::vector<std::pair<std::uint64_t, std::span<const NodeId>>> dealings;
    std::size_t at = 0;
    const auto close_day = [&] {
      std::ranges::sort(dealings, {}, [](const auto& dealing) { return dealing.first; });
      for (std::size_t each = 0; each < dealings.size(); ++each) {
        if (each == 0 || dealings[each].first != dealings[each - 1].first)
          add_dealing(member, activities_[member].days[at], dealings[each].second);
      }
      dealings.clear();
      ++at;
    };
    for_each_by_day(member, [&](const Sighting& record, std::uint32_t day) {
      if (activities_[member].days[at].day != day) close_day();
      std::uint64_t people = 0;
      for (const NodeId person : record.participants) people += mix_bits(person + std::uint64_t{1});
      dealings.emplace_back(people, record.participants);
    });
    close_day();
  }

  void add_dealing(std::size_t member, ActiveDay& day, std::span<const NodeId> participants) {
    std::vector<Witness>& witnesses = activities_[member].witnesses;
    const std::size_t first = witnesses.size();
    // One watched witness explains a dealing. A list of all would grow with the square of a mass
    // mail.
    constexpr std::size_t most_witnesses = 32;
    for (const NodeId person : participants) {
      if (witnesses.size() - first == most_witnesses) break;
      if (person == standings_.members[member] || !standings_.is_member(person)) continue;
      const NodeId other = standings_.row_of(person);
      const std::vector<ActiveDay>& days = activities_[other].days;
      const auto place =
          std::ranges::lower_bound(days, day.day, {}, &ActiveDay::day) - days.begin();
      witnesses.push_back({other, static_cast<std::uint32_t>(place) & 0x7fffffffU, 0});
    }
    ++(witnesses.size() == first ? day.own : day.shared);
    if (witnesses.size() > first) witnesses.back().is_last = 1;
    day.witnesses_end = static_cast<std::uint32_t>(witnesses.size());
  }

  const Standings& standings_;
  const Sightings sightings_;
  TimeSpan span_;
  double step_ = 1;
  double first_step_ = 0;
  std::vector<Activity> activities_;
};

}  // namespace

Periods periods(const Input& input, const Diagnosis& diagnosis, std::span<const NodeId> nodes,
                const Control& control) {
  const Standings standings(input, diagnosis);
  if (!has_times(input))
    throw InputError(
        "periods need a time in every row, and some or all have none that was read\nname their "
        "column with `columns=SOURCE,TARGET,TIME` and their form with `time_format`, or leave out "
        "the rows that have none with `skip_bad_lines`");
  if (input.report.has_thinned_times)
    throw UsageError("periods need every time\nread the input without thin_times");
  Periods found;
  const PlausibleTimes times = plausible_times(input);
  if (times.wrong_count > 0)
    found.warnings.push_back(fmt::format(
        "left {} out of the periods for a plainly wrong time, such as {}\nthe other times run from "
        "{} to {}; if those records are right, look at them apart with `since` and `until`",
        counted(times.wrong_count, "record"), time_as_text(input, times.wrong_example),
        time_as_text(input, times.span.start), time_as_text(input, times.span.end)));
  if (times.undated_count > 0)
    found.warnings.push_back(fmt::format("left {} with no time out of the periods",
                                         counted(times.undated_count, "message")));

  const PeriodFinder finder(input, diagnosis, standings, times.span, control);
  const std::vector<NodeId> wanted =
      standings.persons_of(nodes.empty() ? standings.members : nodes);
  std::map<NodeId, std::vector<TimeSpan>> logs;
  for (const LogOwner& log : logs_of(input).owners) {
    const std::optional<NodeId> node = input.find(log.owner);
    if (node && log.time_span) logs[*node].push_back(*log.time_span);
  }
  std::vector<std::vector<Period>> rows(wanted.size());
  const auto find = [&](std::size_t at) {
    if (!standings.is_member(wanted[at])) return;
    const NodeId member = standings.row_of(wanted[at]);
    const auto own = logs.find(wanted[at]);
    rows[at] =
        own == logs.end() ? finder.periods_of(member) : finder.periods_of(member, own->second);
  };
  parallel_each(wanted.size(), find, 64);
  std::vector<NodeId> undated;
  for (std::size_t at = 0; at < wanted.size(); ++at) {
    found.rows.insert(found.rows.end(), rows[at].begin(), rows[at].end());
    if (!standings.is_member(wanted[at])) {
      found.warnings.push_back(in_quotes(input.label(wanted[at])) +
                               " is no likely member, so it has no period\numvc contacts says "
                               "through whom and when it is in the records");
    } else if (rows[at].empty()) {
      undated.push_back(wanted[at]);
    }
  }
  if (!undated.empty())
    found.warnings.push_back(fmt::format("there is no usable time for {}, such as {}",
                                         counted(undated.size(), "likely member"),
                                         in_quotes(input.label(undated[0]))));
  return found;
}

}  // namespace umvc
