#pragma once

#include <filesystem>

#include "input/bytes/file_notes.hpp"
#include "input/bytes/stream.hpp"
#include "umvc/io/read.hpp"

namespace umvc {

/// The text of a small table, such as a list of nodes. JSON comes as tab-separated text.
InputStream open_table(const std::filesystem::path& path, ReadOptions& options, FileNotes& notes,
                       const Control& control);

}  // namespace umvc
