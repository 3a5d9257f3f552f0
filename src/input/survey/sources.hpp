// Unwraps a stream into the files that it holds: its decompressed content, or the members of an
// archive.
#pragma once

#include <functional>

#include "input/bytes/file_notes.hpp"
#include "input/bytes/stream.hpp"
#include "input/plan/sample.hpp"
#include "umvc/io/read.hpp"

namespace umvc {

/// Whether a file's name suggests that it holds data. This is ignored for mail, which may have any
/// name.
enum class NameSays {
  data,
  maybe_data,  ///< Data only if its archive has no other, as `nodes.csv` may be.
  no_data,     ///< A README or the like.
  hidden,      ///< Not even mail.
};

struct Source {
  InputStream bytes;
  FileNotes notes{};
  NameSays name_says = NameSays::data;
};

/// For the name of a workbook, the sheets that each count as a file. With none, it is one file.
using SheetsOf = std::function<Names(const std::string& name)>;

/// The same for every workbook: the sheets of the options, if they may be several.
SheetsOf sheets_in(const ReadOptions& options);

/// Calls `visit` for each file in the source, through any layers of compression and archives.
/// `measure` gets the size of each member of an archive, after that member's visit.
void for_each_file(Source source, const SheetsOf& sheets_of,
                   const std::function<void(Source)>& visit,
                   const std::function<void(std::uint64_t)>& measure = {});

}  // namespace umvc
