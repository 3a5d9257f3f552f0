#pragma once

#include <optional>
#include <span>
#include <vector>

#include "base/progress.hpp"
#include "rank/posterior/layout.hpp"

namespace umvc::posterior {

/// Where edges between fringe nodes land.
enum class Strays {
  by_degree,  ///< Like any other edge, as when a few unwatched conversations are copied in.
  by_node,    ///< On any fringe node alike, as when a source is merged in.
};

struct Model {
  /// If set, core and fringe come from one population of degrees, with this bias towards watching
  /// hubs. Otherwise each has a histogram of its own.
  std::optional<double> degree_bias{};
  Strays strays = Strays::by_degree;
  std::optional<double> stray_edges{};  ///< Learnt, if not set.
  std::optional<double> core_size{};
};

struct Fit {
  std::vector<float> log_odds;  ///< For each place of the layout.
  double log_likelihood = 0;    ///< Up to a constant of the graph.
  double core_size = 0;
  double stray_edges = 0;
  double inner_share = 0;  ///< Of the core's edge ends, those whose other end is core too.
};

/// Log-odds that no evidence outweighs, for a node that is known.
constexpr double certainty = 1e8;

/// For each node that is core beyond doubt, its log-odds, and 0 for the others. `start` has a
/// probability for each node; only one with 1 can be settled, and only if `may_settle` allows it.
Buffer<float> settle_hubs(const Graph& graph, const Kinds& kinds, std::span<const float> start,
                          const std::function<bool(NodeId)>& may_settle);

/// Fits the model by expectation-maximisation, from a probability for each place.
Fit fit_model(const Layout& layout, const Model& model, std::span<const float> start,
              ProgressMeter& meter);

}  // namespace umvc::posterior
