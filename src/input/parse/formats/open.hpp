#pragma once

#include "input/bytes/file_notes.hpp"
#include "input/bytes/stream.hpp"
#include "umvc/io/read.hpp"

namespace umvc {

/// The text that a file holds, as UTF-8. For a workbook, it sets the delimiter in `options`.
/// `notes` must outlive the stream.
InputStream open_text(InputStream bytes, ReadOptions& options, FileNotes& notes);

}  // namespace umvc
