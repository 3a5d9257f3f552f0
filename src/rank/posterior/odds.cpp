#include "rank/posterior/odds.hpp"

#include <numeric>

#include "base/parallel.hpp"
#include "rank/arcs.hpp"
#include "rank/constants.hpp"

namespace umvc::posterior {
namespace {

/// The log-odds of `(1 - weight) * p + weight * q`, from those of p and q.
double mix_log_odds(double p, double q, double weight) {
  const auto log_chance = [&](double sign) {
    return log_sum(std::log1p(-weight) - log_sum(0, -sign * p),
                   std::log(weight) - log_sum(0, -sign * q));
  };
  return log_chance(1) - log_chance(-1);
}

// Each variable's log-odds, with an allowance for hidden members. A member whose contacts are all
// members is not needed to cover any edge, so no fit finds it. The higher the inner share, the more
// of those there are. They are likeliest among nodes of a degree at which members were found, among
// the contacts of quiet members, and among the busier outsiders.
std::vector<double> with_hidden_members(const Network& network, const Fit& fit, const Fit& generous,
                                        bool is_one_way) {
  // The generous fit mistakes the ends of strays for members, so it weighs less where there are
  // many.
  const double size = fit.counts.core_size() + 1e-9;
  const double weight_of_generous = tuned::generous_weight * size / (size + fit.counts.strays());
  const double inner_share = fit.counts.inner_share();
  std::vector<double> log_odds = fit.log_odds;
  parallel_each(network.variables.size(), [&](std::size_t at) {
    if (network.variables[at].known != Known::nothing) return;
    double quietness = 0;  // of its neighbours
    for (const Arc& arc : network.arcs_of(at))
      quietness += 1 / std::sqrt(network.classes[arc.far_class].degree);
    const double weight = tuned::least_hidden_weight + quietness / network.class_of(at).degree;
    const double share =
        fit.counts.members[network.variables[at].degree_class] / network.class_of(at).nodes;
    const double busyness = is_one_way ? 0 : 1 - 1 / std::sqrt(network.class_of(at).degree);
    const double hidden =
        std::min(tuned::most_hidden_chance,
                 inner_share * weight * share +
                     std::sqrt(inner_share) * tuned::busy_outsider_weight * busyness);
    const double seen = mix_log_odds(log_odds[at], generous.log_odds[at], weight_of_generous);
    log_odds[at] = log_sum(seen, std::log(hidden + 1e-300)) - std::log1p(-hidden);
  });
  return log_odds;
}

/// The log-odds of the clamped hubs. They have no variable, so theirs are computed after the fit,
/// from the probabilities of their neighbours.
class HubOdds {
 public:
  HubOdds(const Network& network, const Fit& fit) : network_(network), model_(fit.model) {
    cavities_.resize(network.variables.size());
    parallel_each(cavities_.size(), [&](std::size_t at) {
      for (std::uint32_t kind = 0; kind < kind_count; ++kind) {
        const ByBlocks& edge = model_.edge_weights[reverse_kind(kind)];
        cavities_[at][kind] = std::clamp(
            logistic(fit.log_odds[at] - std::log(edge[1][1] / edge[0][1])), 1e-15, 1 - 1e-15);
      }
    });
  }

  double of(const GraphStorage& graph, NodeId hub) const {
    const std::size_t variables = network_.variables.size();
    const std::size_t own_class = network_.variable_of[hub] - variables;
    const auto [as_fringe, as_core] = model_.log_node_weights[own_class];
    LogProduct odds{as_core - as_fringe};
    for (auto arc = graph.offsets[hub]; arc < graph.offsets[hub + 1]; ++arc) {
      const std::uint64_t ahead = std::min<std::uint64_t>(arc + 16, graph.neighbors.size() - 1);
      __builtin_prefetch(&network_.variable_of[graph.neighbors[ahead]]);
      const std::uint32_t kind = network_.kind_of(graph, arc);
      const std::uint32_t variable = network_.variable_of[graph.neighbors[arc]];
      const ByBlocks weights =
          variable >= variables
              ? model_.arc_weights(kind, own_class, variable - variables, 1)
              : model_.arc_weights(kind, own_class, network_.variables[variable].degree_class,
                                   cavities_[variable][kind]);
      odds.multiply((weights[1][0] + weights[1][1]) / (weights[0][0] + weights[0][1]));
    }
    return odds.log();
  }

 private:
  const Network& network_;
  const Model& model_;
  /// A variable's probability of being core without its edge from a hub, by the kind of that edge.
  std::vector<std::array<double, kind_count>> cavities_;
};

}  // namespace

Buffer<double> log_odds_of_nodes(const Graph& graph, const Network& network, const Fit& fit,
                                 const Fit& generous, bool is_one_way) {
  const std::vector<double> of_variables = with_hidden_members(network, fit, generous, is_one_way);
  const HubOdds hubs(network, fit);
  Buffer<double> log_odds(graph.node_count());
  const auto set = [&](NodeId node) {
    const std::uint32_t variable = network.variable_of[node];
    log_odds[node] =
        variable < of_variables.size() ? of_variables[variable] : hubs.of(storage_of(graph), node);
  };
  parallel_each(graph.node_count(), set, 2048);
  return log_odds;
}

// The best threshold on the probability is half of the expected F1 score that it gives (Lipton,
// Elkan and Naryanaswamy, 2014). Iterating that equation converges to it with no sorting.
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

// The factor is found by bisection. For speed, that runs on a histogram of the negative log-odds,
// whose bins widen with the distance from 0.
void temper_to_size(std::span<double> log_odds, std::span<const Known> known, double size) {
  constexpr std::size_t bin_count = 2048;
  const auto is_open = [&](std::size_t node) {
    return log_odds[node] < 0 && known[node] == Known::nothing;
  };
  std::vector<std::pair<double, double>> bins(bin_count);  // the nodes, and their summed log-odds
  for (std::size_t node = 0; node < log_odds.size(); ++node) {
    if (!is_open(node)) {
      size -= logistic(log_odds[node]);
      continue;
    }
    auto& [nodes, sum] =
        bins[static_cast<std::size_t>(std::min(64 * std::sqrt(-log_odds[node]), bin_count - 1.0))];
    ++nodes;
    sum += log_odds[node];
  }
  double low = 1e-3;
  double high = tuned::most_sharpening;
  while (high > 1.0001 * low) {
    const double factor = std::sqrt(low * high);
    double members = 0;
    for (const auto& [nodes, sum] : bins)
      members += nodes > 0 ? nodes * logistic(factor * sum / nodes) : 0;
    (members > size ? low : high) = factor;
  }
  parallel_each(log_odds.size(),
                [&](std::size_t node) { log_odds[node] *= is_open(node) ? high : 1; });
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
