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
    const double unit = std::pow(10, std::floor(std::log10(top_ / 6)));
    const double rough = top_ / 6 / unit;
    const double step = is_log_ ? std::ceil(top_ / 8)
                                : unit * (rough > 5   ? 10
                                          : rough > 2 ? 5
                                          : rough > 1 ? 2
                                                      : 1);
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
    return fmt::format(
        "<path d=\"{}h0\" fill=\"none\" stroke=\"{}\" stroke-width=\"{}\" "
        "stroke-linejoin=\"round\" {}/>\n",
        path, color_of(series), points.size() == 1 ? 6 : 1.8,
        is_dashed ? R"(stroke-dasharray="5 3")" : R"(stroke-linecap="round")");
  }
  // One mark a pixel keeps a plot of a million points small.
  std::set<std::pair<long, long>> pixels;
  for (const Point& point : points) pixels.emplace(std::lround(point.x), std::lround(point.y));
  for (const auto& [x, y] : pixels) path += fmt::format("M{} {}h0", x, y);
  return fmt::format(
      "<path d=\"{}\" stroke=\"{}\" stroke-width=\"{}\" stroke-opacity=\"0.75\" "
      "stroke-linecap=\"{}\"/>\n",
      path, color_of(series), series.mark == Mark::bar ? 10 : 4,
      series.mark == Mark::dots ? "round" : "square");
}

std::string draw_panel(const Panel& panel, double width, double height) {
  const double left = 58;
  const double right = width - 16;
  const double top = 30;
  const double bottom = height - 40;
  const Scale x(panel, panel.x, &Point::x, left, right);
  const Scale y(panel, panel.y, &Point::y, bottom, top);
  const bool has_bars = !panel.series.empty() && panel.series[0].mark == Mark::bar;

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
  for (const double tick : has_bars ? std::vector<double>() : x.ticks()) {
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
  // The first series is drawn last, on top.
  for (std::size_t index = panel.series.size(); index-- > 0;) {
    const Series& series = panel.series[index];
    std::vector<Point> pixels;
    for (const Point& point : series.points) pixels.push_back({x(point.x), y(point.y)});
    if (pixels.empty()) continue;
    const double middle = left + slot * (static_cast<double>(index) + 0.5);
    if (panel.has_own_legend) {
      const double row = has_bars ? bottom + 16 : bottom - 6;
      if (!has_bars) svg += draw_marks(series, {{middle - 34, row - 4}, {middle - 16, row - 4}});
      svg += text_at(middle + (has_bars ? 0 : 6), row, series.name);
    }
    if (!has_bars) {
      svg += draw_marks(series, pixels);
      continue;
    }
    svg += fmt::format(
        "<rect x=\"{:.1f}\" y=\"{:.1f}\" width=\"{:.1f}\" height=\"{:.1f}\" "
        "fill=\"{}\"><title>{}</title></rect>\n",
        middle - 0.4 * slot, pixels[0].y, 0.8 * slot, bottom - pixels[0].y, color_of(series),
        escape_markup(series.name));
    const double value = series.points[0].y;
    svg += text_at(middle, pixels[0].y - 3,
                   panel.y.is_share ? fmt::format("{:.2f}", value) : format_number(value),
                   R"(text-anchor="middle" font-size="10")");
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
      const double entry_width = 44 + 6.8 * static_cast<double>(series.name.size());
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

std::string draw_figure(const std::vector<Panel>& panels, std::size_t columns, double panel_width,
                        double panel_height) {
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
  return fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0}\" height=\"{1}\" viewBox=\"0 0 {0} "
      "{1}\" "
      "font-family=\"sans-serif\" font-size=\"12\" fill=\"#222\" role=\"img\">\n"
      "<rect width=\"{0}\" height=\"{1}\" fill=\"#fff\"/>\n{2}</svg>\n",
      width, height, body);
}

}  // namespace umvc
