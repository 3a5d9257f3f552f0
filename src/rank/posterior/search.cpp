#include "rank/posterior/search.hpp"

#include <algorithm>
#include <cmath>

#include "base/parallel.hpp"
#include "rank/arcs.hpp"

namespace umvc::posterior {
namespace {

using Start = std::vector<double>;

/// The mean degree of the core over that of the fringe.
double degree_ratio(const Network& network, const Fit& fit) {
  const auto mean_degree = [&](std::size_t block, double nodes) {
    return (fit.counts.ends_between(block, 0) + fit.counts.ends_between(block, 1) + 1e-9) /
           (nodes + 1e-9);
  };
  const double size = fit.counts.core_size();
  return mean_degree(1, size) / mean_degree(0, std::max(network.node_count - size, 0.0));
}

/// Whether the fringe does little but send, each node to several members. It may then as well be
/// the watched side, as voters are, or accounts that pay a few shops.
bool could_be_mirrored(const Network& network, const Fit& fit) {
  constexpr double least_sent_share = 0.9;
  constexpr double least_mean_degree = 1.5;
  double senders = 0;
  double sent = 0;
  for (std::size_t at = 0; at < network.classes.size(); ++at) {
    const DegreeClass& own = network.classes[at];
    const double fringe = own.kind == out_kind ? own.nodes - fit.counts.members[at] : 0;
    senders += fringe;
    sent += fringe * own.degree;
  }
  return sent > least_sent_share * fit.counts.ends_between(0, 1) &&
         sent > least_mean_degree * senders;
}

template <class ChanceOf>
Start start_from(const Network& network, const ChanceOf& chance_of) {
  Start start(network.sites.size());
  for (std::size_t at = 0; at < start.size(); ++at) {
    const Known known = network.sites[at].known;
    start[at] = 0.001 + 0.989 * (known == Known::nothing ? static_cast<double>(chance_of(at))
                                 : known == Known::core  ? 1
                                                         : 0);
  }
  return start;
}

/// The busiest nodes, which hold half of the edge ends.
Start hubs(const Network& network) {
  auto least = network.classes.rbegin();
  for (double ends = 0; (ends += least->nodes * least->degree) < network.edge_count &&
                        least + 1 != network.classes.rend();)
    ++least;
  return start_from(network,
                    [&](std::size_t at) { return network.class_of(at).degree >= least->degree; });
}

/// The cover that leaves out the busiest nodes first, for a core whose contacts are the hubs.
Start cover_without_hubs(const Network& network) {
  std::vector<bool> is_in(network.sites.size(), true);
  for (std::size_t at = 0; at < is_in.size(); ++at)
    is_in[at] = std::ranges::any_of(network.arcs_of(at),
                                    [&](const Arc& arc) { return !is_in[arc.far_site]; });
  return start_from(network, [&](std::size_t at) { return is_in[at]; });
}

// The likelihood alone cannot tell the two sides of a bipartite graph apart, and prefers a split
// into communities to a core. So the criterion raises the cost of strays by half, and rewards each
// edge for a core that is busier than its fringe.
double merit_of(const Network& network, const Fit& fit) {
  constexpr double reward_per_edge = 0.04;
  constexpr double most_rewarded_ratio = 8;
  return fit.log_likelihood - stray_cost / 2 * fit.counts.strays() +
         reward_per_edge * network.edge_count *
             std::log(std::clamp(degree_ratio(network, fit), 1e-3, most_rewarded_ratio));
}

}  // namespace

std::vector<Fit> fit_from_starts(const Network& network, std::span<const float> frequencies,
                                 bool uses_direction, const Control& control) {
  std::vector<Start> starts{
      start_from(network,
                 [&](std::size_t at) {
                   return network.arcs_of(at).empty() ? 0 : frequencies[network.sites[at].node];
                 }),
      hubs(network), cover_without_hubs(network)};
  if (uses_direction)
    starts.push_back(
        start_from(network, [&](std::size_t at) { return network.class_of(at).kind != in_kind; }));
  ProgressMeter meter(control, uses_direction ? "fitting with direction" : "fitting",
                      (starts.size() + 1) * most_rounds);
  std::vector<Fit> fits(starts.size(), Fit{Model(network, uses_direction)});
  parallel_for(starts.size(), [&](std::size_t at) {
    fits[at] = fit_model(network, uses_direction, starts[at], meter);
  });
  const Fit& likeliest = *std::ranges::max_element(fits, {}, &Fit::log_likelihood);
  const Start mirror =
      start_from(network, [&](std::size_t at) { return likeliest.log_odds[at] < 0; });
  fits.push_back(fit_model(network, uses_direction, mirror, meter));

  // A core that is far quieter than its fringe is the mirror image of the answer.
  const auto is_inverted = [&](const Fit& fit) { return degree_ratio(network, fit) <= 0.4; };
  if (!std::ranges::all_of(fits, is_inverted)) std::erase_if(fits, is_inverted);
  std::ranges::stable_sort(fits, std::greater(),
                           [&](const Fit& fit) { return merit_of(network, fit); });
  return fits;
}

double disagreement(const Network& network, std::span<const Fit> fits) {
  if (could_be_mirrored(network, fits[0])) return 1;
  const double least_merit = merit_of(network, fits[0]) - 0.01 * network.edge_count - 3;
  double most = 0;
  for (const Fit& fit : fits) {
    if (merit_of(network, fit) < least_merit) continue;
    double apart = 0;
    for (std::size_t at = 0; at < network.sites.size(); ++at)
      apart += network.sites[at].count *
               std::abs(logistic(fit.log_odds[at]) - logistic(fits[0].log_odds[at]));
    most = std::max(most, apart / (fit.counts.core_size() + fits[0].counts.core_size() + 1e-9));
  }
  return most;
}

}  // namespace umvc::posterior
