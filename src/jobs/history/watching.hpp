// A hidden Markov model of when each member was watched (docs/history.md).
//
// A record with an outsider exists only while the member is watched, and one with another member
// whenever either of the two is. So the days on which a member is seen only through members who are
// themselves watched speak against the watching. A long silence does too, but weakly.
#pragma once

#include <cstdint>
#include <vector>

#include "umvc/control.hpp"

namespace umvc {

/// A day on which one member has records. In a short log, a "day" is a smaller step.
struct ActiveDay {
  std::uint32_t day = 0;
  std::uint32_t own = 0;            ///< Its distinct dealings with no other member.
  std::uint32_t shared = 0;         ///< Those with other members.
  std::uint32_t witnesses_end = 0;  ///< Where its entries in `Activity::witnesses` end.
  float watched = 1;                ///< The chance that the member was watched on this day,
  float watched_after = 1;          ///< and all the time until its next active day.
};

/// Another member who takes part in a shared dealing.
struct Witness {
  std::uint32_t member;
  std::uint32_t place : 31;   ///< Of the same day among that member's days.
  std::uint32_t is_last : 1;  ///< Of this dealing's witnesses.
};

struct Activity {
  std::vector<ActiveDay> days;  ///< In ascending order.
  std::vector<Witness> witnesses;
};

/// Sets the two chances of each day. The result does not depend on the threads.
void infer_watching(std::vector<Activity>& members, const Control& control);

/// The decision for each of a member's days and for the gap after it, in turn.
std::vector<bool> watched_steps(const std::vector<ActiveDay>& days);

}  // namespace umvc
