#include "rank/posterior/directions.hpp"

#include <array>
#include <cmath>
#include <numbers>

#include "base/parallel.hpp"

namespace umvc::posterior {
namespace {

/// ln(n!) for a large n. `lgamma` is not safe in threads.
double stirling_series(double n) {
  return (n + 0.5) * std::log(n) - n + std::log(2 * std::numbers::pi) / 2 + 1 / (12 * n);
}

struct Sums {
  double mutual_ends = 0;
  double by_tendency = 0;
  double excess_lean = 0;
  double lean_variance = 0;

  void operator+=(const Sums& other) {
    for (const auto sum :
         {&Sums::mutual_ends, &Sums::by_tendency, &Sums::excess_lean, &Sums::lean_variance})
      this->*sum += other.*sum;
  }
};

}  // namespace

Directions::Directions(const Graph& graph) {
  std::array<double, 256> table{};
  for (std::size_t at = 2; at < table.size(); ++at)
    table[at] = table[at - 1] + std::log(static_cast<double>(at));
  const auto log_factorial = [&](double n) {
    return n < table.size() ? table[static_cast<std::size_t>(n)] : stirling_series(n);
  };
  const auto sums = parallel_sum<Sums>(graph.node_count(), [&](NodeId node, Sums& sum) {
    const double out = count_arcs(graph, node, Direction::out);
    const double in = count_arcs(graph, node, Direction::in);
    const double one_way = out + in;
    // Dividing by the degree gives each node about the same weight.
    const double scale = 1 / std::max(one_way, 1.0);
    sum +=
        {graph.degree(node) - one_way,
         log_factorial(out) + log_factorial(in) - log_factorial(one_way + 1) +
             one_way * std::numbers::ln2 / 2,
         ((out - in) * (out - in) - one_way) * scale, 2 * one_way * (one_way - 1) * scale * scale};
  });
  const auto edges = static_cast<double>(graph.edge_count());
  mutual_share = sums.mutual_ends / 2 / edges;
  lean_deviations = sums.excess_lean / std::sqrt(sums.lean_variance + 1e-9);
  log_likelihood = std::max(sums.by_tendency, -edges * std::numbers::ln2);
}

}  // namespace umvc::posterior
