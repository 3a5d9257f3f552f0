// Runs the readers themselves up to their first record, so the plan shown is the one that is used.
#include "umvc/io/inspect.hpp"

#include "base/folder.hpp"
#include "base/remedies.hpp"
#include "base/text.hpp"
#include "input/collect/input_reader.hpp"
#include "input/survey/sources.hpp"

namespace umvc {
namespace {

/// The message's sentences on one line, without the file's name and any rows that it shows.
std::string reason_from(std::string_view message, const std::string& name) {
  message = message.substr(0, message.find("\n  "));
  if (message.starts_with(name))
    message.remove_prefix(std::min(message.find(' ', name.size()) + 1, message.size()));
  return join(split(with_flags(message), '\n'), "; ");
}

FileInspection inspect_file(InputReader& reader, InputStream bytes, FileNotes notes, FileUse use) {
  FileInspection found{bytes.name(), "skipped"};
  if (holds_mail(bytes, reader.options()))
    return {found.file,
            "read",
            "mail",
            "From",
            "To+Cc+Bcc",
            "Date",
            "it starts with the header of a message",
            "--format mail"};
  found.reason = use == FileUse::data ? "it has no rows" : "its name is that of a note on the data";
  try {
    if (use == FileUse::data) reader.read_data_file(std::move(bytes), notes, &found);
  } catch (const PlanIsMade&) {
    found.status = notes.warnings.empty() ? "read" : "doubt";
    found.reason = notes.warnings.empty() ? join(notes.description, ", ")
                                          : reason_from(notes.warnings.back(), notes.name);
  } catch (const InputError& error) {
    return {found.file, "refused", found.format, "", "", "", reason_from(error.what(), found.file)};
  }
  if (found.status == "skipped") found.options.clear();
  return found;
}

}  // namespace

std::vector<FileInspection> inspect(std::span<const std::filesystem::path> paths,
                                    const ReadOptions& options, const Control& control) {
  ReadOptions own = options;
  own.times = std::max(own.times, Times::span);
  InputReader reader(own);
  std::vector<FileInspection> all;
  const auto add = [&](InputStream bytes, FileUse use) {
    const std::string name = bytes.name();
    try {
      for_each_file(std::move(bytes), use, [&](InputStream file, FileNotes notes, FileUse own_use) {
        all.push_back(inspect_file(reader, std::move(file), std::move(notes), own_use));
      });
    } catch (const InputError& error) {
      all.push_back({.file = name, .status = "refused", .reason = reason_from(error.what(), name)});
    }
  };
  for (const auto& path : paths) {
    if (!is_folder(path)) {
      add(open_file(path, control), FileUse::data);
      continue;
    }
    const FolderListing listing = list_data_files(path);
    for (const auto& file : listing.files) add(open_file(file, control), FileUse::data);
    for (const auto& file : listing.passed_over) {
      std::error_code ignored;
      if (std::filesystem::is_regular_file(file, ignored))
        add(open_file(file, control), FileUse::companion);
    }
  }
  return all;
}

}  // namespace umvc
