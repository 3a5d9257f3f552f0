// Parallel loops. They nest, and they rethrow the first exception of any worker.
#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <exception>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include "base/thread_pool.hpp"
#include "umvc/control.hpp"

namespace umvc {

/// Objects that different threads write must lie this far apart, or each write stalls the others.
constexpr std::size_t apart_in_cache = 128;

/// Keeps the first exception of any worker. After it, no more work starts.
class FirstFailure {
 public:
  template <class Action>
  void guard(const Action& action) {
    try {
      if (!has_failed_) action();
    } catch (...) {
      if (!has_failed_.exchange(true)) failure_ = std::current_exception();
    }
  }
  bool has_failed() const { return has_failed_; }
  void rethrow() const {
    if (failure_) std::rethrow_exception(failure_);
  }

 private:
  std::atomic<bool> has_failed_ = false;
  std::exception_ptr failure_;
};

/// Hands out the numbers below a count, each to one worker.
class WorkQueue {
 public:
  explicit WorkQueue(std::size_t count) : count_(count) {}

  std::optional<std::size_t> next() {
    const std::size_t index = next_.fetch_add(1, std::memory_order_relaxed);
    return index < count_ ? std::optional(index) : std::nullopt;
  }
  void close() { next_.store(count_, std::memory_order_relaxed); }
  bool is_empty() const { return next_.load(std::memory_order_relaxed) >= count_; }

 private:
  std::size_t count_;
  std::atomic<std::size_t> next_{0};
};

/// Shares `count` items among workers. Each worker sets up its scratch space, then drains the
/// queue.
void share_work(std::size_t count, const std::function<void(WorkQueue&)>& worker);

/// Calls `body(index)` for each index below `count`. Meant for coarse items.
template <class Body>
void parallel_for(std::size_t count, const Body& body) {
  share_work(count, [&](WorkQueue& queue) {
    while (const auto index = queue.next()) body(*index);
  });
}

/// Calls `body(index)` for each index below `count`, in runs of `grain`. Meant for cheap items.
template <class Index, class Body>
void parallel_each(Index count, const Body& body, std::size_t grain = 16384) {
  parallel_for((count + grain - 1) / grain, [&](std::size_t run) {
    const auto end = static_cast<Index>(std::min<std::size_t>(count, (run + 1) * grain));
    for (auto index = static_cast<Index>(run * grain); index < end; ++index) body(index);
  });
}

/// Calls `add(index, sum)` for each index below `count`, and adds up the runs' sums in order, so
/// that the rounding does not depend on the threads.
template <class Sum, class Index, class Add>
Sum parallel_sum(Index count, const Add& add, std::size_t grain = 4096) {
  std::vector<Sum> sums((count + grain - 1) / grain);
  parallel_for(sums.size(), [&](std::size_t run) {
    Sum sum{};
    const auto end = static_cast<Index>(std::min<std::size_t>(count, (run + 1) * grain));
    for (auto index = static_cast<Index>(run * grain); index < end; ++index) add(index, sum);
    sums[run] = std::move(sum);
  });
  Sum total{};
  for (const Sum& sum : sums) total += sum;
  return total;
}

/// Runs `produce(job)` serially until it returns false, `work(job)` in parallel, and `consume(job)`
/// serially in the order of production. Jobs are reused, so that their buffers stay warm.
template <class Job, class Produce, class Work, class Consume>
void run_pipeline(const Produce& produce, const Work& work, const Consume& consume) {
  struct alignas(apart_in_cache) Slot {
    Job job;
  };
  std::vector<Slot> jobs(2 * thread_count());
  FirstFailure failure;
  run_stages(
      jobs.size(),
      [&](std::size_t slot) {
        bool has_job = false;
        failure.guard([&] { has_job = produce(jobs[slot].job); });
        return has_job;
      },
      [&](std::size_t slot) { failure.guard([&] { work(jobs[slot].job); }); },
      [&](std::size_t slot) { failure.guard([&] { consume(jobs[slot].job); }); });
  failure.rethrow();
}

}  // namespace umvc
