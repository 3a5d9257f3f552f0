#include "read/sources.hpp"

#include <algorithm>

#include "base/file_names.hpp"
#include "read/bytes/archive.hpp"
#include "read/bytes/compression.hpp"
#include "read/limits.hpp"
#include "read/mail/mailbox.hpp"

namespace umvc {

void for_each_file(InputStream bytes, FileUse use, const VisitFile& visit, FileNotes notes) {
  notes.name = bytes.name();
  bytes.peek(mail_sample_bytes);  // one read serves all the checks
  while (notes.layers < max_layers && decompress(bytes, notes)) ++notes.layers;
  if (notes.layers == max_layers || !Archive::recognizes(bytes))
    return visit(std::move(bytes), std::move(notes), use);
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

}  // namespace umvc
