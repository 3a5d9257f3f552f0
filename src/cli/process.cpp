#include "cli/process.hpp"

#include <sys/resource.h>

#include <algorithm>
#include <csignal>

#include "umvc/control.hpp"

namespace umvc::cli {

void ignore_write_signals() {
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
}

void prepare_threads(std::size_t wanted) {
  std::size_t threads = wanted > 0 ? wanted : thread_count();
  rlimit limit{};
  if (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) {
    // Each thread reserves address space for its stack and its heap.
    threads = std::clamp<std::size_t>(limit.rlim_cur >> 28, 1, threads);
  }
  set_thread_count(threads);
}

}  // namespace umvc::cli
