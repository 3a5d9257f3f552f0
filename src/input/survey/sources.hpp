// The files inside a stream: itself without its compression, or the members of its archive.
#pragma once

#include <functional>

#include "input/bytes/file_notes.hpp"
#include "input/bytes/stream.hpp"

namespace umvc {

/// What a file's name says, unless it turns out to be mail, which may have any name.
enum class NameSays {
  data,
  maybe_data,  ///< Data only if its archive has no other, as `nodes.csv` may be.
  no_data,     ///< A README or the like.
};

struct Source {
  InputStream bytes;
  FileNotes notes{};
  NameSays name_says = NameSays::data;
};

/// `measure` gets the size of each member of an archive, after that member's visit.
void for_each_file(Source source, const std::function<void(Source)>& visit,
                   const std::function<void(std::uint64_t)>& measure = {});

}  // namespace umvc
