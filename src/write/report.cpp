#include "write/report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <map>

#include "base/text.hpp"
#include "write/figure.hpp"
#include "write/page.hpp"

namespace umvc {
namespace {

std::vector<std::string> methods_in(const std::vector<DatasetResults>& datasets) {
  std::vector<std::string> names;
  for (const DatasetResults& dataset : datasets) {
    for (const Evaluation& row : dataset.rows) {
      if (std::ranges::find(names, row.method) == names.end()) names.push_back(row.method);
    }
  }
  return names;
}

using Value = std::function<double(const Evaluation&)>;

double precision(const Evaluation& row) { return row.mean.precision_at_core_size; }
double auprc(const Evaluation& row) { return row.mean.auprc; }

std::vector<Point> curve(const DatasetResults& dataset, const std::string& method,
                         const Value& value) {
  std::vector<Point> points;
  for (const Evaluation& row : dataset.rows) {
    if (row.method == method)
      points.push_back(
          {(row.step.time.value_or(dataset.start_time) - dataset.start_time) / 86400, value(row)});
  }
  return points;
}

void add_panels(const DatasetResults& dataset, const std::vector<std::string>& methods,
                std::vector<Panel>& panels) {
  const Axis x{"days"};
  for (const auto& [label, value] :
       {std::pair<std::string, Value>{"precision at core size", precision}, {"AUPRC", auprc}}) {
    Panel& panel =
        panels.emplace_back(Panel{dataset.name, x, {.label = label, .is_share = true}, {}});
    for (std::size_t at = 0; at < methods.size(); ++at) {
      const bool is_bound = methods[at] == upper_bound_method;
      const Mark mark = is_bound || at >= 9 ? Mark::dashed_line : Mark::line;
      panel.series.push_back(
          {methods[at], mark, is_bound ? 0 : 1 + at % 9, curve(dataset, methods[at], value)});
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
  DotPlot plot{{}, {"precision at core size", "AUPRC"}, {}};
  for (const DatasetResults& dataset : datasets) plot.categories.push_back(dataset.name);
  for (std::size_t at = 0; at < methods.size(); ++at) {
    const bool is_bound = methods[at] == upper_bound_method;
    DotPlot::Dots dots{methods[at], is_bound ? 0 : 1 + at % 9, {{}, {}}};
    for (std::size_t place = 0; place < datasets.size(); ++place) {
      for (const Evaluation& row : datasets[place].rows) {
        if (row.method != methods[at] || (is_bound && precision(row) == 1)) continue;
        dots.values[0].push_back({precision(row), static_cast<double>(place)});
        dots.values[1].push_back({auprc(row), static_cast<double>(place)});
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
      html += "<td>" + (curve(dataset, method, precision).empty() ? "" : cell(dataset, method)) +
              "</td>";
    }
  }
  return html + "</tr>\n</table></div>\n";
}

double mean(const std::vector<Point>& points) {
  double sum = 0;
  for (const Point& point : points) sum += point.y;
  return sum / static_cast<double>(points.size());
}

}  // namespace

std::string draw_recovery(const std::vector<DatasetResults>& datasets) {
  const std::vector<std::string> methods = methods_in(datasets);
  if (!datasets.empty() && !datasets[0].rows[0].step.time)
    return draw_dot_plot(dot_plot_of(datasets, methods));
  std::vector<Panel> panels;
  for (const DatasetResults& dataset : datasets) add_panels(dataset, methods, panels);
  return draw_figure(panels, 3);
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
  const bool is_partial =
      !datasets.empty() && datasets[0].is_partial && datasets[0].rows[0].step.time;
  const std::string last_step = is_partial ? "the latest step in this shard" : "the last step";
  html += "<h2>Summary</h2>\n<p>Precision at core size / AUPRC, at " + last_step + ".</p>\n";
  html += table(datasets, methods, [](const DatasetResults& dataset, const std::string& method) {
    return fmt::format("{:.3f} / {:.3f}", curve(dataset, method, precision).back().y,
                       curve(dataset, method, auprc).back().y);
  });
  if (!datasets.empty() && datasets[0].rows[0].step.time) {
    html += fmt::format("<p>The same, as the mean over {}.</p>\n",
                        is_partial ? "the steps in this shard" : "all steps");
    html += table(datasets, methods, [](const DatasetResults& dataset, const std::string& method) {
      return fmt::format("{:.3f} / {:.3f}", mean(curve(dataset, method, precision)),
                         mean(curve(dataset, method, auprc)));
    });
  }
  html += "<h2>Plots</h2>\n" + draw_recovery(datasets);
  html +=
      "<h2>Timing</h2>\n<p>Seconds for one ranking at " + last_step + ", without reading.</p>\n";
  std::erase(methods, upper_bound_method);
  html += table(datasets, methods, [](const DatasetResults& dataset, const std::string& method) {
    return fmt::format("{:.4f}", curve(dataset, method, &Evaluation::seconds).back().y);
  });
  return html_page("Core recovery",
                   "svg { max-width: 100%; height: auto }\nth, td { text-align: right "
                   "}\nth:first-child { text-align: left }\n",
                   html);
}

}  // namespace umvc
