#include "rank/posterior/odds.hpp"

#include <numeric>

#include "base/parallel.hpp"
#include "rank/arcs.hpp"

namespace umvc::posterior {
namespace {

// No fit sees a member that deals only with other members. The more members deal with each other,
// the more of those there are, and they look like the members that were found. Hubs deal with
// more outsiders, so a quiet member's contacts are the likelier ones.
std::vector<double> with_hidden_members(const Network& network, const Fit& fit) {
  constexpr double least_hidden_weight = 0.4;
  constexpr double busy_degree = 40;   // from here on, classes are too small to stand alone
  constexpr double prior_nodes = 0.1;  // orders the classes in which no member was found
  const auto bucket_of = [&](const DegreeClass& nodes) {
    return static_cast<std::size_t>(std::min(nodes.degree, busy_degree)) * kind_count +
           fit.model.counted_kind(nodes.kind);
  };
  std::vector<std::pair<double, double>> buckets(static_cast<std::size_t>(busy_degree + 1) *
                                                 kind_count);
  for (std::size_t at = 0; at < network.classes.size(); ++at) {
    auto& [members, nodes] = buckets[bucket_of(network.classes[at])];
    members += fit.counts.members[at];
    nodes += network.classes[at].nodes;
  }
  const double inner_share = fit.counts.inner_share();
  std::vector<double> log_odds = fit.log_odds;
  for (std::size_t at = 0; at < network.sites.size(); ++at) {
    if (network.sites[at].known != Known::nothing) continue;
    const auto [members, nodes] = buckets[bucket_of(network.class_of(at))];
    const auto [as_fringe, as_core] = fit.model.log_node_weights[network.sites[at].degree_class];
    double quietness = 0;  // of its neighbours
    for (const Arc& arc : network.arcs_of(at))
      quietness += 1 / std::sqrt(network.class_of(arc.far_site).degree);
    const double weight = least_hidden_weight + quietness / network.class_of(at).degree;
    const double share =
        (members + prior_nodes * logistic(as_core - as_fringe)) / (nodes + prior_nodes);
    const double hidden = std::min(0.9, weight * inner_share * share);
    log_odds[at] = log_sum(log_odds[at], std::log(hidden + 1e-300)) - std::log1p(-hidden);
  }
  return log_odds;
}

/// A settled hub passed no messages, so it gets its log-odds from one look at its neighbours.
class HubOdds {
 public:
  HubOdds(const Network& network, const Fit& fit) : network_(network), model_(fit.model) {
    cavities_.resize(network.sites.size());
    for (std::size_t at = 0; at < cavities_.size(); ++at) {
      for (std::uint32_t kind = 0; kind < kind_count; ++kind) {
        const ByBlocks& edge = model_.edge_weights[reverse_kind(kind)];
        cavities_[at][kind] = std::clamp(
            logistic(fit.log_odds[at] - std::log(edge[1][1] / edge[0][1])), 1e-15, 1 - 1e-15);
      }
    }
  }

  double of(const GraphStorage& graph, NodeId hub) const {
    const std::size_t sites = network_.sites.size();
    const std::size_t own_class = network_.site_of[hub] - sites;
    const auto [as_fringe, as_core] = model_.log_node_weights[own_class];
    LogProduct odds{as_core - as_fringe};
    for (auto arc = graph.offsets[hub]; arc < graph.offsets[hub + 1]; ++arc) {
      const std::uint32_t kind = network_.kind_of(graph, arc);
      const std::uint32_t site = network_.site_of[graph.neighbors[arc]];
      const ByBlocks weights =
          site >= sites ? model_.arc_weights(kind, own_class, site - sites, 1)
                        : model_.arc_weights(kind, own_class, network_.sites[site].degree_class,
                                             cavities_[site][kind]);
      odds.multiply((weights[1][0] + weights[1][1]) / (weights[0][0] + weights[0][1]));
    }
    return odds.log();
  }

 private:
  const Network& network_;
  const Model& model_;
  /// A site's probability of being core without its edge from a hub, by the kind of that edge.
  std::vector<std::array<double, kind_count>> cavities_;
};

}  // namespace

Buffer<double> log_odds_of_nodes(const Graph& graph, const Network& network, const Fit& fit) {
  const std::vector<double> of_sites = with_hidden_members(network, fit);
  const HubOdds hubs(network, fit);
  Buffer<double> log_odds(graph.node_count());
  const auto set = [&](NodeId node) {
    const std::uint32_t site = network.site_of[node];
    log_odds[node] = site < of_sites.size() ? of_sites[site] : hubs.of(storage_of(graph), node);
  };
  parallel_each(graph.node_count(), set, 2048);
  return log_odds;
}

// At the best cut, the last probability is half of the expected F1 (Lipton, Elkan and
// Naryanaswamy, 2014). Iterating that rule climbs to it with no sorting.
Odds::Odds(std::span<const double> log_odds) : chances(log_odds.size()) {
  size = parallel_sum<double>(log_odds.size(), [&](std::size_t node, double& sum) {
    const double chance = logistic(log_odds[node]);
    chances[node] = static_cast<float>(chance);
    sum += chance;
  });
  for (std::vector<float> kept(chances.begin(), chances.end());;) {
    std::erase_if(kept, [&](float chance) { return chance < least_member_chance; });
    members = kept.size();
    const double found = std::accumulate(kept.begin(), kept.end(), 0.0);
    const auto half_f1 = static_cast<float>(found / (static_cast<double>(members) + size));
    if (!(half_f1 > least_member_chance)) return;
    least_member_chance = half_f1;
  }
}

void shift_to_size(std::span<double> log_odds, std::span<const Known> known, double size) {
  const auto shifted = [&](std::size_t node, double shift) {
    return log_odds[node] + (known[node] == Known::nothing ? shift : 0);
  };
  double high = 30;
  for (const double value : log_odds) high = std::max(high, std::abs(value) + 30);
  double low = -high;
  while (high - low > 1e-6) {
    const double middle = (low + high) / 2;
    const auto sum = parallel_sum<double>(log_odds.size(), [&](std::size_t node, double& part) {
      part += logistic(shifted(node, middle));
    });
    (sum < size ? low : high) = middle;
  }
  for (std::size_t node = 0; node < log_odds.size(); ++node) log_odds[node] = shifted(node, low);
}

}  // namespace umvc::posterior
