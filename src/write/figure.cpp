#include "write/figure.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

#include "base/text.hpp"

namespace umvc {
namespace {

// Okabe and Ito's colours, and two of Paul Tol's, which colour-blind readers can tell apart.
constexpr std::array<std::string_view, 10> palette{"#000000", "#0072b2", "#e69f00", "#009e73",
                                                   "#cc79a7", "#56b4e9", "#d55e00", "#999999",
                                                   "#332288", "#ddcc77"};

std::string_view color_of(const Series& series) { return palette[series.color % palette.size()]; }

std::string text_at(double x, double y, std::string_view text,
                    std::string_view attributes = R"(text-anchor="middle")") {
  return fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" {}>{}</text>\n", x, y, attributes,
                     escape_markup(text));
}

std::string tick_label(double value) {
  if (value >= 1e9) return fmt::format("{:g}G", value / 1e9);
  if (value >= 1e6) return fmt::format("{:g}M", value / 1e6);
  return value >= 1e4 ? fmt::format("{:g}k", value / 1e3) : fmt::format("{:g}", value);
}

/// Maps the values of one axis, from 0 or from 1 if it is logarithmic, to pixels.
class Scale {
 public:
  Scale(const Panel& panel, const Axis& axis, double Point::*coordinate, double from, double to)
      : is_log_(axis.is_log), from_(from), to_(to) {
    for (const Series& series : panel.series) {
      for (const Point& point : series.points) top_ = std::max(top_, position(point.*coordinate));
    }
    if (axis.is_share || top_ == 0) top_ = 1;
    if (is_log_) top_ = std::ceil(top_);
  }

  double operator()(double value) const { return from_ + (to_ - from_) * position(value) / top_; }

  std::vector<double> ticks() const {
    const double step = is_log_ ? std::ceil(top_ / 8) : round_step(top_ / 6);
    std::vector<double> values;
    for (int index = 0; index * step <= top_ * 1.0001; ++index)
      values.push_back(is_log_ ? std::pow(10, index * step) : index * step);
    return values;
  }

 private:
  double position(double value) const { return is_log_ ? std::log10(std::max(value, 1.0)) : value; }

