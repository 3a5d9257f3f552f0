#include "cli/commands/neighborhoods.hpp"

#include <algorithm>
#include <cmath>

#include "umvc/cover/bounds.hpp"
#include "write/figure.hpp"

namespace umvc::cli {
namespace {

std::string draw(const std::string& title, const std::vector<Neighborhood>& results) {
  Series curve{"bound a", Mark::line, 0, {}};
  Series bounds{"bound b", Mark::squares, 2, {}};
  Series sizes{"nodes within two steps", Mark::dots, 1, {}};
  NodeId largest = 1;
  for (const Neighborhood& result : results) {
    const auto core_size = static_cast<double>(result.core_size);
    sizes.points.push_back({core_size, static_cast<double>(result.nodes)});
    if (result.bounds.upper > 0)
      bounds.points.push_back({core_size, union_bound_b(result.core_size, result.bounds)});
    largest = std::max(largest, result.core_size);
  }
  for (int step = 0; step <= 60; ++step) {
    const double core_size = std::round(std::pow(largest, step / 60.0));
    curve.points.push_back({core_size, union_bound_a(static_cast<std::uint64_t>(core_size))});
  }
  return draw_figure({{title, {"core size", true}, {"nodes", true}, {curve, bounds, sizes}}}, 1,
                     520, 400);
}

}  // namespace

int run_neighborhoods(Session& session, const SampleOptions& options,
                      const std::string& plot_path) {
  OutputFile* const plot = session.open_output("--plot", plot_path);
  const Graph graph = session.read_pairs("--neighborhoods");
  const auto results =
      timed("neighbourhoods", [&] { return neighborhood_bounds(graph, options, session.control); });
  if (plot != nullptr) plot->write_all(draw(session.paths().front().stem(), results));
  session.write_table(
      {"node", "core_size", "nodes", "lower_bound", "upper_bound", "bound_a", "bound_b"},
      results.size(), [&](std::size_t row, RowWriter& cells) {
        const auto& [core_size, nodes, bounds] = results[row];
        cells.label(graph, static_cast<NodeId>(row))
            .count(core_size)
            .count(nodes)
            .count(bounds.lower)
            .count(bounds.upper);
        cells.number(union_bound_a(core_size)).number(union_bound_b(core_size, bounds));
      });
  return 0;
}

}  // namespace umvc::cli
