#include "input/survey/sources.hpp"

#include <algorithm>

#include "base/file_names.hpp"
#include "input/bytes/archive.hpp"
#include "input/bytes/compression.hpp"
#include "input/bytes/limits.hpp"
#include "input/parse/mail/mailbox.hpp"
#include "input/plan/dialect.hpp"
#include "input/plan/header.hpp"

namespace umvc {
namespace {

/// Its name says that it lists the members, as `core-network-calls.csv` does, and its header denies
/// that.
bool is_misnamed(InputStream& bytes) {
  if (!bare_name(bytes.name()).starts_with("core-")) return false;
  const std::string_view start = bytes.peek(8192);
  return names_its_ends(start, detect_dialect(start, {}));
}

}  // namespace

void for_each_file(InputStream bytes, FileUse use, const VisitFile& visit, FileNotes notes) {
  notes.name = bytes.name();
  bytes.peek(mail_sample_bytes);  // one read serves all the checks
  while (notes.layers < max_layers && decompress(bytes, notes)) ++notes.layers;
  if (notes.layers == max_layers || !Archive::recognizes(bytes)) {
    if (use != FileUse::data && is_misnamed(bytes)) use = FileUse::data;
    return visit(std::move(bytes), std::move(notes), use);
  }
  Archive archive(std::move(bytes));
  notes.description.emplace_back(archive.kind());
  notes.is_member = true;
  ++notes.layers;
  while (const auto member = archive.next_member()) {
    const FileUse own = is_archive_companion(*member) ? FileUse::companion
                        : is_companion(*member)       ? FileUse::spare
                                                      : FileUse::data;
    if (!is_hidden(*member)) for_each_file(archive.open_member(), std::max(use, own), visit, notes);
  }
}

FolderListing list_data_files(const std::filesystem::path& folder) {
  FolderListing listing = list_folder(folder);
  std::erase_if(listing.passed_over, [&](const std::filesystem::path& file) {
    std::error_code ignored;
    if (!bare_name(file).starts_with("core-") || !std::filesystem::is_regular_file(file, ignored))
      return false;
    bool is_data = false;
    for_each_file(open_file(file, {}), FileUse::companion,
                  [&](const InputStream&, const FileNotes&, FileUse use) {
                    is_data = is_data || use == FileUse::data;
                  });
    if (is_data) listing.files.push_back(file);
    return is_data;
  });
  return listing;
}

}  // namespace umvc
