// From paths to sources: a folder or an archive is mail if any file in it is, and else holds
// ordinary data files.
#include "umvc/io/read.hpp"

#include <exception>

#include "base/file_names.hpp"
#include "base/folder.hpp"
#include "base/text.hpp"
#include "read/bytes/archive.hpp"
#include "read/bytes/compression.hpp"
#include "read/formats/formats.hpp"
#include "read/input_reader.hpp"
#include "read/limits.hpp"
#include "read/open.hpp"

namespace umvc {
namespace {

bool may_be_mail(const ReadOptions& options) {
  return options.format.empty() || options.format == mail_format;
}

void take_off_compression(InputStream& bytes, FileNotes& notes) {
  while (notes.layers < max_layers && decompress(bytes, notes)) ++notes.layers;
}

Harvest read_data_file(InputReader& reader, InputStream bytes, FileNotes notes) {
  const std::string name = notes.name;
  ReadOptions options = reader.options();
  if (options.format == mail_format)
    throw bytes.error("is no mail\nleave out `format`, or name another");
  InputStream text = open_text(std::move(bytes), options, notes);
  const Format& format = choose_format(text, options);
  if (&format != &formats().back()) notes.description.emplace_back(format.name);
  Harvest harvest =
      reader.harvest(notes, options, [&](RecordSink& sink) { format.read(text, sink); });
  harvest.report.files = {{name, join(notes.description, ", ")}};
  if (!options.columns.empty() && !harvest.ends && harvest.report.rows > 0) {
    harvest.report.warnings.push_back(notes.at(
        0, "`columns` was not used, since the format " + std::string(format.name) + " has none"));
  }
  return harvest;
}

/// An archive may come from a pipe, so its first data file is read before it is known whether mail
/// or a second such file follows. Returns that file's rows, unless `mail` gets any files.
Harvest read_archive(InputReader& reader, Archive archive, FileNotes notes, MailBatch& mail) {
  notes.description.emplace_back(archive.kind());
  ++notes.layers;
  std::vector<std::string> data_files;
  Harvest harvest;
  std::exception_ptr failure;
  while (const auto member = archive.next_member()) {
    if (is_hidden(*member)) continue;
    InputStream bytes = archive.open_member();
    const std::string name = bytes.name();
    const bool is_data = !is_archive_companion(*member);
    if (is_data && data_files.size() < 2) data_files.push_back(*member);
    if (!is_data || data_files.size() > 1 || mail.files > 0) {
      if (may_be_mail(reader.options()))
        reader.mail().read_member(std::move(bytes), mail, notes.layers);
      continue;
    }
    try {
      FileNotes own = notes;
      take_off_compression(bytes, own);
      if (holds_mail(bytes, reader.options())) {
        reader.mail().read_member(std::move(bytes), mail, own.layers);
        continue;
      }
      if (own.layers < max_layers && Archive::recognizes(bytes)) {
        harvest = read_archive(reader, Archive(std::move(bytes)), own, mail);
        continue;
      }
      mail.omissions.add_file(name, "it is no mail");
      harvest = read_data_file(reader, std::move(bytes), own);
    } catch (const InputError&) {
      failure = std::current_exception();
    }
  }
  if (mail.files > 0) return {};
  if (data_files.size() != 1) refuse_members(archive.name(), data_files);
  if (failure) std::rethrow_exception(failure);
  return harvest;
}

void read_stream(InputReader& reader, InputStream bytes) {
  FileNotes notes{bytes.name()};
  take_off_compression(bytes, notes);
  MailBatch mail;
  if (Archive::recognizes(bytes)) {
    Harvest harvest = read_archive(reader, Archive(std::move(bytes)), notes, mail);
    if (mail.files == 0) return reader.add(std::move(harvest));
    notes.description.push_back("an archive with mail in " + counted(mail.files, "file"));
  } else if (holds_mail(bytes, reader.options())) {
    reader.mail().read_file(std::move(bytes), mail);
    notes.description.emplace_back(mail_format);
  } else {
    return reader.add(read_data_file(reader, std::move(bytes), notes));
  }
  reader.mail().commit(mail);
  reader.add_mail_source(notes.name, join(notes.description, ", "));
}

void read_folder(InputReader& reader, const std::filesystem::path& path, const Control& control) {
  const FolderListing listing = list_folder(path);
  const std::string name = printable(path.string());
  if (may_be_mail(reader.options())) {
    if (const std::uint64_t files = reader.mail().read_tree(listing, control); files > 0)
      return reader.add_mail_source(name, "mail in " + counted(files, "file"));
  }
  if (listing.files.empty())
    throw InputError(name +
                     ": there is no data file in this folder\nname a file, or another folder");
  for (const auto& file : listing.files) read_stream(reader, open_file(file, control));
  for (const auto& file : listing.passed_over) reader.add_passed_over(printable(file.string()));
}

}  // namespace

Input read_input(std::span<const std::filesystem::path> paths, const ReadOptions& options,
                 const Control& control) {
  if (paths.empty()) throw UsageError("there is no file to read");
  InputReader reader(options);
  for (const auto& path : paths)
    is_folder(path) ? read_folder(reader, path, control)
                    : read_stream(reader, open_file(path, control));
  return reader.finish();
}

Input parse_input(std::string_view bytes, const std::string& name, const ReadOptions& options) {
  InputReader reader(options);
  read_stream(reader, open_memory(printable(name), bytes));
  return reader.finish();
}

Graph read_graph(const std::filesystem::path& path, const ReadOptions& options,
                 const Control& control) {
  ReadOptions own = options;
  own.pairs = true;
  return read_input({&path, 1}, own, control).graph;
}

}  // namespace umvc
