#pragma once

#include <span>
#include <string_view>

#include "input/bytes/stream.hpp"
#include "input/parse/records/record_sink.hpp"

namespace umvc {

/// What is known of a file before it is read.
struct FileStart {
  std::string_view text;  ///< Its first lines, as UTF-8.
  bool is_whole = false;  ///< `text` is the whole file.
  std::string_view name;  ///< In lower case, with no folder and no ending such as `.gz`.
  const ReadOptions& options;
};

struct Format {
  std::string_view name;
  bool (*recognizes)(const FileStart&);
  void (*read)(InputStream& text, RecordSink& sink);
  bool is_delimited = false;  ///< It is also tried when the user names a delimiter.
};

/// In the order in which they are tried. The last, `table`, takes anything.
std::span<const Format> formats();

/// Throws `UsageError` for an unknown name.
const Format& find_format(std::string_view name);

/// The usual name of a format, also of mail, which is not in the table. Throws likewise.
std::string format_called(std::string_view name);

/// By the options, then the content, then the name. Throws `InputError` for a known format that is
/// not read.
const Format& choose_format(InputStream& text, const ReadOptions& options);

/// Reads a file that is no mail, in whichever format it has.
ReadRows read_data_file(InputStream bytes, FileNotes& notes, const ReadContext& context);

}  // namespace umvc