  bool is_log_;
  double from_;
  double to_;
  double top_ = 0;
};

/// Draws points that are already in pixels.
std::string draw_marks(const Series& series, const std::vector<Point>& points) {
  std::string path;
  if (series.mark == Mark::line || series.mark == Mark::dashed_line) {
    for (const Point& point : points)
      path += fmt::format("{}{:.1f} {:.1f}", path.empty() ? 'M' : 'L', point.x, point.y);
    const bool is_dashed = series.mark == Mark::dashed_line && points.size() > 1;
    const double width = points.size() == 1 ? 6 : 1.8;
    return fmt::format(
        R"(<path d="{}h0" fill="none" stroke="{}" stroke-width="{}" stroke-linejoin="round" {}/>)"
        "\n",
        path, color_of(series), width,
        is_dashed ? R"(stroke-dasharray="5 3")" : R"(stroke-linecap="round")");
  }
  // One mark a pixel keeps a plot of a million points small.
  std::set<std::pair<long, long>> pixels;
  for (const Point& point : points) pixels.emplace(std::lround(point.x), std::lround(point.y));
  for (const auto& [x, y] : pixels) path += fmt::format("M{} {}h0", x, y);
  return fmt::format(
      "<path d=\"{}\" stroke=\"{}\" stroke-width=\"4\" stroke-opacity=\"0.75\" "
      "stroke-linecap=\"{}\"/>\n",
      path, color_of(series), series.mark == Mark::dots ? "round" : "square");
}

/// The spread of a series of shares.
std::string draw_band(const Series& series, const Scale& x, const Scale& y) {
  if (std::ranges::none_of(series.points, &Point::spread)) return "";
  std::string path;
  const auto add = [&](const Point& point, double side) {
    path += fmt::format("{}{:.1f} {:.1f}", path.empty() ? 'M' : 'L', x(point.x),
                        y(std::clamp(point.y + side * point.spread, 0.0, 1.0)));
  };
  for (const Point& point : series.points) add(point, 1);
  for (std::size_t at = series.points.size(); at-- > 0;) add(series.points[at], -1);
  return fmt::format("<path d=\"{}z\" fill=\"{}\" fill-opacity=\"0.25\"/>\n", path,
                     color_of(series));
}

std::string draw_panel(const Panel& panel, double width, double height) {
  const double left = 58;
  const double right = width - 16;
  const double top = 30;
  const double bottom = height - 40;
  const Scale x(panel, panel.x, &Point::x, left, right);
  const Scale y(panel, panel.y, &Point::y, bottom, top);

  // A long title is squeezed, not cut, so that similar names stay distinct.
  const bool is_long = static_cast<double>(panel.title.size()) * 7.5 > right - left;
  std::string svg = text_at(
      (left + right) / 2, 14, panel.title,
      R"(text-anchor="middle" font-weight="bold")" +
          (is_long
               ? fmt::format(R"( textLength="{}" lengthAdjust="spacingAndGlyphs")", right - left)
               : ""));
  for (const double tick : y.ticks()) {
    svg += fmt::format("<path d=\"M{} {:.1f}H{}\" stroke=\"#e4e4e4\"/>", left, y(tick), right);
    svg += text_at(left - 6, y(tick) + 4, tick_label(tick), R"(text-anchor="end")");
  }
  for (const double tick : x.ticks()) {
    svg += fmt::format("<path d=\"M{:.1f} {}v4\" stroke=\"#444\"/>", x(tick), bottom);
    svg += text_at(x(tick), bottom + 16, tick_label(tick));
  }
  svg += fmt::format("<path d=\"M{} {}V{}H{}\" fill=\"none\" stroke=\"#444\"/>\n", left, top,
                     bottom, right);
  svg += text_at((left + right) / 2, bottom + 31, panel.x.label);
  svg += text_at(-(top + bottom) / 2, 14, panel.y.label,
                 R"svg(text-anchor="middle" transform="rotate(-90)")svg");

  const double slot =
      (right - left) / static_cast<double>(std::max<std::size_t>(panel.series.size(), 1));
  for (const Series& series : panel.series) svg += draw_band(series, x, y);
  // The first series is drawn last, on top.
  for (std::size_t index = panel.series.size(); index-- > 0;) {
    const Series& series = panel.series[index];
    std::vector<Point> pixels;
    for (const Point& point : series.points) pixels.push_back({x(point.x), y(point.y)});
    if (pixels.empty()) continue;
    const double middle = left + slot * (static_cast<double>(index) + 0.5);
    if (panel.has_own_legend) {
      svg += draw_marks(series, {{middle - 34, bottom - 10}, {middle - 16, bottom - 10}});
      svg += text_at(middle + 6, bottom - 6, series.name);
    }
    svg += draw_marks(series, pixels);
  }
  return svg;
}

/// Returns the legend's height.
double draw_legend(const std::vector<Panel>& panels, double width, std::string& svg) {
  std::set<std::string> seen;
  Point pen{16, 18};
  for (const Panel& panel : panels) {
    for (const Series& series : panel.series) {
      if (panel.has_own_legend || !seen.insert(series.name).second) continue;
      const double entry_width = 52 + 6.8 * static_cast<double>(series.name.size());
      if (pen.x > 16 && pen.x + entry_width > width) pen = {16, pen.y + 18};
      const bool is_line = series.mark == Mark::line || series.mark == Mark::dashed_line;
      svg += draw_marks(series,
                        is_line ? std::vector<Point>{{pen.x, pen.y - 4}, {pen.x + 22, pen.y - 4}}
                                : std::vector<Point>{{pen.x + 16, pen.y - 4}});
      svg += text_at(pen.x + 28, pen.y, series.name, "");
      pen.x += entry_width;
    }
  }
  return pen.y + 16;
}

/// Each colour has a shape of its own, so that the figure also reads in grey.
std::string dot_at(Point place, std::size_t color, double stroke_height) {
  constexpr std::array shapes{"m-4.5 0a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0 -9 0", "m-4 -4h8v8h-8z",
                              "m0 -5l5 9h-10z", "m0 -5.5l5.5 5.5l-5.5 5.5l-5.5 -5.5z",
                              "m0 5l5 -9h-10z"};
  if (color == 0)
    return fmt::format(R"(<path d="M{:.1f} {:.1f}v{}" stroke="#000" stroke-width="1.5"/>)", place.x,
                       place.y - stroke_height / 2, stroke_height);
  const bool is_open = color > shapes.size();
  std::string_view fill = palette[color % palette.size()];
  std::string_view outline = "#fff";
  if (is_open) std::swap(fill, outline);
  return fmt::format(R"(<path d="M{:.1f} {:.1f}{}" fill="{}" stroke="{}" stroke-width="{}"/>)",
                     place.x, place.y, shapes[(color - 1) % shapes.size()], fill, outline,
                     is_open ? 1.6 : 0.6);
}

std::string svg_document(double width, double height, std::string body, std::string_view note) {
  if (!note.empty()) {
    height += 18;
    body += text_at(width - 16, height - 6, note, R"(text-anchor="end" font-size="11")");
  }
  return fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0}\" height=\"{1}\" viewBox=\"0 0 {0} "
      "{1}\" font-family=\"sans-serif\" font-size=\"12\" fill=\"#222\" role=\"img\">\n<rect "
      "width=\"{0}\" height=\"{1}\" fill=\"#fff\"/>\n{2}</svg>\n",
      width, height, body);
}

}  // namespace

