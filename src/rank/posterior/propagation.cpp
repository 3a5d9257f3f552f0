#include "rank/posterior/propagation.hpp"

#include <algorithm>
#include <cmath>

#include "rank/arcs.hpp"

namespace umvc::posterior {
namespace {

// So many factors multiply without underflow.
constexpr NodeId product_length = 16;

/// Every factor stays above zero, so that facts which no cover satisfies still have a best fit.
double leak_of(const Weights& weights) { return std::max(weights.leak, 1e-6); }

double bounded_exp(double x) { return std::exp(std::clamp(x, -200.0, 200.0)); }

}  // namespace

Propagation::Propagation(const Layout& layout, std::span<const float> start,
                         std::span<const Weights> field)
    : layout_(layout), incoming_(layout.reverse.size()) {
  for (std::size_t at = 0; at < layout.places.size(); ++at) {
    const Place& place = layout.places[at];
    const Message message{start[at],
                          static_cast<float>((1 - start[at]) * leak_of(field[place.kind]))};
    for (std::size_t arc = place.first_arc; arc < place.end_arc; ++arc)
      incoming_[layout.reverse[arc]] = message;
  }
}

double Propagation::log_fringe_weight(const Place& place, double leak) const {
  double sum = 0;
  for (std::size_t first = place.first_arc; first < place.end_arc; first += product_length) {
    double product = 1;
    for (std::size_t arc = first;
         arc < std::min<std::size_t>(place.end_arc, first + product_length); ++arc)
      product *= incoming_[arc].fringe_factor(leak);
    sum += std::log(product);
  }
  return sum;
}

Expectation Propagation::sweep(std::span<const Weights> field) {
  Expectation expected{std::vector<double>(field.size())};
  std::vector<double> priors_against(field.size());
  std::ranges::transform(field, priors_against.begin(),
                         [](const Weights& own) { return bounded_exp(-own.log_odds); });
  Message* const incoming = incoming_.data();
  const std::uint32_t* const reverse = layout_.reverse.data();
  for (const Place& place : layout_.places) {
    const double leak = leak_of(field[place.kind]);
    // The odds against the node being core. Most nodes have few edges, and need no logarithm.
    double against = priors_against[place.kind];
    if (place.settled_odds > 0) {
      against = 0;
    } else if (place.end_arc - place.first_arc <= product_length &&
               std::abs(field[place.kind].log_odds) < 200) {
      for (std::size_t arc = place.first_arc; arc < place.end_arc; ++arc)
        against *= incoming[arc].fringe_factor(leak);
    } else {
      against = bounded_exp(log_fringe_weight(place, leak) - field[place.kind].log_odds);
    }
    const double belief = 1 / (1 + against);
    double strays = 0;
    for (std::size_t arc = place.first_arc; arc < place.end_arc; ++arc) {
      const double factor = incoming[arc].fringe_factor(leak);
      const double inverse = 1 / (factor * (factor + against));  // one division serves for two
      const double as_core = factor * factor * inverse;
      // The floors keep the floats from becoming denormal, which is slow.
      incoming[reverse[arc]] = {
          static_cast<float>(std::max(as_core, 1e-30)),
          static_cast<float>(std::max(against * factor * inverse * leak, 1e-30))};
      strays += incoming[arc].leaking * (factor + against) * inverse;
    }
    expected.core[place.kind] += belief * place.count;
    expected.variance += belief * (1 - belief) * place.count;
    expected.stray_edges += (1 - belief) * leak * strays / 2;
  }
  return expected;
}

std::vector<float> Propagation::log_odds(std::span<const Weights> field) const {
  std::vector<float> result(layout_.places.size());
  std::ranges::transform(layout_.places, result.begin(), [&](const Place& place) {
    const Weights& own = field[place.kind];
    return place.settled_odds > 0
               ? place.settled_odds
               : static_cast<float>(own.log_odds - log_fringe_weight(place, leak_of(own)));
  });
  return result;
}

double Propagation::log_total_weight(std::span<const Weights> field) const {
  double total = 0;
  for (const Place& place : layout_.places) {
    const double as_core = field[place.kind].log_odds;
    total += place.count *
             (place.settled_odds > 0
                  ? as_core
                  : log_sum(as_core, log_fringe_weight(place, leak_of(field[place.kind]))));
  }
  for (std::size_t arc = 0; arc < incoming_.size(); ++arc) {
    if (layout_.reverse[arc] < arc) continue;
    const Message own = incoming_[layout_.reverse[arc]];
    const Message other = incoming_[arc];
    total -=
        std::log(own.core + (1.0 - own.core) * other.core + double{own.leaking} * other.leaking);
  }
  return total;
}

}  // namespace umvc::posterior
