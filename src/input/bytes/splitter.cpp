#include "input/bytes/splitter.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "input/bytes/limits.hpp"

namespace umvc {
namespace {

std::uint64_t count_line_ends(std::string_view text) {
  std::uint64_t count = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    count += is_line_end(text[at]) && line_end_size(text.substr(at)) == 1 ? 1U : 0U;
  }
  return count;
}

std::string unescape_quotes(std::string_view text, std::string_view quote) {
  std::string result;
  for (std::size_t at = 0; (at = text.find(quote)) != std::string_view::npos;) {
    result += text.substr(0, at + quote.size());
    text.remove_prefix(at + 2 * quote.size());
  }
  return result += text;
}

/// Whether `mark`, which is not empty, stands at that place.
bool has_at(std::string_view text, std::size_t at, std::string_view mark) {
  return at < text.size() && text[at] == mark[0] &&
         (mark.size() == 1 || text.substr(at).starts_with(mark));
}

Splitter::Row first_line(std::string_view text, Splitter::Kind kind) {
  const auto end = static_cast<std::size_t>(std::ranges::find_if(text, is_line_end) - text.begin());
  return {kind, text.substr(0, end), end + line_end_size(text.substr(end))};
}

}  // namespace

bool Splitter::is_padding(char c) const {
  return c == ' ' || (c == '\t' && dialect_.delimiter[0] != '\t');
}

bool Splitter::ends_field(std::string_view text, std::size_t at) const {
  return at == text.size() || has_at(text, at, dialect_.delimiter) || is_line_end(text[at]) ||
         (text[at] == '\t' && dialect_.is_blank_separated());
}

bool Splitter::is_comment(std::string_view text) const {
  if (text.starts_with("```")) return !dialect_.comment_marks.empty();  // pasted from Markdown
  if (text.empty() || !contains(dialect_.comment_marks, text[0])) return false;
  return !dialect_.has_marked_labels || text.size() == 1 || text[1] == text[0] ||
         (is_space(text[1]) && text[1] != '\t');
}

Splitter::Kind Splitter::take_field(std::string_view text, std::size_t& at, Row& row) {
  const std::size_t start = at;
  if (const std::string_view quote = dialect_.quote; !quote.empty() && has_at(text, at, quote)) {
    bool has_escapes = false;
    while ((at = text.find(quote, at + quote.size())) != std::string_view::npos &&
           has_at(text, at + quote.size(), quote)) {
      has_escapes = true;
      at += quote.size();
    }
    if (at == std::string_view::npos) return Kind::open_quote;
    const std::string_view inside = text.substr(start + quote.size(), at - start - quote.size());
    const std::uint64_t breaks = count_line_ends(inside);
    at += quote.size();
    while (!ends_field(text, at) && is_padding(text[at])) ++at;
    if (ends_field(text, at)) {
      row.lines += breaks;
      ++row.quoted;
      fields_.push_back(has_escapes ? unescaped_.emplace_back(unescape_quotes(inside, quote))
                                    : inside);
      return Kind::fields;
    }
    if (breaks > 0) return Kind::stray_quote;
  }
  while (!ends_field(text, at)) ++at;
  fields_.push_back(trim(text.substr(start, at - start)));
  return Kind::fields;
}

Splitter::Row Splitter::split(std::string_view text) {
  fields_.clear();
  if (!unescaped_.empty()) unescaped_.clear();
  std::size_t at = 0;
  const auto skip_padding = [&] {
    while (at < text.size() && is_padding(text[at])) ++at;
  };
  const auto at_row_end = [&] { return at == text.size() || is_line_end(text[at]); };

  // Files that were joined with `cat` have a byte order mark where each began.
  if (text.starts_with("\xef\xbb\xbf")) at = 3;
  skip_padding();
  if (is_comment(text.substr(at))) return first_line(text, Kind::comment);
  Row row;
  while (!(dialect_.is_blank_separated() && at_row_end())) {
    if (const Kind kind = take_field(text, at, row); kind != Kind::fields)
      return first_line(text, kind);
    if (at_row_end()) break;
    at += dialect_.delimiter.size();
    skip_padding();
  }
  if (dialect_.delimiter == ",") std::ranges::transform(fields_, fields_.begin(), without_guard);
  row.kind = std::ranges::all_of(fields_, &std::string_view::empty) ? Kind::blank : Kind::fields;
  row.text = text.substr(0, at);
  row.size = at + line_end_size(text.substr(at));
  return row;
}

std::string_view peek_lines(InputStream& text) {
  for (std::size_t size = std::size_t{32} << 10;; size *= 4) {
    const std::string_view start = text.peek(size);
    if (start.size() < size) return start;
    std::size_t rows = 0;
    for (std::size_t at = 1; at < size; ++at) {
      rows += is_line_end(start[at - 1]) && !contains("#%\r\n", start[at]) ? 1U : 0U;
    }
    if (rows >= 40 || size > max_line_bytes)
      return start.substr(0, start.find_last_of("\r\n", size - 2) + 1);
  }
}

}  // namespace umvc
