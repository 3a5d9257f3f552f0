// The scores and the members' activity. Places are percentages, so that text keeps its size on a
// phone.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "base/calendar.hpp"
#include "base/text.hpp"
#include "write/diagnosis/sections.hpp"

namespace umvc::report {
namespace {

constexpr std::size_t most_spans = 50;
constexpr double seconds_a_day = 86400;

/// The ranks from 1 to `last` on a linear axis, and chances or the logarithms of scores.
class ScorePlot {
 public:
  explicit ScorePlot(const Subject& subject)
      : found_(subject.diagnosis),
        is_chance_(!subject.input.messages),
        values_(is_chance_ ? found_.ranking.columns.at(0).values : found_.ranking.scores),
        last_(
            std::min(values_.size(), std::max(2 * subject.members() + 10,
                                              found_.core_size_high + found_.core_size_high / 10))),
        top_(is_chance_ ? 1 : std::ceil(std::log10(std::max(values_[0], 10.0)))) {}

  std::size_t last() const { return last_; }

  std::string draw() const {
    std::string svg = fmt::format(
        "<div class=\"plot\"><svg role=\"img\" aria-label=\"The scores by rank\"><rect "
        "x=\"{:.2f}%\" width=\"{:.2f}%\" height=\"100%\" fill=\"#fdeedd\"/>\n",
        x(found_.core_size_low), x(found_.core_size_high) - x(found_.core_size_low));
    for (int tick = is_chance_ ? 0 : -1; tick <= (is_chance_ ? 4 : top_); ++tick) {
      const double value = is_chance_ ? tick / 4.0 : std::pow(10, tick);
      svg += fmt::format(
          "<line x2=\"100%\" y1=\"{0:.1f}%\" y2=\"{0:.1f}%\" stroke=\"#dde2e7\"/><text x=\"-6\" "
          "y=\"{0:.1f}%\" dy=\"4\" text-anchor=\"end\">{1}</text>\n",
          y(value), is_chance_ ? fmt::format("{}%", 25 * tick) : format_number(value));
    }
    const std::size_t cut = found_.likely_members;
    svg += "<svg viewBox=\"0 0 100 100\" preserveAspectRatio=\"none\">" +
           area(0, cut, "var(--member)") + area(cut, last_, "#aab4be") + "</svg>\n";
    svg += fmt::format(
        "<line x1=\"{0:.2f}%\" x2=\"{0:.2f}%\" y1=\"-8\" y2=\"100%\" stroke=\"var(--link)\" "
        "stroke-width=\"2\"/>"
        "<text x=\"{0:.2f}%\" y=\"-13\" text-anchor=\"{1}\" fill=\"var(--link)\">the cut, after "
        "{2}</text>\n",
        x(cut),
        x(cut) < 20   ? "start"
        : x(cut) > 80 ? "end"
                      : "middle",
        grouped(cut));
    std::size_t step = 1;
    for (int turn = 0; last_ > 5 * step; ++turn) step = turn % 3 == 1 ? step * 5 / 2 : step * 2;
    for (std::size_t rank = step; rank <= last_; rank += step)
      svg +=
          fmt::format("<text x=\"{:.2f}%\" y=\"100%\" dy=\"18\" text-anchor=\"middle\">{}</text>\n",
                      x(rank), grouped(rank));
    return svg +
           "<text x=\"50%\" y=\"100%\" dy=\"38\" text-anchor=\"middle\">rank</text></svg></div>\n";
  }

 private:
  double x(std::size_t rank) const {
    return 100 * static_cast<double>(std::min(rank, last_)) / static_cast<double>(last_);
  }
  double y(double value) const {
    return 100 * (is_chance_ ? 1 - value : (top_ - std::log10(std::max(value, 0.1))) / (top_ + 1));
  }

  std::string area(std::size_t first, std::size_t end, std::string_view color) const {
    std::string path = fmt::format("M{:.2f} 100", x(first));
    const std::size_t stride = 1 + last_ / 1000;
    for (std::size_t row = first; row < end; row += stride)
      path += fmt::format("V{:.2f}H{:.2f}", y(values_[row]), x(std::min(row + stride, end)));
    return fmt::format(R"(<path d="{}V100z" fill="{}" fill-opacity="0.85"/>)", path, color);
  }

