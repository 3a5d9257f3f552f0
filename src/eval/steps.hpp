// `steps_every` and `steps_by_quantile`, for timelines of pairs and of messages.
#pragma once

#include <algorithm>
#include <vector>

#include "umvc/error.hpp"
#include "umvc/eval/evaluate.hpp"

namespace umvc {

constexpr std::size_t most_steps = 1'000'000;

template <class SomeTimeline>
std::vector<Step> interval_steps(const SomeTimeline& timeline, double interval) {
  if (!(interval > 0) || (timeline.end() - timeline.start()) / interval > most_steps) {
    throw InputError(
        "the times span more than a million intervals\nchoose a longer one, or check the unit of "
        "the times");
  }
  const auto events = timeline.events();
  std::vector<Step> steps;
  for (double opening = timeline.start(); opening <= timeline.end();) {
    const std::size_t number = steps.size() + 1;
    const double limit = timeline.start() + static_cast<double>(number) * interval;
    if (limit <= opening) throw InputError("the interval is shorter than the times can tell apart");
    // A row at the limit opens the next interval, so the step then ends a second before it.
    double time = std::min(limit, timeline.end());
    const auto next =
        std::ranges::lower_bound(events, limit, {}, [](const auto& event) { return event.time; });
    if (next != events.end() && next->time == limit) {
      time = std::max({limit - 1, opening, next == events.begin() ? opening : (next - 1)->time});
    }
    steps.push_back({number, time});
    opening = limit;
  }
  return steps;
}

template <class SomeTimeline>
std::vector<Step> quantile_steps(const SomeTimeline& timeline, std::size_t count) {
  if (count == 0 || count > most_steps)
    throw UsageError("the number of steps must be from 1 to a million");
  std::vector<Step> steps;
  for (std::size_t number = 1; number <= count; ++number) {
    steps.push_back(
        {number, timeline.quantile(static_cast<double>(number) / static_cast<double>(count))});
  }
  return steps;
}

}  // namespace umvc
