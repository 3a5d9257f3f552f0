// What each file holds, and which files are read together. `inspect` prints this plan, and the
// reader follows it.
#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <vector>

#include "input/parse/records/record_sink.hpp"
#include "input/survey/sources.hpp"

namespace umvc {

/// What a file holds. Of its records, "table" stands for any format but mail.
enum class Content {
  mail,
  table,
  maybe_table,  ///< Nothing but its rows says so, and a mail program's own files have such rows
                ///< too.
  node_table,   ///< It has a row for each node, so it is read only if there is no other data.
  spare_table,  ///< Its name is that of a note on the data.
  nothing,      ///< A note on the data, or a file that is refused.
};

struct FilePlan {
  std::filesystem::path path;  ///< The file, or the archive that holds it.
  FileChoice choice;
  Content content = Content::nothing;
  bool is_read = false;
  /// Its doubts. The last note of a file that is not read says why.
  std::vector<Note> notes{};
  double records_per_byte = 0;  ///< In its first bytes; 0 for a single message.
  std::uint64_t size = 0;
  const ReadOptions* stated = nullptr;  ///< The options that the user gave for this file alone.

  const std::string& name() const { return choice.shown.file; }
  bool is_refused() const { return !notes.empty() && notes.back().severity == Severity::refusal; }
};

/// The files of one argument: a folder, an archive or a single file.
struct Collection {
  std::string name;
  std::vector<FilePlan> files;
};

using InputPlan = std::vector<Collection>;

/// The options with all that they imply. Throws `UsageError` if they contradict each other.
ReadOptions settled_options(ReadOptions options);

/// Looks at the first bytes of a file, and leaves mail unread. If `records` is set, it reads the
/// rest of any other file into it; an error in that rest becomes its only note.
FilePlan plan_file(Source& source, const ReadContext& context, ReadRows* records = nullptr);

/// A plan for the file, or one for each member if it is an archive. It gets them from `plan_one`.
std::vector<FilePlan> plan_each(Source source, const std::filesystem::path& path,
                                const std::function<FilePlan(Source&)>& plan_one);

/// Decides which of the files are read, and gives each of the others its reason.
void choose_files(std::span<FilePlan> files, const ReadOptions& options);

/// Plans one argument from the first rows of its files, on all threads. Throws `InputError` for a
/// path that cannot be opened.
Collection survey(const std::filesystem::path& path, const ReadOptions& options,
                  const Control& control);

/// A doubt about the first table that is read by other columns than the first of all, if the names
/// of either are unknown. A folder of edges often holds other tables too, such as a list of owners.
std::optional<Note> find_unlike_table(std::span<const FileChoice> tables);

/// The rows of `inspect`.
std::vector<FileInspection> show_plan(const InputPlan& plan, const ReadOptions& options);

}  // namespace umvc
