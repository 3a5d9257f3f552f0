// The picture of the core. Members stand on a ring, with their links inside it and their outside
// contacts as bars around it. In a large core, neighbours on the ring share a dot.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>
#include <numeric>

#include "base/text.hpp"
#include "write/diagnosis/sections.hpp"
#include "write/figure.hpp"

namespace umvc::report {
namespace {

constexpr std::size_t most_dots = 200;
constexpr std::size_t most_curves = 1200;
constexpr double ring_radius = 170;
constexpr double bar_length = 100;
constexpr double bare_extent = ring_radius + bar_length + 16;
constexpr double most_extent = 450;
constexpr double letter_width = 7.2;  // of the labels' monospaced font

/// The members' rows along a depth-first walk over their links, which keeps most curves short.
std::vector<NodeId> ring_order(const Subject& subject) {
  std::vector<std::vector<NodeId>> linked(subject.members());
  for (const auto [a, b] : subject.profiles.links) {
    linked[a].push_back(b);
    linked[b].push_back(a);
  }
  std::vector<NodeId> waiting(linked.size());
  std::iota(waiting.rbegin(), waiting.rend(), 0);
  std::vector<NodeId> order;
  std::vector<bool> is_placed(linked.size());
  while (!waiting.empty()) {
    const NodeId row = waiting.back();
    waiting.pop_back();
    if (is_placed[row]) continue;
    is_placed[order.emplace_back(row)] = true;
    // The neighbour with the fewest links is the likeliest to belong here, and goes next.
    std::ranges::stable_sort(linked[row], std::greater(),
                             [&](NodeId other) { return linked[other].size(); });
    waiting.insert(waiting.end(), linked[row].begin(), linked[row].end());
  }
  return order;
}

struct Dot {
  NodeId leader = ~NodeId{0};  ///< The best row among its members.
  double members = 0;
  double contacts = 0;
  double own_contacts = 0;
};

class Ring {
 public:
  explicit Ring(const Subject& subject) : subject_(subject), dot_of_(subject.members()) {
    // Busy members get more room, so that they keep dots of their own and quiet ones share.
    const auto room_for = [&](NodeId row) {
      return std::sqrt(subject.input.degree(subject.profiles.rows[row].node));
    };
    const std::vector<NodeId> order = ring_order(subject);
    double dot_room = 0;
    if (order.size() > most_dots) {
      for (const NodeId row : order) dot_room += room_for(row) / most_dots;
    }
    double room_left = 0;
    for (const NodeId row : order) {
      if (room_left <= 0) {
        dots_.emplace_back();
        room_left = dot_room;
      }
      room_left -= room_for(row);
      dot_of_[row] = dots_.size() - 1;
      const Profile& profile = subject.profiles.rows[row];
      Dot& dot = dots_.back();
      dot = {std::min(dot.leader, row), dot.members + 1, dot.contacts + profile.outside_contacts,
             dot.own_contacts + profile.own_contacts};
      most_contacts_ = std::max(most_contacts_, dot.contacts);
    }
  }

  std::string draw() {
    const std::string curves = draw_curves();
    const std::string labels = draw_labels();
    // A phone hides the labels, and zooms in on the rest.
    return fmt::format(
               R"svg(<div class="frame"><svg class="ring" viewBox="-{0:.0f} -{0:.0f} {1:.0f} {1:.0f}" style="--zoom:{2:.2f}" role="img" aria-label="The likely members on a ring">)svg",
               extent_, 2 * extent_, extent_ / bare_extent) +
           fmt::format("<circle r=\"{}\" fill=\"#f7f9fb\" stroke=\"#dde2e7\"/>\n", ring_radius) +
           curves + draw_dots() + labels + "</svg></div>\n";
  }

  std::string describe_limits() const {
    std::string text =
        fmt::format("The longest bar is {}, and a bar half as long is a quarter as many.",
                    amount(static_cast<std::uint64_t>(most_contacts_), "contact"));
    if (const double most = std::ranges::max(dots_, {}, &Dot::members).members; most > 1)
      text += fmt::format(
          " Quieter members share a dot, up to {} of them, under the name of the first.", most);
    if (links_left_out_ > 0)
      text += fmt::format(" To stay readable, it leaves out {} of the {} among them.",
                          grouped(links_left_out_), amount(subject_.profiles.links.size(), "link"));
    return text;
  }

 private:
  double degrees(std::size_t dot) const {
    return 360 * static_cast<double>(dot) / static_cast<double>(dots_.size()) - 90;
  }
  double reach(double contacts) const { return bar_length * std::sqrt(contacts / most_contacts_); }
  Point position(std::size_t dot) const {
    const double angle = degrees(dot) * std::numbers::pi / 180;
    return {ring_radius * std::cos(angle), ring_radius * std::sin(angle)};
  }

