// Sweeps of belief propagation, in turn with updates of the parameters.
//
// A message is the factor by which one edge multiplies a variable's odds of being core. A sweep
// takes the variables in order. Each has by then been sent the messages of all its earlier
// neighbours, and it computes those of its later neighbours from their odds in the sweep before.
// The trick is that a neighbour's odds without this edge are its odds divided by the message that
// the edge last sent it. So one number for each edge is enough, and it is read in order.
#include "rank/posterior/fit.hpp"

#include "rank/arcs.hpp"

namespace umvc::posterior {
namespace {

/// Odds stay within this factor of 1, so that their products do not overflow.
constexpr double most_odds = 1e80;
/// No start is certain, so that the fit can still move any node.
constexpr double least_start = 0.001;
constexpr double most_start = 0.99;
/// The share of strays that is assumed at first. A start that is a vertex cover has none, and the
/// multiplicative updates could never raise a rate of 0.
constexpr double first_stray_share = 0.02;
/// The parameters are fitted to the start this many times before the first sweep.
constexpr int first_updates = 7;
/// A fit has converged when a sweep moves the probabilities by less than this share of their sum,
/// and the strays by less than this share of the members and strays.
constexpr double tolerance = 1e-3;
constexpr unsigned least_rounds = 5;

class Fitter {
 public:
  Fitter(const Network& network, std::span<const float> start, const Tuning& tuning)
      : network_(network),
        fit_{Model(network, tuning)},
        states_(start.size()),
        messages_(network.links.size(), 1),
        terms_(static_cast<std::size_t>(network.classes.back().degree)) {
    for (std::size_t at = 0; at < start.size(); ++at) {
      const Known known = network.variables[at].known;
      double given = start[at];
      if (known != Known::nothing) given = known == Known::core ? 1 : 0;
      const double chance = std::lerp(least_start, most_start, given);
      states_[at] = {{}, chance / (1 - chance), chance};
    }
    count_start();
  }

  Fit run(ProgressMeter& meter) {
    for (int step = 0; step < first_updates; ++step) fit_.model.update(network_, fit_.counts);
    unsigned rounds = 0;
    for (bool is_steady = false; rounds < most_rounds && !is_steady; meter.advance()) {
      fit_.model.update(network_, fit_.counts);
      const double strays = fit_.counts.strays();
      const double change = sweep<false>();
      const double size = fit_.counts.core_size();
      is_steady = ++rounds >= least_rounds && change < tolerance * size &&
                  std::abs(fit_.counts.strays() - strays) < tolerance * (size + strays);
    }
    fit_.log_odds.resize(states_.size());
    sweep<true>();
    fit_.log_likelihood = likelihood_.log();
    meter.advance(most_rounds - rounds);
    return std::move(fit_);
  }

 private:
  struct State {
    LogProduct incoming;  ///< The messages that earlier variables have sent in this sweep.
    double odds;
    double chance;
  };

  struct LinkTerms {
    double far;    ///< The far end's odds without this edge.
    double stray;  ///< The edge's weight if both ends are fringe.
    /// 1 over the edge's weight, summed over the far end's blocks, for each block of this end.
    double per_fringe;
    double per_core;
  };

  void count_start() {
    ExpectedCounts& counts = fit_.counts = ExpectedCounts(network_);
    for (std::size_t at = 0; at < states_.size(); ++at) {
      const Variable& variable = network_.variables[at];
      const double members = variable.count * states_[at].chance;
      const double outsiders = variable.count - members;
      counts.members[variable.degree_class] += members;
      counts.stray_ends[variable.degree_class] +=
          first_stray_share * outsiders * network_.class_of(at).degree;
      for (const Link& link : network_.links_of(at)) {
        const double far = states_[link.far_variable].chance;
        counts.add_edges(
            variable, link,
            {{{outsiders * (1 - far), outsiders * far}, {members * (1 - far), members * far}}});
      }
    }
    for (ByBlocks& edges : counts.edges)
      edges[0][0] += first_stray_share * (edges[0][1] + edges[1][0]) / 2;
  }

