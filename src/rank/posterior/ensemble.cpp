#include "rank/posterior/ensemble.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/parallel.hpp"
#include "rank/arcs.hpp"
#include "rank/posterior/constants.hpp"
#include "rank/posterior/degree_model.hpp"

namespace umvc::posterior {
namespace {

/// Fits free histograms with no stray edges and with each kind of them, and keeps the best.
std::pair<Model, Fit> choose_strays(const Layout& layout, std::span<const float> start,
                                    std::optional<double> core_size, ProgressMeter& meter) {
  const std::array models{Model{.stray_edges = 0, .core_size = core_size},
                          Model{.strays = Strays::by_degree, .core_size = core_size},
                          Model{.strays = Strays::by_node, .core_size = core_size}};
  std::array<Fit, models.size()> fits;
  parallel_for(models.size(),
               [&](std::size_t at) { fits[at] = fit_model(layout, models[at], start, meter); });
  std::size_t best = 0;
  double best_score = fits[0].log_likelihood;
  for (std::size_t at = 1; at < fits.size(); ++at) {
    const double score =
        fits[at].log_likelihood - cost_of_any_stray - cost_per_stray * fits[at].stray_edges;
    const bool is_nearly_cover =
        fits[at].stray_edges < std::max(most_stray_share * layout.kinds.edge_count, 1.5);
    if (is_nearly_cover && score > best_score) std::tie(best, best_score) = std::pair(at, score);
  }
  Model chosen = models[best];
  chosen.stray_edges = best == 0 ? 0 : fits[best].stray_edges;
  return {chosen, std::move(fits[best])};
}

/// Logs of the chances of being core and of being fringe. Both are kept, since a hub's chance of
/// being fringe is far too small to get by subtraction, and it orders the top of the ranking.
struct LogChances {
  double core;
  double fringe;
};

void add_doubt(const Layout& layout, double weight, std::vector<LogChances>& chances) {
  std::vector<std::size_t> bins;
  for (const Kind& kind : layout.kinds.list) bins.push_back(degree_bin(kind.degree));
  std::vector<double> core(bins.front() + 1, 0.5);
  std::vector<double> nodes(bins.front() + 1, 1);
  for (std::size_t at = 0; at < chances.size(); ++at) {
    const Place& place = layout.places[at];
    core[bins[place.kind]] += std::exp(chances[at].core) * place.count;
    nodes[bins[place.kind]] += place.count;
  }
  parallel_each(chances.size(), [&](std::size_t at) {
    const std::size_t bin = bins[layout.places[at].kind];
    const double doubt = weight * core[bin] / nodes[bin];
    chances[at] = {log_sum(chances[at].core, chances[at].fringe + std::log(doubt)),
                   chances[at].fringe + std::log1p(-doubt)};
  });
}

}  // namespace

Ensemble fit_ensemble(const Layout& layout, std::span<const float> start,
                      std::optional<double> core_size, const Control& control) {
  ProgressMeter meter(control, "fitting", (3 + degree_biases.size()) * most_rounds);
  std::pair<Model, Fit> free = choose_strays(layout, start, core_size, meter);
  Ensemble ensemble{std::vector<Fit>(1 + degree_biases.size()), {}, free.first.stray_edges > 0};
  std::vector<float> next_start(start.begin(), start.end());
  if (ensemble.has_strays)
    std::ranges::transform(free.second.log_odds, next_start.begin(),
                           [](float odds) { return static_cast<float>(logistic(odds)); });
  ensemble.fits[0] = std::move(free.second);
  parallel_for(degree_biases.size(), [&](std::size_t at) {
    Model model = free.first;
    model.degree_bias = degree_biases[at];
    ensemble.fits[at + 1] = fit_model(layout, model, next_start, meter);
  });
  for (const Fit& fit : ensemble.fits) {
    const double shortfall = std::max(ensemble.fits[0].log_likelihood - fit.log_likelihood, 0.0);
    const double weight = std::exp(-shortfall / (temperature_per_node * layout.kinds.node_count));
    ensemble.weights.push_back(weight >= least_relative_weight ? weight : 0);
  }
  ensemble.weights[1] *= unbiased_weight;
  const double total = std::accumulate(ensemble.weights.begin(), ensemble.weights.end(), 0.0);
  for (double& weight : ensemble.weights) weight /= total;
  return ensemble;
}

std::vector<double> average_fits(const Layout& layout, const Ensemble& ensemble, const Vote& vote,
                                 double doubt) {
  std::vector<double> log_weights;
  for (const double weight : ensemble.weights)
    log_weights.push_back(std::log(weight * (1 - vote.weight)));
  std::vector<LogChances> chances(layout.places.size());
  parallel_each(chances.size(), [&](std::size_t place) {
    LogChances sum{std::log(vote.weight * vote.chances[place]),
                   std::log(vote.weight * (1 - vote.chances[place]))};
    for (std::size_t at = 0; at < log_weights.size(); ++at) {
      if (ensemble.weights[at] == 0) continue;
      const double odds = ensemble.fits[at].log_odds[place];
      const double log_fringe = log_weights[at] - log_sum(0, odds);
      sum = {log_sum(sum.core, log_fringe + odds), log_sum(sum.fringe, log_fringe)};
    }
    chances[place] = sum;
  });
  add_doubt(layout, doubt, chances);
  std::vector<double> log_odds(chances.size());
  for (std::size_t at = 0; at < chances.size(); ++at) {
    const Known known = layout.kind_of(layout.places[at]).known;
    log_odds[at] = known == Known::nothing
                       ? std::min(chances[at].core - chances[at].fringe, certainty / 100)
                   : known == Known::core ? certainty
                                          : -certainty;
  }
  return log_odds;
}

double expected_size(const Layout& layout, std::span<const double> log_odds) {
  return parallel_sum<double>(log_odds.size(), [&](std::size_t at, double& sum) {
    sum += logistic(log_odds[at]) * layout.places[at].count;
  });
}

void shift_to_size(const Layout& layout, std::vector<double>& log_odds, double core_size) {
  const std::vector<double> unshifted = log_odds;
  // Bisection on a scale that is fine near zero and reaches any hub's log-odds.
  double low = -15;
  double high = 15;
  for (int step = 0; step < 40; ++step) {
    const double shift = std::sinh((low + high) / 2);
    std::ranges::transform(unshifted, log_odds.begin(), [&](double odds) {
      return std::abs(odds) < certainty ? odds + shift : odds;
    });
    const double size = expected_size(layout, log_odds);
    if (std::abs(size - core_size) < 1e-3) return;
    (size > core_size ? high : low) = (low + high) / 2;
  }
}

double disagreement(const Layout& layout, const Ensemble& ensemble) {
  const Fit& first = ensemble.fits[0];
  double worst = 0;
  for (std::size_t at = 1; at < ensemble.fits.size(); ++at) {
    if (ensemble.weights[at] < ensemble.weights[0] / 2) continue;
    const Fit& other = ensemble.fits[at];
    const auto difference =
        parallel_sum<double>(first.log_odds.size(), [&](std::size_t place, double& sum) {
          sum += std::abs(logistic(first.log_odds[place]) - logistic(other.log_odds[place])) *
                 layout.places[place].count;
        });
    worst = std::max(worst, difference / (first.core_size + other.core_size + 1));
  }
  return worst;
}

}  // namespace umvc::posterior
