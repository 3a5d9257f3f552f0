// A page that is opened from disk has no threads.
#include "base/thread_pool.hpp"

#include "umvc/control.hpp"

namespace umvc {

void set_thread_count(std::size_t /*count*/) {}

std::size_t thread_count() { return 1; }

void run_on_pool(std::size_t count, const std::function<void(std::size_t)>& task) {
  for (std::size_t index = 0; index < count; ++index) task(index);
}

void run_stages(std::size_t /*slots*/, const std::function<bool(std::size_t)>& produce,
                const std::function<void(std::size_t)>& work,
                const std::function<void(std::size_t)>& consume) {
  while (produce(0)) {
    work(0);
    consume(0);
  }
}

}  // namespace umvc
