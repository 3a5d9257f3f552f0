#include "base/parallel.hpp"

namespace umvc {

void share_work(std::size_t count, const std::function<void(WorkQueue&)>& worker) {
  if (count == 0) return;
  WorkQueue queue(count);
  const std::size_t workers = count == 1 ? 1 : std::min(count, thread_count());
  if (workers == 1) return worker(queue);

  FirstFailure failure;
  run_on_pool(workers, [&](std::size_t /*worker*/) {
    if (!queue.is_empty()) failure.guard([&] { worker(queue); });
    if (failure.has_failed()) queue.close();
  });
  failure.rethrow();
}

}  // namespace umvc
