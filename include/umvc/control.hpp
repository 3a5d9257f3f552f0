#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <string_view>

namespace umvc {

struct Progress {
  std::string_view task;
  std::uint64_t done = 0;
  std::uint64_t total = 0;  ///< 0 when it is not known, as for a pipe.
};

/// Lets a caller watch and stop long work.
struct Control {
  /// Called often, and from several threads at once.
  std::function<void(const Progress&)> on_progress{};
  /// Once true, exact searches return the best they have, and other work throws `Cancelled`.
  const std::atomic<bool>* stop = nullptr;
};

/// Sets how many threads the library uses; 0 means the cores that the process may use by its
/// affinity and its container's quota, which is also the default. No result depends on it.
void set_thread_count(std::size_t count);

std::size_t thread_count();

}  // namespace umvc
