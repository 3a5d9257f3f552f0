#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>

namespace umvc {

/// The tightest CPU quota on this process's control group and those above it, in whole cores,
/// rounded up. `root` stands for `/`.
std::optional<std::size_t> cpu_quota(const std::filesystem::path& root = "/");

/// The cores that the process may use, by its affinity and its quota.
std::size_t usable_cores();

}  // namespace umvc
