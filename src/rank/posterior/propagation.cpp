#include "rank/posterior/propagation.hpp"

#include <algorithm>
#include <cmath>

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
  std::size_t arc = 0;
  for (std::size_t index = 0; index < layout.kinds.size(); ++index) {
    const Kind& kind = layout.kinds[index];
    for (NodeId place = kind.first; place < kind.end; ++place) {
      const Message message{start[place],
                            static_cast<float>((1 - start[place]) * leak_of(field[index]))};
      for (NodeId at = 0; at < kind.degree; ++at) incoming_[layout.reverse[arc++]] = message;
    }
  }
}

double Propagation::log_fringe_weight(std::size_t first_arc, NodeId degree, double leak) const {
  double sum = 0;
  for (NodeId done = 0; done < degree; done += product_length) {
    double product = 1;
    for (NodeId at = done; at < std::min(degree, done + product_length); ++at)
      product *= incoming_[first_arc + at].fringe_factor(leak);
    sum += std::log(product);
  }
  return sum;
}

Expectation Propagation::sweep(std::span<const Weights> field) {
  Expectation expected{std::vector<double>(layout_.kinds.size())};
  Message* const incoming = incoming_.data();
  const std::uint32_t* const reverse = layout_.reverse.data();
  std::size_t first = 0;
  for (std::size_t index = 0; index < layout_.kinds.size(); ++index) {
    const Kind& kind = layout_.kinds[index];
    const double leak = leak_of(field[index]);
    const double prior_against = bounded_exp(-field[index].log_odds);
    const bool is_short = kind.degree <= product_length && kind.known == Known::nothing;
    double core = 0;
    for (NodeId place = kind.first; place < kind.end; ++place, first += kind.degree) {
      // The odds against the node being core. Most nodes have few edges, and need no logarithm.
      double against = prior_against;
      if (is_short) {
        for (std::size_t arc = first; arc < first + kind.degree; ++arc)
          against *= incoming[arc].fringe_factor(leak);
      } else {
        against = bounded_exp(log_fringe_weight(first, kind.degree, leak) - field[index].log_odds);
      }
      const double belief = 1 / (1 + against);
      double strays = 0;
      for (std::size_t arc = first; arc < first + kind.degree; ++arc) {
        const double factor = incoming[arc].fringe_factor(leak);
        const double inverse = 1 / (factor * (factor + against));  // one division serves for two
        const double as_core = factor * factor * inverse;
        // The floors keep the floats from becoming denormal, which is slow.
        incoming[reverse[arc]] = {
            static_cast<float>(std::max(as_core, 1e-30)),
            static_cast<float>(std::max(against * factor * inverse * leak, 1e-30))};
        strays += incoming[arc].leaking * (factor + against) * inverse;
      }
      core += belief;
      expected.variance += belief * (1 - belief);
      expected.stray_edges += (1 - belief) * leak * strays / 2;
    }
    expected.core[index] = core;
  }
  return expected;
}

std::vector<float> Propagation::log_odds(std::span<const Weights> field) const {
  std::vector<float> result(layout_.nodes.size());
  std::size_t first = 0;
  for (std::size_t index = 0; index < layout_.kinds.size(); ++index) {
    const Kind& kind = layout_.kinds[index];
    for (NodeId place = kind.first; place < kind.end; ++place, first += kind.degree) {
      result[place] = static_cast<float>(
          field[index].log_odds - log_fringe_weight(first, kind.degree, leak_of(field[index])));
    }
  }
  return result;
}

double Propagation::log_total_weight(std::span<const Weights> field) const {
  double total = 0;
  std::size_t first = 0;
  for (std::size_t index = 0; index < layout_.kinds.size(); ++index) {
    const Kind& kind = layout_.kinds[index];
    for (NodeId place = kind.first; place < kind.end; ++place, first += kind.degree) {
      const double as_core = field[index].log_odds;
      const double as_fringe = log_fringe_weight(first, kind.degree, leak_of(field[index]));
      total += std::max(as_core, as_fringe) + std::log1p(std::exp(-std::abs(as_core - as_fringe)));
    }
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
