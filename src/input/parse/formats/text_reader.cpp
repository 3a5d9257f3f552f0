#include "input/parse/formats/text_reader.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "input/bytes/limits.hpp"

namespace umvc {

bool TextReader::refill() {
  rest_ = text_.peek(std::size_t{64} << 10);
  text_.skip(rest_.size());
  return !rest_.empty();
}

bool TextReader::next_line() {
  line_text_.clear();
  words_.clear();
  if (peek() == end_of_text) return false;
  line_ = next_line_;
  while (peek() != end_of_text) {
    const auto length =
        static_cast<std::size_t>(std::ranges::find_if(rest_, is_line_end) - rest_.begin());
    line_text_ += rest_.substr(0, length);
    rest_.remove_prefix(length);
    if (line_text_.size() > max_line_bytes) {
      throw error(
          fmt::format("the line is longer than the limit of {} MiB\ncheck the file's format",
                      max_line_bytes >> 20));
    }
    if (rest_.empty()) continue;
    if (take() == '\r' && peek() == '\n') take();
    break;
  }
  split_words(line_text_, words_);
  return true;
}

bool TextReader::next_entry(std::string_view comment_marks) {
  while (next_line()) {
    if (!words_.empty() && !contains(comment_marks, words_[0][0])) return true;
  }
  return false;
}

std::uint64_t TextReader::number(std::size_t word, std::string_view what, std::uint64_t least,
                                 std::uint64_t most) const {
  const auto value = word < words_.size() ? parse_count(words_[word]) : std::nullopt;
  if (value && *value >= least && *value <= most) return *value;
  const std::string limits = most == UINT64_MAX ? "" : fmt::format(" from {} to {}", least, most);
  const std::string found = word < words_.size() ? in_quotes(words_[word]) : "the end of the line";
  throw error(fmt::format(
      "expected {}{}, and found {}\ncorrect the line, or name the file's format with `format`",
      what, limits, found));
}

std::uint64_t TextReader::node_count(std::size_t word) const {
  return number(word, "a count of nodes, within the limit", 0, max_nodes);
}

void TextReader::check_count(std::uint64_t found, std::uint64_t promised,
                             std::string_view noun) const {
  if (found == promised) return;
  throw error(
      fmt::format("the header promises {}, and the file has {}\n{}", counted(promised, noun), found,
                  found < promised ? "it may be truncated: get it again, or correct the header"
                                   : "correct the header"));
}

std::vector<std::string> split_quoted_words(std::string_view line, std::string_view separators) {
  const std::string gaps = " \t" + std::string(separators);
  std::vector<std::string> words;
  for (std::size_t at = 0; (at = line.find_first_not_of(gaps, at)) != std::string_view::npos;) {
    const bool is_quoted = line[at] == '"';
    const std::size_t start = at + (is_quoted ? 1 : 0);
    const std::size_t end =
        std::min(line.find_first_of(is_quoted ? "\"" : gaps, start), line.size());
    words.emplace_back(line.substr(start, end - start));
    at = end + 1;
  }
  return words;
}

std::vector<std::string_view> first_entry(std::string_view text, std::string_view comment_marks) {
  std::vector<std::string_view> words;
  while (!text.empty()) {
    const std::size_t end = std::min(text.find_first_of("\r\n"), text.size());
    split_words(text.substr(0, end), words);
    if (!words.empty() && !contains(comment_marks, words[0][0])) return words;
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return {};
}

}  // namespace umvc