  const Diagnosis& found_;
  bool is_chance_;
  const std::vector<double>& values_;
  std::size_t last_;
  double top_;
};

}  // namespace

bool counts_days(const Subject& subject) {
  const TimeSpan span = subject.input.report.time_span.value_or(TimeSpan{0, 0});
  const double days = (span.end - span.start) / seconds_a_day;
  return !are_dates(span.start, span.end) && days > 10 && days < 1e5;
}

std::string time_text(const Subject& subject, double time) {
  const TimeSpan span = subject.input.report.time_span.value_or(TimeSpan{0, 0});
  if (counts_days(subject))
    return "day " + grouped(1 + static_cast<std::uint64_t>((time - span.start) / seconds_a_day));
  if (!are_dates(span.start, span.end) || std::abs(time) > 1e12)
    return format_number(std::round(time));
  return format_date_time(time).substr(0, 10);
}

std::string scores_section(const Subject& subject) {
  const ScorePlot plot(subject);
  return fmt::format(
      "<h2>Where the list is cut</h2>\n<p>{} A sharp drop at the cut means a clear answer, and a "
      "long slope means that the names near it could go either way. "
      "The shaded band is the range of the group's size.</p>\n{}<p class=\"note\">The chart shows "
      "the first {} of {}. {}</p>\n",
      subject.input.messages
          ? "Each name scores by the messages that it best explains, and scores most if it both "
            "sends and receives."
          : "Each name gets a chance of being a member, on the assumption that there was a group.",
      plot.draw(), grouped(plot.last()), amount(subject.input.node_count(), "name"),
      subject.members() == subject.diagnosis.core_size
          ? ""
          : "The cut balances missed members against wrong ones, so it differs from the estimated "
            "size.");
}

std::string activity_section(const Subject& subject) {
  std::vector<std::pair<std::array<double, 4>, NodeId>> spans;
  for (const Profile& profile :
       std::span(subject.profiles.rows).first(std::min(subject.members(), most_spans))) {
    if (profile.activity) spans.emplace_back(*profile.activity, profile.node);
  }
  if (spans.empty()) return "";
  std::ranges::stable_sort(spans, {}, [](const auto& span) { return span.first[1]; });
  // A few wrong dates must not stretch the axis.
  double start = spans[0].first[1];
  double end = start;
  double first = start;
  double last = start;
  for (const auto& [times, node] : spans)
    std::tie(first, end, last) =
        std::tuple(std::min(first, times[0]), std::max(end, times[2]), std::max(last, times[3]));
  std::tie(start, end) = std::pair(std::max(first, start - (end - start) / 10),
                                   std::min(last, end + (end - start) / 10));
  const auto x = [&](double time) {
    return end > start ? 100 * std::clamp((time - start) / (end - start), 0.0, 1.0) : 0;
  };
  std::string html =
      "<h2>When each was active</h2>\n<p>The line runs from a member's first record to the last, "
      "and the bar holds the middle nine tenths of them. "
      "A sharp start or stop often shows when the watching began or ended.</p>\n<div "
      "class=\"spans\">\n";
  for (const auto& [times, node] : spans) {
    html += fmt::format(
        "<span>{}</span><svg><title>{} to {}</title><line x1=\"{:.1f}%\" x2=\"{:.1f}%\" y1=\"7\" "
        "y2=\"7\" stroke=\"var(--member)\"/>"
        "<rect x=\"{:.1f}%\" width=\"{:.1f}%\" y=\"3\" height=\"8\" "
        "fill=\"var(--member)\"/></svg>\n",
        subject.name(node, 60), time_text(subject, times[0]), time_text(subject, times[3]),
        x(times[0]), x(times[3]), std::min(x(times[1]), 99.6),
        std::max(x(times[2]) - x(times[1]), 0.4));
  }
  html += fmt::format(
      "<span></span><div "
      "class=\"axis\"><span>{}</span><span>{}</span><span>{}</span></div></div>\n",
      time_text(subject, start), time_text(subject, (start + end) / 2), time_text(subject, end));
  if (subject.members() > most_spans)
    html += fmt::format(
        "<p class=\"note\">This shows the first {} members. The table gives the times of all that "
        "it lists.</p>\n",
        most_spans);
  return html;
}

}  // namespace umvc::report
