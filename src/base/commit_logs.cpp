#include "base/commit_logs.hpp"

#include <fstream>
#include <map>
#include <set>
#include <string>

namespace umvc {
namespace {

namespace fs = std::filesystem;

/// What the logs in one folder say.
struct CommitLog {
  bool lists_all = false;  ///< Every committed part under the folder is in `added`.
  std::set<std::string> jobs;
  std::set<std::string> added;
  std::set<std::string> removed;

  /// Both logs are JSON, in which each path is a string. Databricks lists `added` and `removed`.
  void read(const fs::path& file) {
    std::ifstream stream(file);
    bool is_removed = false;
    for (std::string text; std::getline(stream, text, '"');) {
      if (text == "added" || text == "removed") is_removed = text == "removed";
      (is_removed ? removed : added).insert(text.substr(text.rfind('/') + 1));
    }
  }

  bool rejects(const std::string& part) const {
    const std::size_t mark = part.find("-tid-");
    const std::string job =
        mark == std::string::npos ? "" : part.substr(mark + 5, part.find('-', mark + 5) - mark - 5);
    return removed.contains(part) ||
           (((lists_all && part.starts_with("part-")) || jobs.contains(job)) &&
            !added.contains(part));
  }
};

}  // namespace

bool is_commit_log(const fs::path& path) {
  const std::string name = path.filename();
  return name == "_spark_metadata" || name.starts_with("_committed_") ||
         name.starts_with("_started_");
}

std::vector<fs::path> take_uncommitted(std::vector<fs::path>& files,
                                       const std::vector<fs::path>& logs) {
  std::map<fs::path, CommitLog> by_folder;
  std::error_code ignored;
  for (const fs::path& path : logs) {
    CommitLog& log = by_folder[path.parent_path()];
    const std::string name = path.filename();
    if (name != "_spark_metadata") {
      log.jobs.insert(name.substr(name.rfind('_') + 1));
      log.read(path);
      continue;
    }
    log.lists_all = true;
    for (const auto& batch : fs::directory_iterator(path, ignored)) {
      if (!batch.path().filename().native().starts_with('.')) log.read(batch.path());
    }
  }
  std::vector<fs::path> taken;
  if (logs.empty()) return taken;
  std::erase_if(files, [&](const fs::path& file) {
    for (fs::path folder = file; folder.has_relative_path();) {
      folder = folder.parent_path();
      const auto log = by_folder.find(folder);
      if (log == by_folder.end() || !log->second.rejects(file.filename())) continue;
      taken.push_back(file);
      return true;
    }
    return false;
  });
  return taken;
}

}  // namespace umvc
