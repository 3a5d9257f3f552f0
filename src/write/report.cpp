#include "write/report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>

#include "base/text.hpp"
#include "write/figure.hpp"
#include "write/page.hpp"

namespace umvc {
namespace {

using Value = std::function<double(const Evaluation&)>;

double precision(const Evaluation& row) { return row.mean.precision_at_core_size; }

struct Measure {
  const char* label;
  double Recovery::*score;
};
constexpr std::array measures{Measure{"precision at core size", &Recovery::precision_at_core_size},
                              Measure{"AUPRC", &Recovery::auprc}};

/// Without the steps at which the method failed. `spread` is the score whose deviation is shown.
std::vector<Point> curve(const DatasetResults& dataset, const std::string& method,
                         const Value& value, double Recovery::*spread = nullptr) {
  const double start = dataset.start_time.value_or(dataset.rows[0].step.time.value_or(0));
  std::vector<Point> points;
  for (const Evaluation& row : dataset.rows) {
    if (row.method == method && !std::isnan(value(row)))
      points.push_back({(row.step.time.value_or(start) - start) / 86400, value(row),
                        spread != nullptr ? row.deviation.*spread : 0});
  }
  return points;
}

std::vector<Point> curve(const DatasetResults& dataset, const std::string& method,
                         const Measure& measure) {
  return curve(
      dataset, method, [&](const Evaluation& row) { return row.mean.*measure.score; },
      measure.score);
}

/// The upper bound is black, and takes no colour from the others.
std::size_t color_of(const std::vector<std::string>& methods, std::size_t at) {
  const auto bound =
      static_cast<std::size_t>(std::ranges::find(methods, upper_bound_method) - methods.begin());
  if (at == bound) return 0;
  return 1 + (at > bound ? at - 1 : at) % 9;
}

void add_panels(const DatasetResults& dataset, const std::vector<std::string>& methods,
                std::vector<Panel>& panels) {
  const Axis x{dataset.start_time ? "days since the first record" : "days since the first step"};
  for (const Measure& measure : measures) {
    Panel& panel =
        panels.emplace_back(Panel{dataset.name, x, {.label = measure.label, .is_share = true}, {}});
    for (std::size_t at = 0; at < methods.size(); ++at) {
      const Mark mark =
          methods[at] == upper_bound_method || at >= 9 ? Mark::dashed_line : Mark::line;
      panel.series.push_back(
          {methods[at], mark, color_of(methods, at), curve(dataset, methods[at], measure)});
    }
  }
  Panel& growth =
      panels.emplace_back(Panel{dataset.name, x, {.label = "count", .is_log = true}, {}, true});
  const auto add = [&](const std::string& name, std::size_t color, const Value& value) {
    growth.series.push_back({name, Mark::line, color, curve(dataset, upper_bound_method, value)});
  };
  add("edges", 0, [](const Evaluation& row) { return row.edges; });
  add("nodes", 7, [](const Evaluation& row) { return row.nodes; });
  add("core", 8, [](const Evaluation& row) { return row.core_seen; });
}

/// The upper bound is drawn only where it is below 1.
DotPlot dot_plot_of(const std::vector<DatasetResults>& datasets,
                    const std::vector<std::string>& methods) {
  DotPlot plot{{}, {measures[0].label, measures[1].label}, {}};
  for (const DatasetResults& dataset : datasets) plot.categories.push_back(dataset.name);
  for (std::size_t at = 0; at < methods.size(); ++at) {
    DotPlot::Dots dots{methods[at], color_of(methods, at), {{}, {}}};
    for (std::size_t place = 0; place < datasets.size(); ++place) {
      for (std::size_t measure = 0; measure < measures.size(); ++measure) {
        const std::vector<Point> steps = curve(datasets[place], methods[at], measures[measure]);
        if (!steps.empty() && (dots.color != 0 || steps.back().y < 1))
          dots.values[measure].push_back(
              {steps.back().y, static_cast<double>(place), steps.back().spread});
      }
    }
    if (!dots.values[0].empty()) plot.series.push_back(std::move(dots));
  }
  return plot;
}

/// A table with a row for each method and a column for each dataset.
std::string table(
    const std::vector<DatasetResults>& datasets, const std::vector<std::string>& methods,
    const std::function<std::string(const DatasetResults&, const std::string&)>& cell) {
  std::string html = "<div class=\"wide\"><table>\n<tr><th>method</th>";
  for (const DatasetResults& dataset : datasets)
    html += "<th>" + escape_markup(dataset.name) + "</th>";
  for (const std::string& method : methods) {
    html += "</tr>\n<tr><th>" + escape_markup(method) + "</th>";
    for (const DatasetResults& dataset : datasets) {
      const auto is_failure = [&](const Evaluation& row) {
        return row.method == method && std::isnan(precision(row));
      };
      const std::string scores =
          curve(dataset, method, precision).empty() ? "" : cell(dataset, method);
      html +=
          "<td>" + (std::ranges::any_of(dataset.rows, is_failure) ? "failed" : scores) + "</td>";
    }
  }
  return html + "</tr>\n</table></div>\n";
}

std::string summary_table(const std::vector<DatasetResults>& datasets) {
  const auto cell = [](double value) {
    return std::isnan(value) ? "<td></td>" : fmt::format("<td>{:.3f}</td>", value);
  };
  std::string html =
      "<table>\n<tr><th>method</th><th>precision</th><th>AUPRC</th><th>F1</th><th>mean "
      "rank</th><th>wins</th></tr>\n";
  for (const MethodSummary& row : summarize(datasets)) {
    html += fmt::format("<tr><th>{}</th>{}{}{}<td>{:.2f}</td><td>{}</td></tr>\n",
                        escape_markup(row.method), cell(row.precision_at_core_size),
                        cell(row.auprc), cell(row.f1), row.mean_rank, row.wins);
  }
  return html + "</table>\n";
}

bool has_steps(const std::vector<DatasetResults>& datasets) {
  return !datasets.empty() && std::ranges::all_of(datasets, [](const DatasetResults& own) {
    return own.rows[0].step.time.has_value();
  });
}

double mean(const std::vector<Point>& points) {
  double sum = 0;
  for (const Point& point : points) sum += point.y;
  return sum / static_cast<double>(points.size());
}

}  // namespace

std::string draw_recovery(const std::vector<DatasetResults>& datasets) {
  const std::vector<std::string> methods = methods_in(datasets);
  const bool has_repeats = std::ranges::any_of(datasets, &DatasetResults::has_repeats);
  if (!datasets.empty() && !has_steps(datasets)) {
    DotPlot plot = dot_plot_of(datasets, methods);
    if (has_repeats) plot.note = "Bars: one standard deviation over the seeds, each way.";
    return draw_dot_plot(plot);
  }
  std::vector<Panel> panels;
  for (const DatasetResults& dataset : datasets) add_panels(dataset, methods, panels);
  return draw_figure(panels, 3, 340, 230,
                     has_repeats ? "Bands: one standard deviation over the seeds, each way." : "");
}

std::string recovery_report(const std::vector<DatasetResults>& datasets,
                            const std::vector<std::string>& failures) {
  std::vector<std::string> methods = methods_in(datasets);
  std::string html = R"(<h1>Core recovery</h1>
<p>Precision at core size is the share of the core among as many top-ranked nodes as the core has.
AUPRC is the average precision. The upper bound is the share of the core that has an edge.</p>
)";
  if (!failures.empty()) html += "<h2>Datasets that failed</h2>\n";
  for (const std::string& failure : failures)
    html += "<p>" + escape_markup(failure.substr(0, failure.find('\n'))) + "</p>\n";
  const bool is_partial = has_steps(datasets) && datasets[0].is_partial;
  const std::string last_step = is_partial ? "the latest step in this shard" : "the last step";
  html += "<h2>Summary</h2>\n<p>Means over the datasets. Ranks and wins go by precision.</p>\n" +
          summary_table(datasets);
  html += "<p>Precision at core size / AUPRC, at " + last_step + ".</p>\n";
  html += table(datasets, methods, [](const DatasetResults& dataset, const std::string& method) {
    return fmt::format("{:.3f} / {:.3f}", curve(dataset, method, precision).back().y,
                       curve(dataset, method, measures[1]).back().y);
  });
  if (has_steps(datasets)) {
    html += fmt::format("<p>The same, as the mean over {}.</p>\n",
                        is_partial ? "the steps in this shard" : "all steps");
    html += table(datasets, methods, [](const DatasetResults& dataset, const std::string& method) {
      return fmt::format("{:.3f} / {:.3f}", mean(curve(dataset, method, precision)),
                         mean(curve(dataset, method, measures[1])));
    });
  }
  html += "<h2>Plots</h2>\n" + draw_recovery(datasets);
  html +=
      "<h2>Timing</h2>\n<p>Seconds for one ranking at " + last_step + ", without reading.</p>\n";
  std::erase(methods, upper_bound_method);
  html += table(datasets, methods, [](const DatasetResults& dataset, const std::string& method) {
    const std::vector<Point> seconds = curve(dataset, method, &Evaluation::seconds);
    return seconds.empty() ? "" : fmt::format("{:.4f}", seconds.back().y);
  });
  constexpr std::string_view style =
#include "embedded/evaluation.css.inc"
      ;
  return html_page("Core recovery", style, html);
}

}  // namespace umvc
