#pragma once

#include <string>

#include "read/bytes/stream.hpp"
#include "read/file_notes.hpp"

namespace umvc {

/// The stream as well-formed UTF-8, with no byte order mark and no NUL.
///
/// Without `encoding`, UTF-16 and UTF-32 are told by their mark or their zero bytes, and in other
/// text a byte that is not UTF-8 is read as Windows-1252, with a warning. Binary data is an error.
/// `notes` must outlive the stream.
InputStream decode_text(InputStream bytes, const std::string& encoding, FileNotes& notes);

}  // namespace umvc
