// The members of `Tuning` that can be switched off, for `scripts/posterior-suite DIR corrections`.
// The others are thresholds, which have an effect at any value.
#pragma once

#include <array>
#include <limits>
#include <string_view>

#include "tuning/tuning.hpp"

namespace umvc {

struct Correction {
  static constexpr double no_limit = std::numeric_limits<double>::infinity();

  std::string_view name;
  double Tuning::*member;
  double off;  ///< The value at which it has no effect.
};

inline constexpr std::array corrections{
    Correction{"stray_cost", &Tuning::stray_cost, 0},
    Correction{"dense_stray_cost", &Tuning::dense_stray_cost, 0},
    Correction{"one_way_pseudo_share", &Tuning::one_way_pseudo_share, 0},
    Correction{"most_second_start_ratio", &Tuning::most_second_start_ratio, Correction::no_limit},
    Correction{"most_inverted_ratio", &Tuning::most_inverted_ratio, 0},
    Correction{"busy_core_reward", &Tuning::busy_core_reward, 0},
    Correction{"most_coin_flip_deviations", &Tuning::most_coin_flip_deviations,
               -Correction::no_limit},
    Correction{"missed_source_margin", &Tuning::missed_source_margin, Correction::no_limit},
    Correction{"hidden_weight", &Tuning::hidden_weight, 0},
    Correction{"variance_reach", &Tuning::variance_reach, 0},
    Correction{"hub_reach", &Tuning::hub_reach, 0},
    Correction{"cover_reach", &Tuning::cover_reach, 0},
    Correction{"least_member_touch", &Tuning::least_member_touch, 0},
    Correction{"sent_weight", &Tuning::sent_weight, 1},
    Correction{"two_way_weight", &Tuning::two_way_weight, 0},
    Correction{"silent_person_odds", &Tuning::silent_person_odds, 1},
    Correction{"silent_address_odds", &Tuning::silent_address_odds, 1},
    Correction{"role_odds", &Tuning::role_odds, 1},
    Correction{"machine_odds", &Tuning::machine_odds, 1},
    Correction{"least_owner_score", &Tuning::least_owner_score, 0},
};

}  // namespace umvc
