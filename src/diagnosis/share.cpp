#include "diagnosis/share.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

namespace umvc {

// The prior gives a third each to none of the pool, to all of it, and to any share between. The two
// ends are the clear readings of the data, and are why ten answers can settle thousands of nodes.
PoolShare::PoolShare(const PoolEvidence& pool, const Tuning& tuning) {
  constexpr std::size_t steps = 200;
  const auto share_at = [](std::size_t step) { return static_cast<double>(step) / steps; };
  const auto agreeing = static_cast<double>(pool.agreeing);
  const auto disagreeing = static_cast<double>(pool.disagreeing);
  std::array<double, steps + 1> weights{};
  for (std::size_t step = 0; step <= steps; ++step) {
    const double agrees =
        std::lerp(tuning.wrong_answer_share, 1 - tuning.wrong_answer_share, share_at(step));
    weights[step] = agreeing * std::log(agrees) + disagreeing * std::log1p(-agrees) +
                    (step % steps == 0 ? std::log(steps - 1) : 0);
  }
  const double most = std::ranges::max(weights);
  for (double& weight : weights) weight = std::exp(weight - most);
  std::partial_sum(weights.begin(), weights.end(), weights.begin());
  const auto quantile = [&](double level) {
    const auto place = std::ranges::lower_bound(weights, level * weights.back()) - weights.begin();
    return share_at(static_cast<std::size_t>(place));
  };
  low = quantile(0.01);
  median = quantile(0.5);
  high = quantile(tuning.nearly_all);
  is_taken = median > tuning.least_pool_share && agreeing >= tuning.telling_few;
  is_rejected = high <= tuning.minor_share;
  // A share in the middle would take hundreds of answers to pin down, and so many show it roughly.
  constexpr double most_answers = 30;
  is_open = high - quantile(1 - tuning.nearly_all) > tuning.minor_share &&
            agreeing + disagreeing < most_answers;
}

}  // namespace umvc
