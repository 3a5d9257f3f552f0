#pragma once

#include <filesystem>

#include "base/folder.hpp"

namespace umvc {

/// Passes over the parts that a Spark job wrote and did not commit, or has since replaced, and
/// notes where a log and its folder disagree. A streaming job lists its parts in `_spark_metadata`,
/// and Databricks in `_committed_ID`.
void apply_commit_logs(const std::vector<std::filesystem::path>& logs, FolderListing& listing);

/// Whether the file or folder is such a log, or Databricks' mark that a job has started.
bool is_commit_log(const std::filesystem::path& path);

}  // namespace umvc