  /// One round of belief propagation, which also renews the expected counts. Returns the total
  /// change in the nodes' probabilities. The last one also gives the log-odds and the likelihood.
  template <bool is_last>
  double sweep() {
    fit_.counts = ExpectedCounts(network_);
    double change = 0;
    for (std::size_t at = 0; at < states_.size(); ++at) {
      const Variable variable = network_.variables[at];
      State& state = states_[at];
      const LogProduct odds = receive(at, variable);
      state.odds = std::clamp(odds.value(), 1 / most_odds, most_odds);
      if (variable.known != Known::nothing)
        state.odds = variable.known == Known::core ? most_odds : 1 / most_odds;
      const double against = 1 / (1 + state.odds);
      const double before = std::exchange(state.chance, state.odds * against);
      change += variable.count * std::abs(state.chance - before);
      fit_.counts.members[variable.degree_class] += variable.count * state.chance;
      if constexpr (is_last) finish(at, odds.log());
      send<is_last>(at, variable, variable.count * against, variable.count * state.chance);
    }
    return change;
  }

  /// A variable's odds, from its prior and all its messages. It leaves its links' terms for `send`.
  [[gnu::always_inline]] LogProduct receive(std::size_t at, const Variable& variable) {
    const Model& model = fit_.model;
    LogProduct odds = std::exchange(states_[at].incoming, {});
    odds.multiply(model.prior_odds[variable.degree_class]);
    const std::span<const Link> links = network_.links_of(at);
    const double* const messages = messages_.data() + network_.first_links[at];
    const double stray_odds = model.stray_odds[variable.degree_class];
    for (std::size_t next = 0; next < links.size(); ++next) {
      const Link link = links[next];
      const ByBlocks& weights = model.edge_weights[link.kind];
      const double far = states_[link.far_variable].odds / messages[next];
      const double stray = weights[0][0] * stray_odds * model.stray_odds[link.far_class];
      const double as_fringe = stray + weights[0][1] * far;
      const double as_core = weights[1][0] + weights[1][1] * far;
      const double inverse = 1 / (as_fringe * as_core);
      terms_[next] = {far, stray, as_core * inverse, as_fringe * inverse};
      odds.multiply(as_core * as_core * inverse);
    }
    return odds;
  }

  /// Sends a variable's messages to its later neighbours, and counts those edges. The last two
  /// arguments are the expected numbers of its nodes in each block.
  template <bool is_last>
  [[gnu::always_inline]] void send(std::size_t at, const Variable& variable, double outsiders,
                                   double members) {
    const std::span<const Link> links = network_.links_of(at);
    double* const messages = messages_.data() + network_.first_links[at];
    for (std::size_t next = 0; next < links.size(); ++next) {
      const Link link = links[next];
      const auto [far, stray, per_fringe, per_core] = terms_[next];
      const ByBlocks& weights = fit_.model.edge_weights[link.kind];
      // These two are in the ratio of this variable's odds without the edge.
      const double fringe = outsiders * per_fringe;
      const double core = members * per_core;
      const std::array far_in_fringe{fringe * stray, core * weights[1][0]};
      const std::array far_in_core{fringe * weights[0][1], core * weights[1][1]};
      const double message =
          (far_in_core[0] + far_in_core[1]) / (far_in_fringe[0] + far_in_fringe[1]);
      fit_.counts.add_edges(
          variable, link,
          {{{far_in_fringe[0], far_in_core[0] * far}, {far_in_fringe[1], far_in_core[1] * far}}});
      messages[next] = message;
      states_[link.far_variable].incoming.multiply(message, variable.count);
      if constexpr (is_last)
        likelihood_.multiply(1 / (per_fringe * (1 + far * message)), variable.count);
    }
  }

  /// Keeps a variable's log-odds, and adds its term of the Bethe likelihood. `send` adds the terms
  /// of its edges.
  void finish(std::size_t at, double log_odds) {
    const Variable& variable = network_.variables[at];
    const double odds = states_[at].odds;
    const double as_fringe = fit_.model.log_node_weights[variable.degree_class][0];
    likelihood_.logs += variable.count * (as_fringe + (odds > 1 ? log_odds : 0));
    likelihood_.multiply(1 + std::min(odds, 1 / odds), variable.count);
    fit_.log_odds[at] = variable.known == Known::nothing ? log_odds : std::log(odds);
  }

  const Network& network_;
  Fit fit_;
  Buffer<State> states_;
  Buffer<double> messages_;  ///< For each link, the last one that its far end was sent.
  Buffer<LinkTerms> terms_;  ///< For each link of one variable.
  LogProduct likelihood_;
};

}  // namespace

Fit fit_model(const Network& network, std::span<const float> start, const Tuning& tuning,
              ProgressMeter& meter) {
  return Fitter(network, start, tuning).run(meter);
}

}  // namespace umvc::posterior
