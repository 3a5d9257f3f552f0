#include "jobs/history/plausible_times.hpp"

#include <algorithm>
#include <vector>

#include "graph/message_storage.hpp"
#include "jobs/history/records.hpp"

namespace umvc {
namespace {

constexpr double seconds_a_year = 31556952;

/// Times with no gap of ten years between them.
struct Era {
  TimeSpan span;
  std::uint64_t distinct_times = 0;
  std::uint64_t records = 0;

  /// From the year 1000 to 2200.
  bool is_historic() const {
    return span.end > -970 * seconds_a_year && span.start < 230 * seconds_a_year;
  }
};

template <class Events>
std::vector<Era> eras_of(const Events& events) {
  std::vector<Era> eras;
  for (const auto& event : events) {
    if (eras.empty() || event.time - eras.back().span.end > 10 * seconds_a_year)
      eras.push_back({{event.time, event.time}, 1});
    Era& era = eras.back();
    era.distinct_times += std::exchange(era.span.end, event.time) < event.time ? 1U : 0U;
    ++era.records;
  }
  return eras;
}

}  // namespace

PlausibleTimes plausible_times(const Input& input) {
  const Timeline* const pairs = timeline_of_pairs(input);
  const std::vector<Era> eras = pairs != nullptr ? eras_of(pairs->events())
                                                 : eras_of(input.message_timeline.value().events());
  // A placeholder may fill many rows, but it is one time.
  const auto main = std::ranges::max_element(
      eras, {}, [](const Era& era) { return std::pair(era.distinct_times, era.is_historic()); });
  PlausibleTimes plausible{main->span};
  if (input.messages) {
    for (const Occurrence& each : storage_of(*input.messages).occurrences)
      plausible.undated_count += each.time == no_time ? each.count : 0;
  }
  // With a clock that is no calendar, a gap of years is an ordinary one.
  std::uint64_t distinct_times = 0;
  for (const Era& era : eras) distinct_times += era.distinct_times;
  if (2 * main->distinct_times < distinct_times)
    return {.span = {eras[0].span.start, eras.back().span.end},
            .undated_count = plausible.undated_count};
  const double reach = 3 * (main->span.end - main->span.start);
  for (const Era& era : eras) {
    const bool is_near =
        era.span.end >= main->span.start - reach && era.span.start <= main->span.end + reach;
    const bool is_large =
        10 * era.distinct_times > distinct_times && era.is_historic() && era.span.end != 0;
    if (is_near || is_large)
      plausible.span = {std::min(plausible.span.start, era.span.start),
                        std::max(plausible.span.end, era.span.end)};
  }
  for (const Era& era : eras) {
    if (era.span.start >= plausible.span.start && era.span.end <= plausible.span.end) continue;
    if (plausible.wrong_count == 0) plausible.wrong_example = era.span.start;
    plausible.wrong_count += era.records;
  }
  return plausible;
}

}  // namespace umvc