  std::string draw_curves() {
    std::map<std::pair<std::size_t, std::size_t>, std::size_t> counts;
    for (const auto [a, b] : subject_.profiles.links) {
      if (dot_of_[a] != dot_of_[b]) ++counts[std::minmax(dot_of_[a], dot_of_[b])];
    }
    std::vector<std::pair<std::pair<std::size_t, std::size_t>, std::size_t>> curves(counts.begin(),
                                                                                    counts.end());
    // Among equals, the short ones stay, so that no stretch of the ring loses all of its own.
    std::ranges::stable_sort(curves, {}, [&](const auto& curve) {
      const std::size_t gap = curve.first.second - curve.first.first;
      return std::pair(~curve.second, std::min(gap, dots_.size() - gap));
    });
    curves.resize(std::min(curves.size(), most_curves));
    links_left_out_ = subject_.profiles.links.size();
    std::string svg =
        fmt::format("<g fill=\"none\" stroke=\"var(--link)\" stroke-opacity=\"{:.2f}\">\n",
                    std::min(0.7, 5 / std::sqrt(static_cast<double>(curves.size()) + 1)));
    for (const auto& [ends, count] : curves) {
      const Point a = position(ends.first);
      const Point b = position(ends.second);
      const double pull = 0.42 * (1 - std::hypot(a.x - b.x, a.y - b.y) / (2.6 * ring_radius));
      svg += fmt::format(
          "<path d=\"M{:.1f} {:.1f}Q{:.1f} {:.1f} {:.1f} {:.1f}\" stroke-width=\"{:.1f}\"/>\n", a.x,
          a.y, pull * (a.x + b.x), pull * (a.y + b.y), b.x, b.y,
          1 + 2 * static_cast<double>(count - 1) / static_cast<double>(curves[0].second));
      links_left_out_ -= count;
    }
    return svg + "</g>\n";
  }

  std::string draw_dots() const {
    const double width = std::min(
        14.0, 0.8 * 2 * std::numbers::pi * ring_radius / static_cast<double>(dots_.size()));
    std::string svg;
    for (std::size_t at = 0; at < dots_.size(); ++at) {
      const Dot& dot = dots_[at];
      const auto bar = [&](double length, std::string_view color) {
        return fmt::format(
            R"svg(<path d="M{} 0h{:.1f}" stroke="var(--{})" stroke-width="{:.1f}"/>)svg",
            ring_radius + 9, length, color, width);
      };
      svg += fmt::format(
          "<g transform=\"rotate({:.2f})\"><title>&#x2068;{}&#x2069;{}: {}</title>{}{}<circle "
          "cx=\"{}\" r=\"{:.1f}\" fill=\"#1f2933\"/></g>\n",
          degrees(at),
          escape_markup(subject_.plain_name(subject_.profiles.rows[dot.leader].node, 120)),
          dot.members > 1 ? fmt::format(" and {} more", dot.members - 1) : "",
          amount(static_cast<std::uint64_t>(dot.contacts), "outside contact"),
          bar(reach(dot.contacts), "pale"),
          bar(reach(dot.contacts) * dot.own_contacts / std::max(dot.contacts, 1.0), "member"),
          ring_radius, std::min(width / 2, 5.5));
    }
    return svg;
  }

  /// The longest bars get names, as far as those do not collide.
  std::string draw_labels() {
    std::vector<std::size_t> order(dots_.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater(),
                             [&](std::size_t at) { return dots_[at].contacts; });
    order.resize(std::min<std::size_t>(order.size(), dots_.size() <= 60 ? 60 : 36));
    std::vector<double> taken;
    std::string svg;
    for (const std::size_t at : order) {
      const double angle = degrees(at);
      if (std::ranges::any_of(taken, [&](double other) {
            return std::abs(std::remainder(angle - other, 360)) < 4;
          }))
        continue;
      taken.push_back(angle);
      const bool is_left = angle > 90;
      const double start = ring_radius + 14 + reach(dots_[at].contacts);
      const NodeId node = subject_.profiles.rows[dots_[at].leader].node;
      // Of a mail address, the part before the @ says most.
      const std::string label = subject_.input.label(node);
      const auto room = static_cast<std::size_t>((most_extent - start) / letter_width) - 3;
      const std::string name =
          shortened(label.size() > room ? label.substr(0, label.find('@', 1)) : label, room);
      // The browser fits the text to this length, whatever font it has.
      const double length = letter_width * static_cast<double>(display_width(name));
      extent_ = std::max(extent_, start + length + letter_width);
      const double turn = is_left ? angle - 180 : angle;
      const double x = is_left ? -start : start;
      svg += fmt::format(
          "<text class=\"label\" transform=\"rotate({:.2f})\" x=\"{:.1f}\" y=\"4\" "
          "text-anchor=\"{}\" textLength=\"{:.1f}\" lengthAdjust=\"spacingAndGlyphs\">{}</text>\n",
          turn, x, is_left ? "end" : "start", length, escape_markup(name));
    }
    return svg;
  }

  const Subject& subject_;
  std::vector<Dot> dots_;
  std::vector<std::size_t> dot_of_;
  double most_contacts_ = 1;
  double extent_ = bare_extent;  // how far from the centre the drawing reaches
  std::size_t links_left_out_ = 0;
};

}  // namespace

std::string ring_section(const Subject& subject) {
  if (!subject.has_core() || subject.profiles.links.empty()) return "";
  Ring ring(subject);
  const std::string picture = ring.draw();
  return fmt::format(
      "<h2>The group and its contacts</h2>\n<p>The ring holds the {}. Curves inside it join those "
      "who deal with each other, and each bar counts contacts outside the group. Watching someone "
      "brings in contacts that nobody else has, so a long dark bar is strong evidence.</p>\n{}<p "
      "class=\"legend note\">{}{}{}</p>\n<p class=\"note\">{}</p>\n",
      amount(subject.members(),
             subject.diagnosis.verdict == Verdict::core ? "likely member" : "lead"),
      picture, legend_key("background:var(--link)", "links within the group"),
      legend_key("background:var(--member)", "contacts of this member alone"),
      legend_key("background:var(--pale)", "contacts shared with others"), ring.describe_limits());
}

}  // namespace umvc::report
