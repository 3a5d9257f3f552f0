// Zhang, Martin and Newman (arXiv 1409.4813): fit a block model of a core and a periphery by
// expectation-maximisation, with belief propagation as the expectation step. Each node sums over
// its neighbours once and subtracts one term for each message, so a sweep is linear in the edges.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <numeric>

#include "base/progress.hpp"
#include "rank/arcs.hpp"
#include "rank/order.hpp"

namespace umvc {
namespace {

/// The expected counts of core nodes, and of edges between each pair of blocks, from one sweep.
/// Edges are counted from both ends.
struct Expected {
  double core = 0;
  double core_core = 0;
  double mixed = 0;
  double fringe_fringe = 0;
  double change = 0;

  void operator+=(const Expected& other) {
    core += other.core;
    core_core += other.core_core;
    mixed += other.mixed;
    fringe_fringe += other.fringe_fringe;
    change = std::max(change, other.change);
  }
};

class BlockFit {
 public:
  // The initial core is the nodes of highest degree that together hold half of all edge ends.
  explicit BlockFit(const Graph& graph)
      : graph_(graph),
        reverse_(reverse_arcs(graph)),
        beliefs_(graph.node_count()),
        log_odds_(graph.node_count()),
        absent_(graph.node_count()),
        messages_(reverse_.size()),
        next_messages_(reverse_.size()),
        ratios_(reverse_.size()) {
    std::vector<NodeId> degrees(graph.node_count());
    for (NodeId node = 0; node < graph.node_count(); ++node) degrees[node] = graph.degree(node);
    std::ranges::sort(degrees, std::greater());
    std::uint64_t ends = 0;
    const NodeId least = *std::ranges::find_if(
        degrees, [&](NodeId degree) { return (ends += degree) >= graph.edge_count(); });
    for (NodeId node = 0; node < graph.node_count(); ++node) {
      beliefs_[node] = graph.degree(node) >= std::max(least, degrees.back() + 1) ? 0.99 : 0.01;
      std::fill_n(messages_.data() + graph.first_arc(node), graph.degree(node), beliefs_[node]);
    }
    maximize(parallel_sum<Expected>(graph.node_count(),
                                    [&](NodeId node, Expected& sum) { expect(node, sum); }));
  }

  /// Returns the largest change of a belief.
  double sweep() {
    // `absent_[node]` is what the lack of an edge to `node` adds to another node's log-odds.
    const double all_absent =
        parallel_sum<double>(graph_.node_count(), [&](NodeId node, double& sum) {
          sum += absent_[node] =
              std::log((1 - to_core(beliefs_[node])) / (1 - to_fringe(beliefs_[node])));
        });
    const double field = std::log(core_share_ / (1 - core_share_)) + all_absent;
    const auto expected =
        parallel_sum<Expected>(graph_.node_count(), [&](NodeId node, Expected& sum) {
          update(node, field, sum);
          expect(node, sum);
        });
    messages_.swap(next_messages_);
    maximize(expected);
    return expected.change;
  }

  /// The core is the block of higher expected degree.
  std::vector<double> core_log_odds() const {
    std::vector<double> scores = log_odds_;
    if (to_core(core_share_) < to_fringe(core_share_))
      std::ranges::transform(scores, scores.begin(), std::negate());
    return scores;
  }

 private:
  double to_core(double belief) const { return belief * p_core_ + (1 - belief) * p_mixed_; }
  double to_fringe(double belief) const { return belief * p_mixed_ + (1 - belief) * p_fringe_; }

  void update(NodeId node, double field, Expected& sum) {
    constexpr double damping = 0.5;
    const std::uint64_t first = graph_.first_arc(node);
    const auto neighbors = graph_.neighbors(node);
    double total = field - absent_[node];
    for (std::size_t at = 0; at < neighbors.size(); ++at) {
      const double incoming = messages_[reverse_[first + at]];
      ratios_[first + at] = std::log(to_core(incoming) / to_fringe(incoming));
      total += ratios_[first + at] - absent_[neighbors[at]];
    }
    for (std::uint64_t arc = first; arc < first + neighbors.size(); ++arc) {
      next_messages_[arc] = std::lerp(logistic(total - ratios_[arc]), messages_[arc], damping);
    }
    log_odds_[node] = total;
    const double belief = std::lerp(logistic(total), beliefs_[node], damping);
    sum.change = std::max(sum.change, std::abs(belief - beliefs_[node]));
    beliefs_[node] = belief;
  }

  void expect(NodeId node, Expected& sum) const {
    sum.core += beliefs_[node];
    for (std::uint64_t arc = graph_.first_arc(node); arc < graph_.first_arc(node + 1); ++arc) {
      const double own = messages_[arc];
      const double other = messages_[reverse_[arc]];
      const std::array joint{own * other * p_core_,
                             (own * (1 - other) + (1 - own) * other) * p_mixed_,
                             (1 - own) * (1 - other) * p_fringe_};
      const double scale = 1 / (joint[0] + joint[1] + joint[2]);
      sum.core_core += joint[0] * scale;
      sum.mixed += joint[1] * scale;
      sum.fringe_fringe += joint[2] * scale;
    }
  }

  void maximize(const Expected& expected) {
    const double nodes = graph_.node_count();
    const double core = std::clamp(expected.core, 1e-3, nodes - 1e-3);
    // The floor keeps the logarithms finite where a block has no edge, as a true fringe has none.
    const auto chance = [](double edges, double pairs) {
      return std::clamp(edges / pairs, 1e-12, 1 - 1e-6);
    };
    core_share_ = core / nodes;
    p_core_ = chance(expected.core_core, core * core);
    p_mixed_ = chance(expected.mixed, 2 * core * (nodes - core));
    p_fringe_ = chance(expected.fringe_fringe, (nodes - core) * (nodes - core));
  }

  const Graph& graph_;
  Buffer<std::uint64_t> reverse_;
  std::vector<double> beliefs_, log_odds_, absent_;
  Buffer<double> messages_, next_messages_, ratios_;
  double core_share_ = 0.5;
  double p_core_ = 0.5;
  double p_mixed_ = 0.5;
  double p_fringe_ = 0.5;
};

}  // namespace

Ranking rank_belief_propagation(const Graph& graph, const RankOptions& options,
                                const Control& control) {
  constexpr int most_sweeps = 1000;
  constexpr double tolerance = 1e-6;
  if (graph.node_count() == 0) return {};
  BlockFit fit(graph);
  ProgressMeter meter(control, "belief-propagation, at most", most_sweeps);
  double change = 1;
  for (int sweep = 0; sweep < most_sweeps && change > tolerance; ++sweep) {
    change = fit.sweep();
    meter.advance();
  }
  Ranking ranking = rank_by_scores(graph, fit.core_log_odds(), options);
  if (change > tolerance) {
    ranking.warnings.push_back(fmt::format(
        "belief-propagation did not converge in {} sweeps; the scores are those of the last",
        most_sweeps));
  }
  return ranking;
}

}  // namespace umvc
