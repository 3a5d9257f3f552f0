#pragma once

#include "input/bytes/file_notes.hpp"
#include "input/bytes/stream.hpp"

namespace umvc {

/// If the stream is gzip, bzip2, xz or zstd, replaces it by its contents and returns true. Reading
/// those throws `InputError` if the data is cut short, fails its checksum or has more after it.
bool decompress(InputStream& bytes, FileNotes& notes);

}  // namespace umvc
