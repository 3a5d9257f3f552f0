#include "rank/posterior/signs.hpp"

#include <algorithm>

#include "rank/posterior/directions.hpp"

namespace umvc::posterior {

FitEvidence measure_fit(const Graph& graph, const Odds& odds, const PosteriorFindings& findings,
                        const RankOptions& options, const Tuning& tuning) {
  FitEvidence fit{.size = odds.size,
                  .disagreement = findings.disagreement,
                  .is_one_way = findings.direction == DirectionFinding::one_way};
  const bool has_directions = graph.has_directions() && options.direction != UseDirection::ignore;
  const auto is_outsider = [&](NodeId node) { return odds.chances[node] < 0.5F; };
  double outsiders = 0;
  double outsider_ends = 0;
  double only_sent = 0;
  double busiest = 0;
  for (NodeId node = 0; node < graph.node_count(); ++node) {
    const std::span<const NodeId> contacts = graph.neighbors(node);
    const auto degree = static_cast<double>(contacts.size());
    const double chance = odds.chances[node];
    fit.variance += chance * (1 - chance);
    if (is_outsider(node)) {
      ++outsiders;
      outsider_ends += degree;
      if (has_directions && count_arcs(graph, node, Direction::out) == degree) only_sent += degree;
      continue;
    }
    busiest = std::max(busiest, degree);
    const bool is_isolated = degree == 1 && graph.degree(contacts[0]) == 1;
    const bool is_quiet = degree <= tuning.least_telling_records;
    if (is_quiet) fit.quiet += chance;
    if (!is_quiet || (!is_isolated && std::ranges::any_of(contacts, is_outsider)))
      fit.needed += chance;
  }
  fit.busiest_share =
      busiest / std::max(2 * static_cast<double>(graph.edge_count()) - outsider_ends, 1.0);
  fit.outsider_degree = outsider_ends / std::max(outsiders, 1.0);
  if (!has_directions) return fit;

  // A known outsider who receives speaks for the senders' side, so it must not lower their share.
  for (const NodeId node : options.known_fringe)
    outsider_ends -= count_arcs(graph, node, Direction::in);
  fit.only_sending_share = only_sent / std::max(outsider_ends, 1.0);
  fit.has_known_receivers =
      !options.known_core.empty() && std::ranges::all_of(options.known_core, [&](NodeId node) {
        const double received = count_arcs(graph, node, Direction::in);
        return 2 * received > graph.degree(node) && received > fit.outsider_degree;
      });
  return fit;
}

}  // namespace umvc::posterior
