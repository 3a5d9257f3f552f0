#include "base/cores.hpp"

#include <sched.h>

#include <algorithm>
#include <fstream>
#include <string>
#include <thread>

#include "base/text.hpp"

namespace umvc {
namespace {

/// Version 2 of control groups keeps both numbers in one file. With no limit, the first is "max",
/// or -1 in version 1.
std::optional<std::size_t> quota_of_group(const std::filesystem::path& folder) {
  long long quota = 0;
  long long period = 0;
  if (!(std::ifstream(folder / "cpu.max") >> quota >> period)) {
    std::ifstream(folder / "cpu.cfs_quota_us") >> quota;
    std::ifstream(folder / "cpu.cfs_period_us") >> period;
  }
  if (quota <= 0 || period <= 0) return std::nullopt;
  return (quota + period - 1) / period;
}

}  // namespace

std::optional<std::size_t> cpu_quota(const std::filesystem::path& root) {
  std::optional<std::size_t> least;
  std::ifstream groups(root / "proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    const std::vector<std::string> fields = split(line, ':');  // number, controllers, path
    if (fields.size() < 3 || !(fields[1].empty() || contains("," + fields[1] + ",", ",cpu,")))
      continue;
    // A container may see its own group at the top, under a path that it does not have.
    for (auto group = std::filesystem::path(fields[2]).relative_path();;
         group = group.parent_path()) {
      if (const auto quota = quota_of_group(root / "sys/fs/cgroup" / fields[1] / group))
        least = std::min(*quota, least.value_or(*quota));
      if (group.empty()) break;
    }
  }
  return least;
}

std::size_t usable_cores() {
  std::size_t cores = std::max(std::thread::hardware_concurrency(), 1U);
#ifdef __linux__
  if (cpu_set_t allowed; sched_getaffinity(0, sizeof allowed, &allowed) == 0)
    cores = static_cast<std::size_t>(CPU_COUNT(&allowed));
#endif
  return std::min(cores, cpu_quota().value_or(cores));
}

}  // namespace umvc
