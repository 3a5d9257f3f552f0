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
  double spread = 0;  ///< Each way from the value: a band around a line, or a bar through a dot.
};

enum class Mark { line, dashed_line, dots, squares };

struct Series {
  std::string name;  ///< Series of one name share an entry in the legend.
  Mark mark;
  std::size_t color;  ///< A place in the palette; 0 is black.
  std::vector<Point> points;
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

/// The least of 1, 2 or 5 times a power of ten that is no less than `rough`, for an axis's ticks.
double round_step(double rough);

/// Lays out the panels row by row under one legend, with any note below them.
std::string draw_figure(const std::vector<Panel>& panels, std::size_t columns,
                        double panel_width = 340, double panel_height = 230,
                        std::string_view note = {});

/// Values from 0 to 1 as dots, with a row for each category and a panel for each measure.
struct DotPlot {
  std::vector<std::string> categories;
  std::vector<std::string> measures;
  struct Dots {
    std::string name;
    std::size_t color;                       ///< Black draws a stroke in place of a dot.
    std::vector<std::vector<Point>> values;  ///< For each measure: x is the value, y the category.
  };
  std::vector<Dots> series;
  std::string note{};
};

std::string draw_dot_plot(const DotPlot& plot);

/// Text that stays text in XML and HTML.
std::string escape_markup(std::string_view text);

}  // namespace umvc
