#pragma once

#include "input/bytes/file_notes.hpp"
#include "input/bytes/stream.hpp"
#include "input/parse/formats/workbook.hpp"
#include "umvc/io/read.hpp"

namespace umvc {

/// The text that a file holds, as UTF-8. For a workbook, it sets the delimiter in `options`.
/// `notes` must outlive the stream.
InputStream open_text(InputStream bytes, ReadOptions& options, FileNotes& notes);

/// For a stream that `ZipFile::recognizes`.
void for_each_sheet(InputStream bytes, const Names& sheets, const VisitSheet& visit);

}  // namespace umvc
