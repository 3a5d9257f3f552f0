#include "base/folder.hpp"

#include <sys/stat.h>

#include <algorithm>
#include <set>
#include <utility>

#include "base/commit_logs.hpp"
#include "base/file_names.hpp"
#include "base/text.hpp"
#include "umvc/error.hpp"

namespace umvc {
namespace {

namespace fs = std::filesystem;

/// Hidden folders and Spark's unfinished parts hold no data, but a Maildir's `.Sent` and KMail's
/// `.inbox.directory` do.
bool holds_data(const fs::path& folder) {
  const std::string name = folder.filename();
  if (name.starts_with('.'))
    return name.ends_with(".directory") || is_folder(folder / "cur") || is_folder(folder / "new");
  // Apple Mail keeps attached messages there.
  if (name == "Attachments" && is_folder(folder / "../Messages")) return false;
  // A Maildir keeps unfinished deliveries there.
  if (name == "tmp" && is_folder(folder / "../cur") && is_folder(folder / "../new")) return false;
  // The checkpoint of a streaming job may have any name.
  if (is_folder(folder / "offsets") && is_folder(folder / "commits")) return false;
  return name != "_logs" && !is_bookkeeping(name);
}

}  // namespace

bool is_folder(const fs::path& path) {
  std::error_code error;
  return path != "-" && fs::is_directory(path, error);
}

FolderListing list_folder(const fs::path& folder) {
  FolderListing listing;
  std::vector<fs::path> logs;
  std::set<std::pair<dev_t, ino_t>> entered;
  for (std::set<fs::path> waiting{folder}; !waiting.empty();) {
    const fs::path next = waiting.extract(waiting.begin()).value();
    struct stat status {};
    if (stat(next.c_str(), &status) == 0 && !entered.emplace(status.st_dev, status.st_ino).second)
      continue;
    std::error_code error;
    for (fs::directory_iterator entry(next, error); !error && entry != fs::directory_iterator();
         entry.increment(error)) {
      const fs::path& path = entry->path();
      std::error_code ignored;
      if (is_commit_log(path)) logs.push_back(path);
      const bool is_inner_folder = entry->is_directory(ignored);
      if (is_unfinished(path.filename().native()) ||
          (is_inner_folder ? !holds_data(path) : path.filename().native().starts_with('.'))) {
        listing.hidden.push_back(path);
      } else if (is_inner_folder) {
        waiting.insert(path);
      } else {
        // A pipe or a device would hold the run up. A broken link is an error later.
        const bool is_special = !entry->is_regular_file(ignored) && entry->exists(ignored);
        (is_special || is_auxiliary_file(path) ? listing.passed_over : listing.files)
            .push_back(path);
      }
    }
    if (error)
      throw InputError(printable_name(next.string()) +
                       ": cannot list the folder: " + error.message() + "\ncheck its permissions");
  }
  std::ranges::sort(logs);
  apply_commit_logs(logs, listing);
  for (auto* paths : {&listing.files, &listing.passed_over, &listing.hidden})
    std::ranges::sort(*paths, {},
                      [](const fs::path& path) -> const std::string& { return path.native(); });
  return listing;
}

}  // namespace umvc
