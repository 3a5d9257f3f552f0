// The only door to oneTBB. Its source is built without the thread sanitizer, which cannot see the
// synchronisation inside the system's copy of the library. No task that passes here may throw.
#pragma once

#include <cstddef>
#include <functional>

namespace umvc {

/// Runs `task(0)` to `task(count - 1)`.
void run_on_pool(std::size_t count, const std::function<void(std::size_t)>& task);

/// The stages of `run_pipeline`. Each gets the number of a job's slot, below `slots`.
void run_stages(std::size_t slots, const std::function<bool(std::size_t)>& produce,
                const std::function<void(std::size_t)>& work,
                const std::function<void(std::size_t)>& consume);

}  // namespace umvc
