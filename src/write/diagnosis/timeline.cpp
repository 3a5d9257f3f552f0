// The members' periods. Places are percentages, so that text keeps its size on a phone.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>

#include "base/calendar.hpp"
#include "write/diagnosis/sections.hpp"
#include "write/figure.hpp"

namespace umvc::report {
namespace {

constexpr std::size_t most_timeline_rows = 150;
constexpr double most_ticks = 7;

struct Tick {
  double time;
  std::string text;
};

/// Whole days, or a number of hours that divides a day.
double seconds_between_ticks(double rough_days) {
  if (rough_days > 0.5) return seconds_a_day * std::max(1.0, round_step(rough_days));
  if (rough_days > 0.25) return 12 * 3600;
  return 3600 * (rough_days > 0.125 ? 6 : std::ceil(24 * rough_days));
}

/// Whole years, or a number of months that divides a year.
int months_between_ticks(double rough_months) {
  if (rough_months > 6) return 12 * static_cast<int>(std::max(1.0, round_step(rough_months / 12)));
  return rough_months > 3 ? 6 : static_cast<int>(std::ceil(rough_months));
}

/// At the starts of years or of months.
std::vector<Tick> month_ticks(TimeSpan span, double rough_months) {
  using namespace std::chrono;
  constexpr std::array names{"Jan", "Feb", "Mar", "Apr", "May", "Jun",
                             "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"};
  const int step = months_between_ticks(rough_months);
  const year_month_day first{sys_days(days(std::llround(std::floor(span.start / seconds_a_day))))};
  std::vector<Tick> ticks;
  for (int count = std::max(0, int{first.year()}) * 12 / step * step;; count += step) {
    const auto index = static_cast<unsigned>(count % 12);
    const sys_days date = year(count / 12) / month(index + 1) / 1;
    const double time = seconds_a_day * static_cast<double>(date.time_since_epoch().count());
    if (time > span.end) return ticks;
    if (time >= span.start)
      ticks.push_back({time, step >= 12 ? std::to_string(count / 12)
                                        : fmt::format("{} {}", names[index], count / 12)});
  }
}

std::vector<Tick> ticks_of(const Subject& subject, TimeSpan span) {
  const double rough = (span.end - span.start) / most_ticks;
  const double days = rough / seconds_a_day;
  const bool is_calendar = has_dates(subject.input) && std::max(-span.start, span.end) < 1e11;
  if (is_calendar && days > 14) return month_ticks(span, days / 30.4);
  const double step =
      is_calendar || subject.counts_days() ? seconds_between_ticks(days) : round_step(rough);
  // Days are numbered from 1, so the day with a round number starts a day early.
  const double origin = subject.counts_days() ? span.start - seconds_a_day : 0;
  const double first = std::ceil((span.start - origin) / step);
  std::vector<Tick> ticks;
  for (int count = 0; count <= most_ticks; ++count) {
    const double time = origin + (first + count) * step;
    if (time <= span.end) ticks.push_back({time, subject.time_text(time)});
  }
  return ticks;
}

class TimelineChart {
 public:
  TimelineChart(const Subject& subject, TimeSpan span)
      : subject_(subject), span_(span), ticks_(ticks_of(subject, span)) {}

  std::string axis() const {
    std::string svg = "<span></span><svg>";
    std::size_t stride = ticks_.size() > 3 ? 2 : 1;
    if (ticks_.size() > 6 || (ticks_.size() > 3 && ticks_[0].text.size() > 9)) stride = 3;
    for (std::size_t at = 0; at < ticks_.size(); ++at)
      svg += fmt::format(R"(<text x="{:.2f}%" y="12"{}>{}</text>)", x(ticks_[at].time),
                         at % stride == 0 ? "" : R"( class="minor")", ticks_[at].text);
    return svg + "</svg>\n";
  }

