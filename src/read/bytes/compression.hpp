#pragma once

#include "read/bytes/stream.hpp"
#include "read/file_notes.hpp"

namespace umvc {

/// If the stream is gzip, bzip2, xz or zstd, replaces it by its contents and returns true. Reading
/// those throws `InputError` if the data is cut short, fails its checksum or has more after it.
bool decompress(InputStream& bytes, FileNotes& notes);

}  // namespace umvc
