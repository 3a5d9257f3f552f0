#include "umvc/io/inspect.hpp"

#include <algorithm>
#include <map>

#include "base/remedies.hpp"
#include "input/survey/read_settings.hpp"
#include "input/survey/survey.hpp"

namespace umvc {
namespace {

FileInspection show_file(const FilePlan& file, const std::string& given_flags) {
  FileInspection row = file.choice.shown;
  if (file.content == Content::mail) {
    row = {row.file,
           "",
           "mail",
           "From",
           "To+Cc+Bcc",
           "Date",
           "it starts with the header of a message",
           "--format mail"};
  } else if (!file.choice.is_made) {
    row = {.file = row.file, .status = "", .format = row.format, .reason = "it has no rows"};
  }
  const bool has_records = !row.options.empty();
  if (has_records) row.options += given_flags;
  if (!has_records && !file.choice.sheet.empty())
    row.options = flag_text("sheet", file.choice.sheet).substr(1);
  row.status = has_doubt(file.notes) ? "doubt" : "read";
  if (!file.is_read || !has_records) row.status = "skipped";
  if (file.is_refused()) row.status = "refused";
  if (!file.notes.empty())
    row.reason = std::ranges::max_element(file.notes, {}, &Note::severity)->one_line();
  return row;
}

}  // namespace

std::vector<FileInspection> show_plan(const InputPlan& plan, const ReadOptions& options) {
  std::vector<FileInspection> rows;
  std::vector<const FilePlan*> files;
  std::vector<FileChoice> tables;
  std::map<std::string, Note> doubts;  // beside those of the files themselves
  std::map<const ReadOptions*, std::string> flags;
  for (const Collection& collection : plan) {
    for (const Note& note : collection.notes) {
      if (note.severity == Severity::doubt) doubts.emplace(note.file, note);
    }
    for (const FilePlan& file : collection.files) {
      const auto [given, is_new] =
          flags.try_emplace(file.stated != nullptr ? file.stated : &options);
      if (is_new) given->second = changed_flags(ReadSettings(*given->first).content_options());
      files.push_back(&file);
      rows.push_back(show_file(file, given->second));
      if (file.is_read && file.content != Content::mail) tables.push_back(file.choice);
    }
  }
  if (const auto unlike = find_unlike_table(tables)) doubts.emplace(unlike->file, *unlike);
  for (std::size_t at = 0; at < rows.size(); ++at) {
    FileInspection& row = rows[at];
    if (doubts.contains(row.file) && row.status == "read")
      std::tie(row.status, row.reason) = std::pair("doubt", doubts[row.file].one_line());
    row.file = with_backquotes(files[at]->file_name());
    row.reason = with_flags(row.reason);
  }
  return rows;
}

std::vector<FileInspection> inspect(std::span<const std::filesystem::path> paths,
                                    const ReadOptions& options, const Control& control) {
  ReadOptions own = settled_options(options);
  own.times = std::max(own.times, Times::span);
  own.aliases.clear();
  InputPlan plan;
  for (const auto& path : paths) plan.push_back(survey(path, own, control));
  return show_plan(plan, own);
}

}  // namespace umvc
