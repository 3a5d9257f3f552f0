#pragma once

#include <filesystem>
#include <vector>

namespace umvc {

/// Removes the parts that a Spark job wrote and did not commit, or has since replaced, and returns
/// them. A streaming job lists its parts in `_spark_metadata`, and Databricks in `_committed_ID`.
std::vector<std::filesystem::path> take_uncommitted(std::vector<std::filesystem::path>& files,
                                                    const std::vector<std::filesystem::path>& logs);

/// Whether the file or folder is such a log, or Databricks' mark that a job has started.
bool is_commit_log(const std::filesystem::path& path);

}  // namespace umvc
