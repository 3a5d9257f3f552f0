#pragma once

#include <string>

#include "input/bytes/file_notes.hpp"
#include "input/bytes/stream.hpp"

namespace umvc {

/// The stream as well-formed UTF-8, with no byte order mark and no NUL.
///
/// Without `encoding`, UTF-16 and UTF-32 are told by their mark or their zero bytes, and in other
/// text a word that is not UTF-8 is read as Windows-1252, with a warning. Binary data is an error.
/// `notes` must outlive the stream.
InputStream decode_text(InputStream bytes, const std::string& encoding, FileNotes& notes);

/// For short text that must be read somehow. With an encoding that is empty or unknown, or that
/// fails at once, bytes that are not UTF-8 are read as Windows-1252.
std::string to_utf8(std::string_view bytes, const std::string& encoding);

}  // namespace umvc
