#include "base/thread_pool.hpp"

#include <tbb/global_control.h>
#include <tbb/parallel_for.h>
#include <tbb/parallel_pipeline.h>
#include <tbb/task_arena.h>

#include <memory>
#include <mutex>
#include <optional>
#include <vector>

#include "base/cores.hpp"
#include "umvc/control.hpp"

#ifdef UMVC_THREAD_SANITIZER
#include <sanitizer/tsan_interface.h>
#endif

namespace umvc {
namespace {

/// Tells the thread sanitizer that what came before a `send` is visible after a later `receive`.
struct Handover {
#ifdef UMVC_THREAD_SANITIZER
  void send() { __tsan_release(this); }
  void receive() { __tsan_acquire(this); }
#else
  void send() {}
  void receive() {}
#endif
};

struct Pool {
  explicit Pool(std::size_t count) : threads(count), arena(static_cast<int>(count)) {
    // The limit holds for the whole process, so it is only ever raised.
    constexpr auto limit = tbb::global_control::max_allowed_parallelism;
    if (count > tbb::global_control::active_value(limit)) raised_limit.emplace(limit, count);
  }

  std::size_t threads;
  std::optional<tbb::global_control> raised_limit;
  tbb::task_arena arena;
};

/// Work that is under way keeps its pool, also when another is chosen.
std::shared_ptr<Pool> shared_pool(std::optional<std::size_t> new_count = {}) {
  static std::mutex mutex;
  static std::shared_ptr<Pool> pool;
  const std::lock_guard lock(mutex);
  if (new_count || !pool) {
    const std::size_t count = new_count.value_or(0) > 0 ? *new_count : usable_cores();
    if (pool && pool->threads != count) pool.reset();
    if (!pool) pool = std::make_shared<Pool>(count);
  }
  return pool;
}

/// Isolation keeps a thread that waits for an inner loop from starting a task of an outer one.
template <class Run>
void run_isolated(const Run& run) {
  shared_pool()->arena.execute([&] { tbb::this_task_arena::isolate(run); });
}

}  // namespace

void set_thread_count(std::size_t count) { shared_pool(count); }

std::size_t thread_count() { return shared_pool()->threads; }

void run_on_pool(std::size_t count, const std::function<void(std::size_t)>& task) {
  Handover start;
  Handover finish;
  const auto run_one = [&](std::size_t index) {
    start.receive();
    task(index);
    finish.send();
  };
  start.send();
  run_isolated(
      [&] { tbb::parallel_for(std::size_t{0}, count, run_one, tbb::simple_partitioner()); });
  finish.receive();
}

void run_stages(std::size_t slots, const std::function<bool(std::size_t)>& produce,
                const std::function<void(std::size_t)>& work,
                const std::function<void(std::size_t)>& consume) {
  Handover produced;
  Handover consumed;
  std::vector<Handover> jobs(slots);
  std::size_t count = 0;
  const auto first = [&](tbb::flow_control& flow) {
    const std::size_t slot = count++ % slots;
    produced.receive();
    jobs[slot].receive();
    if (!produce(slot)) flow.stop();
    jobs[slot].send();
    produced.send();
    return slot;
  };
  const auto second = [&](std::size_t slot) {
    jobs[slot].receive();
    work(slot);
    jobs[slot].send();
    return slot;
  };
  const auto third = [&](std::size_t slot) {
    consumed.receive();
    jobs[slot].receive();
    consume(slot);
    jobs[slot].send();
    consumed.send();
  };
  produced.send();
  run_isolated([&] {
    using Mode = tbb::filter_mode;
    tbb::parallel_pipeline(slots,
                           tbb::make_filter<void, std::size_t>(Mode::serial_in_order, first) &
                               tbb::make_filter<std::size_t, std::size_t>(Mode::parallel, second) &
                               tbb::make_filter<std::size_t, void>(Mode::serial_in_order, third));
  });
  produced.receive();
  consumed.receive();
  for (Handover& job : jobs) job.receive();
}

}  // namespace umvc
