#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "input/bytes/stream.hpp"

namespace umvc {

/// Reads text by character or by line, and knows its line.
class TextReader {
 public:
  static constexpr int end_of_text = -1;

  explicit TextReader(InputStream& text) : text_(text) {}

  /// The next byte, or `end_of_text`.
  int peek() {
    return rest_.empty() && !refill() ? end_of_text : static_cast<unsigned char>(rest_[0]);
  }
  /// Takes the byte that `peek` returned.
  char take() {
    const char c = rest_[0];
    rest_.remove_prefix(1);
    line_ = next_line_;
    if (c == '\n' || (c == '\r' && peek() != '\n')) ++next_line_;
    return c;
  }

  /// Takes a line, and returns false at the end of the text.
  bool next_line();
  /// Takes lines up to one that is not blank and starts with none of `comment_marks`.
  bool next_entry(std::string_view comment_marks);
  std::string_view line_text() const { return line_text_; }
  const std::vector<std::string_view>& words() const { return words_; }

  /// The word of the line as a whole number from `least` to `most`; otherwise an error about
  /// `what`.
  std::uint64_t number(std::size_t word, std::string_view what, std::uint64_t least = 0,
                       std::uint64_t most = UINT64_MAX) const;
  /// The same for a header's count of nodes, and for a node's number from 1.
  std::uint64_t node_count(std::size_t word) const;
  std::string node(std::size_t word, std::uint64_t count) const {
    return std::to_string(number(word, "a node", 1, count));
  }

  /// Throws unless a file has as many entries as its header promises.
  void check_count(std::uint64_t found, std::uint64_t promised, std::string_view noun) const;

  /// The line of the last byte taken.
  std::uint64_t line() const { return line_; }
  Refusal error(std::string_view message) const { return text_.error(line_, message); }

 private:
  bool refill();

  InputStream& text_;
  std::string_view rest_;
  std::uint64_t line_ = 1;
  std::uint64_t next_line_ = 1;
  std::string line_text_;
  std::vector<std::string_view> words_;
};

/// The words between blanks or `separators`. A word in double quotes may hold those.
std::vector<std::string> split_quoted_words(std::string_view line, std::string_view separators);

/// The words of the first line of `text` that is not blank and starts with none of `comment_marks`.
std::vector<std::string_view> first_entry(std::string_view text, std::string_view comment_marks);

}  // namespace umvc