  /// `all` runs from the member's first record to the last.
  std::string row(std::span<const Period> periods, TimeSpan all) const {
    const NodeId member = periods[0].node;
    std::string svg = fmt::format("<span>{}</span><svg class=\"row\">", subject_.name(member, 60));
    for (const Tick& tick : ticks_) svg += mark(tick.time, "#d3dae1", 1);
    const auto line = [&](double from, double to) {
      svg += fmt::format(R"(<line x1="{:.2f}%" x2="{:.2f}%" y1="8" y2="8" stroke="#8893a0"/>)",
                         x(from), x(to));
    };
    if (periods[0].seen_before > 0) line(all.start, periods[0].start);
    for (std::size_t at = 0; at < periods.size(); ++at) {
      const Period& period = periods[at];
      if (period.seen_after > 0)
        line(period.end, at + 1 < periods.size() ? periods[at + 1].start : all.end);
      svg += fmt::format(
          R"svg(<rect x="{:.2f}%" width="{:.2f}%" y="3" height="10" fill="var(--member)"><title>{} to {}: {}</title></rect>)svg",
          x(period.start), std::max(x(period.end) - x(period.start), 0.3),
          subject_.time_text(period.start), subject_.time_text(period.end),
          amount(period.records, "record"));
      if (period.seen_before > 0) svg += mark(period.start, "var(--link)", 2);
      if (period.seen_after > 0) svg += mark(period.end, "var(--link)", 2);
    }
    return svg + "</svg>\n";
  }

 private:
  double x(double time) const {
    return 100 * std::clamp((time - span_.start) / (span_.end - span_.start), 0.0, 1.0);
  }
  std::string mark(double time, std::string_view color, int width) const {
    return fmt::format(
        R"(<line x1="{0:.2f}%" x2="{0:.2f}%" y2="16" stroke="{1}" stroke-width="{2}"/>)", x(time),
        color, width);
  }

  const Subject& subject_;
  TimeSpan span_;
  std::vector<Tick> ticks_;
};

}  // namespace

std::string timeline_section(const Subject& subject) {
  const std::vector<Period>& all = subject.watching.rows;
  const TimeSpan span = subject.time_span.value_or(TimeSpan{0, 0});
  if (all.empty() || span.start == span.end) return "";
  std::vector<std::span<const Period>> members;
  auto next = all.begin();
  while (next != all.end() && members.size() < most_timeline_rows) {
    const auto end =
        std::find_if(next, all.end(), [&](const Period& row) { return row.node != next->node; });
    members.emplace_back(std::exchange(next, end), end);
  }
  std::ranges::stable_sort(members, {}, [](const auto& periods) { return periods[0].start; });
  std::vector<NodeId> persons(members.size());
  std::ranges::transform(members, persons.begin(),
                         [](const auto& periods) { return periods[0].node; });
  const Sightings sightings(subject.as_read, subject.diagnosis, subject.standings, persons);
  const auto activity_of = [&](std::size_t at) {
    TimeSpan own{span.end, span.start};
    sightings.for_each(at, [&](const Sighting& record) {
      if (record.time >= span.start && record.time <= span.end)
        own = {std::min(own.start, record.time), record.time};
    });
    return own;
  };
  const TimelineChart chart(subject, span);
  std::string rows = chart.axis();
  for (std::size_t at = 0; at < members.size(); ++at) {
    rows += chart.row(members[at], activity_of(at));
    if (at % 30 == 29 || at + 1 == members.size()) rows += chart.axis();
  }
  return fmt::format(
      "<h2>When each was watched</h2>\n<p>A member's records with outsiders exist only while that "
      "member is watched. Where a name still appears, but only with other members, the watching "
      "has probably stopped. A silence proves less, so at an end with no mark the watching may "
      "have gone on.</p>\n<p class=\"legend note\">{}{}{}</p>\n<div class=\"spans\">\n{}</div>\n{}",
      legend_key("background:var(--member)", "watched"),
      legend_key("border-bottom:1px solid #8893a0;vertical-align:.3em", "seen only through others"),
      legend_key("background:var(--link);width:2px", "an end with such records beyond it"), rows,
      next == all.end() ? ""
                        : fmt::format("<p class=\"note\">This shows the first {} members. "
                                      "<code>umvc periods</code> lists them all.</p>\n",
                                      most_timeline_rows));
}

}  // namespace umvc::report
