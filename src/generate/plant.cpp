#include <algorithm>
#include <bit>
#include <cmath>
#include <map>
#include <numeric>

#include "generate/disguise.hpp"
#include "umvc/error.hpp"

namespace umvc {
namespace {

/// Weighted sampling without replacement: each node gets an exponential clock, and the first win.
std::vector<bool> choose_by_weight(const Graph& graph, NodeId count, bool by_degree,
                                   Random& random) {
  std::vector<std::pair<double, NodeId>> clocks;
  for (NodeId node = 0; node < graph.node_count(); ++node) {
    clocks.emplace_back(-std::log1p(-random.unit()) / (by_degree ? graph.degree(node) : 1), node);
  }
  std::nth_element(clocks.begin(), clocks.begin() + count - 1, clocks.end());
  std::vector<bool> chosen(graph.node_count());
  for (NodeId at = 0; at < count; ++at) chosen[clocks[at].second] = true;
  return chosen;
}

std::vector<bool> choose_by_walk(const Graph& graph, NodeId count, Random& random) {
  constexpr int patience = 200;  // steps with no new node, after which the walk starts anew
  std::vector<NodeId> starts(graph.node_count());
  std::iota(starts.begin(), starts.end(), 0);
  random.shuffle(starts);
  std::vector<bool> chosen(graph.node_count());
  for (NodeId node : starts) {
    if (chosen[node]) continue;
    for (int idle = 0; idle < patience; ++idle) {
      if (!chosen[node]) {
        chosen[node] = true;
        idle = 0;
        if (--count == 0) return chosen;
      }
      node = graph.neighbors(node)[random.below(graph.degree(node))];
    }
  }
  return chosen;
}

/// For each member, the times at which its windows open and close, in ascending order.
std::map<NodeId, std::vector<double>> draw_windows(std::span<const Event> rows,
                                                   const std::vector<bool>& in_core,
                                                   std::uint32_t most, Random random) {
  std::map<NodeId, std::vector<double>> ends;
  for (NodeId node = 0; node < in_core.size() && most > 0; ++node) {
    if (!in_core[node]) continue;
    std::vector<double>& own = ends[node];
    own.resize(2 * (std::size_t{1} + random.below(most)));
    for (double& time : own) time = rows[random.below(rows.size())].time;
    std::ranges::sort(own);
  }
  return ends;
}

GeneratedGraph plant_in_rows(const Graph& graph, std::vector<Event> rows, bool has_times,
                             const PlantOptions& options) {
  if (options.core_size == 0 || options.core_size > graph.node_count()) {
    throw InputError("the core size must be from 1 to the graph's number of nodes, " +
                     std::to_string(graph.node_count()));
  }
  if (!(options.noise >= 0 && options.noise <= 1))
    throw UsageError("the noise must be from 0 to 1");
  if (options.windows > 0 && !has_times)
    throw InputError("`windows` needs a time in every row\ngive a log with times, or leave it out");
  Random random(options.seed);
  const std::vector<bool> in_core =
      options.by == PlantBy::walk
          ? choose_by_walk(graph, options.core_size, random)
          : choose_by_weight(graph, options.core_size, options.by == PlantBy::degree, random);
  const std::uint64_t noise_seed = random.next();
  const auto windows = draw_windows(rows, in_core, options.windows, Random(options.seed, 2));
  const auto is_watched = [&](NodeId node, double time) {
    if (!in_core[node] || windows.empty()) return bool{in_core[node]};
    const std::vector<double>& ends = windows.at(node);
    const auto next = std::ranges::lower_bound(ends, time);
    return next != ends.end() && (*next == time || (next - ends.begin()) % 2 == 1);
  };
  std::erase_if(rows, [&](const Event& row) {
    const auto [low, high] = std::minmax(row.edge.source, row.edge.target);
    // One draw for each pair, so that all the rows of a stray edge stay together. With windows,
    // strays are single rows.
    const std::uint64_t when = windows.empty() ? 0 : std::bit_cast<std::uint64_t>(row.time);
    return !is_watched(low, row.time) && !is_watched(high, row.time) &&
           Random(noise_seed + when, std::uint64_t{low} << 32 | high).unit() >= options.noise;
  });

  GeneratedGraph planted;
  std::vector<std::uint32_t> labels(graph.node_count());
  for (const Event& row : rows) labels[row.edge.source] = labels[row.edge.target] = 1;
  for (NodeId node = 0; node < graph.node_count(); ++node) {
    if (labels[node] != 0) planted.origins.push_back(node);
  }
  random.shuffle(planted.origins);
  for (std::uint32_t label = 1; label <= planted.origins.size(); ++label) {
    labels[planted.origins[label - 1]] = label;
    if (!in_core[planted.origins[label - 1]]) continue;
    planted.core.push_back(label);
    if (windows.empty()) continue;
    const std::vector<double>& ends = windows.at(planted.origins[label - 1]);
    for (std::size_t at = 0; at < ends.size(); at += 2)
      planted.windows.push_back({label, ends[at], ends[at + 1]});
  }
  for (Event& row : rows) row.edge = {labels[row.edge.source], labels[row.edge.target]};
  std::ranges::sort(rows, {}, [](const Event& row) { return std::pair(row.time, row.edge); });
  for (const Event& row : rows) {
    planted.edges.push_back(row.edge);
    if (has_times) planted.times.push_back(row.time);
  }
  return planted;
}

}  // namespace

GeneratedGraph plant_core(const Graph& graph, const PlantOptions& options) {
  std::vector<Event> rows;
  Random random(options.seed, 1);
  for (const Edge edge : graph.has_directions() ? graph.directed_edges() : graph.edges()) {
    rows.push_back(
        {0, graph.has_directions() || random.coin() ? edge : Edge{edge.target, edge.source}});
  }
  return plant_in_rows(graph, std::move(rows), false, options);
}

GeneratedGraph plant_core(const Timeline& timeline, const PlantOptions& options) {
  return plant_in_rows(timeline.graph(), {timeline.events().begin(), timeline.events().end()}, true,
                       options);
}

}  // namespace umvc
