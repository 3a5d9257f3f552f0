// The *survey* looks at the start of every input file, to find what each holds and which are read
// together. The result is a plan, which `inspect` prints and the reader follows.
#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <vector>

#include "base/file_names.hpp"
#include "input/parse/records/record_sink.hpp"
#include "input/survey/sources.hpp"

namespace umvc {

/// What a file holds. Here a "table" is a file of records in any format but mail.
enum class Content {
  mail,
  table,
  /// Its rows parse as edges, but neither its name nor a header confirms that. A mail program's own
  /// files can look the same, so it is not read beside mail.
  maybe_table,
  node_table,  ///< It has a row for each node, so it is read only if there is no other data.
  /// Its name is that of an auxiliary file, such as `nodes.csv`. It is read only if its archive has
  /// no other data.
  auxiliary_table,
  nothing,  ///< A note on the data, or a file that is refused.
};

struct FilePlan {
  std::filesystem::path path;  ///< The file, or the archive that holds it.
  FileChoice choice;
  Content content = Content::nothing;
  bool is_read = false;
  /// Its doubts and remarks. If the file is not read, the last note says why.
  std::vector<Note> notes{};
  /// An estimate from the file's first bytes. It is 0 for a single message.
  double records_per_byte = 0;
  std::uint64_t size = 0;
  const ReadOptions* stated = nullptr;  ///< The options that the user gave for this file alone.

  const std::string& name() const { return choice.shown.file; }
  /// Without any sheet.
  std::string file_name() const { return without_sheet(name(), choice.sheet); }
  bool is_refused() const { return !notes.empty() && notes.back().severity == Severity::refusal; }
};

/// The files of one argument: a folder, an archive or a single file.
struct Collection {
  std::string name;
  std::vector<FilePlan> files;
  std::vector<Note> notes{};  ///< What reading the files would not show.
};

using InputPlan = std::vector<Collection>;

/// The options, *settled*: checked, and with every option that another implies filled in. Throws
/// `UsageError` if they contradict each other.
ReadOptions settled_options(ReadOptions options);

/// Plans one file from its first bytes. If `records` is given and the file is not mail, it also
/// reads the whole file into `records`. An error past the first rows is then not thrown, but
/// becomes the only note of `records`.
FilePlan plan_file(Source& source, const ReadContext& context, ReadRows* records = nullptr);

/// Calls `plan_one` for the file, or for each member if it is an archive, and returns the plans.
std::vector<FilePlan> plan_each(Source source, const std::filesystem::path& path,
                                const SheetsOf& sheets_of,
                                const std::function<FilePlan(Source&)>& plan_one);

/// Decides which of the files are read, and gives each of the others its reason.
void choose_files(std::span<FilePlan> files, const ReadOptions& options);

/// Plans one argument from the first rows of its files, on all threads. Throws `InputError` for a
/// path that cannot be opened.
Collection survey(const std::filesystem::path& path, const ReadOptions& options,
                  const Control& control);

/// Returns a doubt if some table is read by different columns than the first table, and the column
/// names of either were not recognised. A folder of edge lists often holds other tables too, such
/// as a list of subscribers.
std::optional<Note> find_unlike_table(std::span<const FileChoice> tables);

/// The rows of `inspect`.
std::vector<FileInspection> show_plan(const InputPlan& plan, const ReadOptions& options);

}  // namespace umvc
