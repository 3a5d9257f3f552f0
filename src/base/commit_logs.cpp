#include "base/commit_logs.hpp"

#include <simdjson.h>

#include <algorithm>
#include <fstream>
#include <map>
#include <set>
#include <string>

#include "base/file_names.hpp"
#include "base/text.hpp"

namespace umvc {
namespace {

namespace fs = std::filesystem;

/// What the logs in one folder say.
struct CommitLog {
  bool lists_all = false;  ///< Every committed part under the folder is in `added`.
  std::set<std::string> jobs;
  std::set<std::string> added;
  std::set<std::string> removed;

  /// A part keeps its place in the log if it is compressed later.
  static std::string name_of(std::string_view path) {
    return without_compression_ending(std::string(path.substr(path.rfind('/') + 1)));
  }

  /// Spark has a line of JSON for each part. Databricks has one that lists `added` and `removed`.
  void read(const fs::path& file) {
    std::ifstream stream(file);
    simdjson::dom::parser parser;
    for (std::string line; std::getline(stream, line);) {
      simdjson::dom::object entry;
      if (parser.parse(line).get(entry) != simdjson::SUCCESS) continue;  // the version comes first
      std::string_view path;
      std::string_view action;
      if (entry["path"].get(path) == simdjson::SUCCESS) {
        const bool is_deleted =
            entry["action"].get(action) == simdjson::SUCCESS && action == "delete";
        (is_deleted ? removed : added).insert(name_of(path));
      }
      for (const auto& [key, parts] : {std::pair("added", &added), {"removed", &removed}}) {
        simdjson::dom::array list;
        if (entry[key].get(list) != simdjson::SUCCESS) continue;
        for (const simdjson::dom::element item : list) {
          if (item.get(path) == simdjson::SUCCESS) parts->insert(name_of(path));
        }
      }
    }
  }

  /// Batches are numbered from 0, and one that ends in `.compact` stands for all before it.
  void read_batches(const fs::path& folder) {
    std::set<std::uint64_t> batches;
    std::uint64_t first = 0;
    std::error_code ignored;
    for (const auto& batch : fs::directory_iterator(folder, ignored)) {
      const auto number = parse_count(batch.path().stem().native());
      if (!number || (batch.path().has_extension() && batch.path().extension() != ".compact"))
        continue;
      batches.insert(*number);
      if (batch.path().has_extension()) first = std::max(first, *number);
      read(batch.path());
    }
    batches.erase(batches.begin(), batches.lower_bound(first));
    lists_all = batches.empty() || *batches.rbegin() - first + 1 == batches.size();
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

void apply_commit_logs(const std::vector<fs::path>& logs, FolderListing& listing) {
  if (logs.empty()) return;
  std::map<fs::path, CommitLog> by_folder;
  std::set<std::string> present;
  for (const fs::path& file : listing.files) present.insert(CommitLog::name_of(file.native()));
  for (const fs::path& path : logs) {
    CommitLog& log = by_folder[path.parent_path()];
    const std::string name = path.filename();
    if (name != "_spark_metadata") {
      log.jobs.insert(name.substr(name.rfind('_') + 1));
      log.read(path);
      continue;
    }
    log.read_batches(path);
    const auto lost = std::ranges::find_if(log.added, [&](const std::string& part) {
      return !present.contains(part) && !log.removed.contains(part);
    });
    if (!log.lists_all) {
      listing.doubts.emplace_back(path,
                                  "lacks a batch, so every part was read, committed or not\n"
                                  "copy the job's output again");
    } else if (lost != log.added.end()) {
      listing.doubts.emplace_back(path, "lists the part " + in_quotes(*lost) +
                                            ", which is missing\ncopy the job's output again");
    }
  }
  std::erase_if(listing.files, [&](const fs::path& file) {
    for (fs::path folder = file; folder.has_relative_path();) {
      folder = folder.parent_path();
      const auto log = by_folder.find(folder);
      if (log == by_folder.end() || !log->second.rejects(CommitLog::name_of(file.native())))
        continue;
      listing.passed_over.push_back(file);
      return true;
    }
    return false;
  });
}

}  // namespace umvc
