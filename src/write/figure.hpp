// Plots as SVG, with no scripts and no outside files.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace umvc {

struct Point {
  double x;
  double y;
};

enum class Mark { line, dashed_line, dots, squares, bar };

struct Series {
  std::string name;  ///< Series of one name share an entry in the legend.
  Mark mark;
  std::size_t color;          ///< A place in the palette; 0 is black.
  std::vector<Point> points;  ///< A bar has one, and uses its y.
};

struct Axis {
  std::string label;
  bool is_log = false;
  bool is_share = false;  ///< From 0 to 1.
};

struct Panel {
  std::string title;
  Axis x;
  Axis y;
  std::vector<Series> series;
  bool has_own_legend = false;  ///< Its series are named inside it, and not above the figure.
};

/// Lays out the panels row by row under one legend.
std::string draw_figure(const std::vector<Panel>& panels, std::size_t columns,
                        double panel_width = 340, double panel_height = 230);

/// Text that stays text in XML and HTML.
std::string escape_markup(std::string_view text);

}  // namespace umvc