std::string escape_markup(std::string_view text) {
  std::string plain = printable(text);
  for (const char* forbidden : {"\xef\xbf\xbe", "\xef\xbf\xbf"}) {  // XML has no U+FFFE or U+FFFF
    for (std::size_t at = 0; (at = plain.find(forbidden, at)) != std::string::npos;)
      plain[at + 2] = '\xbd';
  }
  std::string escaped;
  for (const char c : plain)
    escaped += contains("<>&\"'", c) ? fmt::format("&#{};", int{c}) : std::string(1, c);
  return escaped;
}

double round_step(double rough) {
  const double unit = std::pow(10, std::floor(std::log10(rough)));
  for (const double factor : {1, 2, 5}) {
    if (rough <= factor * unit) return factor * unit;
  }
  return 10 * unit;
}

std::string draw_figure(const std::vector<Panel>& panels, std::size_t columns, double panel_width,
                        double panel_height, std::string_view note) {
  const double width = panel_width * static_cast<double>(columns);
  std::string body;
  const double legend_height = draw_legend(panels, width, body);
  double height = legend_height;
  for (std::size_t index = 0; index < panels.size(); ++index) {
    if (index % columns == 0) height += panel_height;
    body += fmt::format("<g transform=\"translate({} {})\">\n{}</g>\n",
                        panel_width * static_cast<double>(index % columns), height - panel_height,
                        draw_panel(panels[index], panel_width, panel_height));
  }
  return svg_document(width, height, body, note);
}

std::string draw_dot_plot(const DotPlot& plot) {
  constexpr double panel_width = 300;
  constexpr double panel_gap = 36;
  std::size_t longest = 0;
  for (const std::string& name : plot.categories)
    longest = std::max(longest, display_width(shortened(name, 60)));
  const double left = 26 + 7.2 * static_cast<double>(longest);
  const double width =
      left + (panel_width + panel_gap) * static_cast<double>(plot.measures.size()) - 16;
  std::string body;
  Point pen{left, 18};
  for (const DotPlot::Dots& dots : plot.series) {
    const double entry_width = 40 + 6.8 * static_cast<double>(dots.name.size());
    if (pen.x > left && pen.x + entry_width > width) pen = {left, pen.y + 18};
    body +=
        dot_at({pen.x + 5, pen.y - 4}, dots.color, 12) + text_at(pen.x + 15, pen.y, dots.name, "");
    pen.x += entry_width;
  }
  // Each series has a level of its own within a row, so that equal values do not hide each other.
  const auto levels =
      static_cast<double>(std::ranges::count_if(plot.series, &DotPlot::Dots::color));
  const double row_height = 12 + 8 * levels;
  const double top = pen.y + 16;
  const double bottom = top + row_height * static_cast<double>(plot.categories.size());
  for (std::size_t row = 0; row < plot.categories.size(); ++row)
    body += text_at(left - 12, top + row_height * (static_cast<double>(row) + 0.5) + 4,
                    shortened(plot.categories[row], 60), R"(text-anchor="end")");
  for (std::size_t measure = 0; measure < plot.measures.size(); ++measure) {
    const double origin = left + (panel_width + panel_gap) * static_cast<double>(measure);
    for (std::size_t row = 0; row < plot.categories.size(); row += 2)
      body += fmt::format(
          "<rect x=\"{:.1f}\" y=\"{:.1f}\" width=\"{}\" height=\"{}\" fill=\"#f4f4f4\"/>\n", origin,
          top + row_height * static_cast<double>(row), panel_width, row_height);
    for (int tick = 0; tick <= 5; ++tick) {
      const double x = origin + panel_width * tick / 5;
      body += fmt::format("<path d=\"M{:.1f} {}V{}\" stroke=\"#d8d8d8\"/>", x, top, bottom + 4);
      body += text_at(x, bottom + 17, tick_label(tick / 5.0));
    }
    body += fmt::format("<path d=\"M{:.1f} {}h{}\" stroke=\"#444\"/>", origin, bottom, panel_width);
    body += text_at(origin + panel_width / 2, bottom + 35, plot.measures[measure]);
    double level = -(levels - 1) / 2;
    for (const DotPlot::Dots& dots : plot.series) {
      const double shift = dots.color == 0 ? 0 : 8 * level++;
      const auto x_of = [&](double value) {
        return origin + panel_width * std::clamp(value, 0.0, 1.0);
      };
      for (const auto [value, row, spread] : dots.values[measure]) {
        const double y = top + row_height * (row + 0.5) + shift;
        if (spread > 0) {
          body += fmt::format(
              R"(<path d="M{:.1f} {:.1f}v6m0 -3H{:.1f}m0 -3v6" fill="none" stroke="{}"/>)",
              x_of(value - spread), y - 3, x_of(value + spread),
              palette[dots.color % palette.size()]);
        }
        body += fmt::format("<g><title>{}: {:.3f}</title>{}</g>\n", escape_markup(dots.name), value,
                            dot_at({x_of(value), y}, dots.color, row_height - 4));
      }
    }
  }
  return svg_document(width, bottom + 46, body, plot.note);
}

}  // namespace umvc
