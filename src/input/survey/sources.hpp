// The files inside a stream: itself without its compression, or the members of its archive.
#pragma once

#include <functional>

#include "base/folder.hpp"
#include "input/bytes/file_notes.hpp"
#include "input/bytes/stream.hpp"

namespace umvc {

/// What a file's name says, unless it turns out to be mail, which may have any name.
enum class FileUse {
  data,
  spare,      ///< Data only if its archive has no other, as `core-periphery.csv` may be.
  companion,  ///< A README or the like.
};

using VisitFile = std::function<void(InputStream bytes, FileNotes notes, FileUse use)>;

void for_each_file(InputStream bytes, FileUse use, const VisitFile& visit, FileNotes notes = {});

/// As `list_folder`, but a `core-*` file is data if its header names a source and a target.
FolderListing list_data_files(const std::filesystem::path& folder);

}  // namespace umvc
