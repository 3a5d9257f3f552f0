#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "input/bytes/stream.hpp"

namespace umvc {

struct Dialect {
  std::string delimiter = " ";  ///< One character. A space stands for any run of spaces and tabs.
  std::string comment_marks = "#%";
  /// Labels may start with a mark, so only a mark that stands apart starts a comment.
  bool has_marked_labels = false;
  std::string quote = "\"";  ///< One character, or none.

  bool is_blank_separated() const { return delimiter[0] == ' '; }
};

/// Cuts rows into fields. This is the definition of the table syntax; the vectorised path only
/// takes rows on which it must agree.
///
/// A row ends at LF, CRLF or CR. Blanks around a field are dropped. A field that starts with a
/// quote runs to the closing one, with `""` for a quote, unless more text follows, as in
/// `"Ann Lee" <ann@example.org>`: then the quotes are part of the field. In CSV, the `'` that keeps
/// a spreadsheet from running `+44` as a formula is dropped.
class Splitter {
 public:
  enum class Kind {
    fields,
    blank,  ///< Also a row of bare delimiters.
    comment,
    open_quote,   ///< The text ends inside a quoted field.
    stray_quote,  ///< A quote spans lines and then does not end its field.
  };

  struct Row {
    Kind kind = Kind::blank;
    std::string_view text;  ///< Without its line end. For a bad quote, only the first line.
    std::size_t size = 0;   ///< With its line end.
    std::uint64_t lines = 1;
    std::size_t quoted = 0;  ///< How many fields stood in quotes.
  };

  explicit Splitter(Dialect dialect) : dialect_(std::move(dialect)) {}

  /// Splits the row at the start of `text`.
  Row split(std::string_view text);

  /// The fields of the last row.
  const std::vector<std::string_view>& fields() const { return fields_; }

 private:
  bool is_padding(char c) const;
  bool ends_field(std::string_view text, std::size_t at) const;
  bool is_comment(std::string_view text) const;
  Kind take_field(std::string_view text, std::size_t& at, Row& row);

  Dialect dialect_;
  std::vector<std::string_view> fields_;
  std::deque<std::string> unescaped_;
};

/// Whole lines from the start of the stream: enough to hold some rows, however long the comments.
std::string_view peek_lines(InputStream& text);

/// The length of the line end at the start of `text`: 0, 1 or 2.
inline std::size_t line_end_size(std::string_view text) {
  if (text.starts_with("\r\n")) return 2;
  return text.starts_with('\n') || text.starts_with('\r') ? 1 : 0;
}

}  // namespace umvc
