#include "input/parse/formats/json_items.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "base/text.hpp"
#include "input/bytes/limits.hpp"

namespace umvc {
namespace {

constexpr std::size_t unfinished = std::string_view::npos;

constexpr auto is_structural = [] {
  std::array<bool, 256> table{};
  for (const char c : std::string_view("\"{}[]\n")) table[static_cast<unsigned char>(c)] = true;
  return table;
}();

/// A place in JSON text, with its line.
struct JsonCursor {
  std::string_view text;
  std::uint64_t line;
  const FileNotes& notes;
  std::size_t at = 0;

  /// Moves to the next value or closing bracket, and returns false if there is none.
  bool skip_separators() {
    for (; at < text.size(); ++at) {
      const char c = text[at];
      if (!is_space(c) && c != ',' && c != ':' && c != '\x1e') return true;
      line += c == '\n' ? 1U : 0U;
    }
    return false;
  }

  /// Takes the value that starts here; its text is empty if it does not end.
  JsonItem take_value() {
    const std::size_t start = at;
    const std::uint64_t first_line = line;
    const char first = text[at];
    at = first == '{' || first == '[' || first == '"' ? end_of_brackets()
                                                      : text.find_first_of(" \t\r\n,]}", at + 1);
    return {at == unfinished ? std::string_view() : text.substr(start, at - start), first_line};
  }

  std::size_t end_of_brackets() {
    std::size_t depth = 0;
    for (std::size_t next = at; next < text.size(); ++next) {
      const char c = text[next];
      if (!is_structural[static_cast<unsigned char>(c)]) continue;
      if (c == '"') {
        for (++next; next < text.size() && text[next] != '"';) next += text[next] == '\\' ? 2U : 1U;
        if (next >= text.size()) break;
      } else if (c == '\n') {
        ++line;
      } else if (c == '}' || c == ']') {
        --depth;
      } else if (++depth > max_nesting) {
        throw notes.error(line, too_deep());
      }
      if (depth == 0) return next + 1;
    }
    return unfinished;
  }
};

}  // namespace

Refusal damaged_json(const FileNotes& notes, std::uint64_t line, std::string_view text) {
  return notes.error(
      line, "the JSON is damaged or truncated at " + in_quotes(text) + "\nexport the file again");
}

std::size_t JsonCutter::cut(std::string_view text, bool is_last, std::vector<JsonItem>& items) {
  items.clear();
  JsonCursor cursor{text, line_, notes_};
  while (cursor.skip_separators()) {
    const std::size_t start = cursor.at;
    line_ = cursor.line;
    if (cuts_lines_) {
      const std::size_t end = std::min(text.find('\n', start), text.size());
      if (end == text.size() && !is_last) return start;
      const std::string_view line = trim(text.substr(start, end - start));
      const bool is_whole =
          line[0] == '{' && JsonCursor{line, line_, notes_}.take_value().text == line;
      items.push_back({is_whole ? line : "?", line_});
      cursor.at = end;
      continue;
    }
    if (is_in_list_ ? text[start] == ']' : text[start] == '[') {
      const std::size_t next = text.find_first_not_of(" \t\r\n", start + 1);
      if (is_in_list_ || (next != unfinished && contains("{[]", text[next]))) {
        is_in_list_ = !is_in_list_;
        ++cursor.at;
        continue;
      }
    }
    const JsonItem item = cursor.take_value();
    if (item.text.empty() && !is_last) return start;
    if (item.text.empty() || (!item.is_container() && item.text != "null"))
      throw damaged_json(notes_, line_, text.substr(start));
    if (item.is_container()) items.push_back(item);
  }
  line_ = cursor.line;
  if (is_last && is_in_list_) throw damaged_json(notes_, line_, "the end of the file");
  return text.size();
}

void for_each_member(const JsonItem& container, const FileNotes& notes,
                     const std::function<bool(const JsonItem&)>& visit) {
  JsonCursor cursor{container.text, container.line, notes, 1};
  std::string_view key;
  while (cursor.skip_separators() && cursor.at + 1 < container.text.size()) {
    const std::string_view rest = container.text.substr(cursor.at);
    JsonItem item = cursor.take_value();
    const bool is_key = container.is_object() && key.empty();
    if (item.text.empty() || (is_key && rest[0] != '"')) throw damaged_json(notes, item.line, rest);
    item.key = std::exchange(key, is_key ? item.text : "");
    if (!is_key && !visit(item)) return;
  }
}

}  // namespace umvc
