// Cuts JSON into its items without parsing them, so that a long list is read piece by piece and on
// several threads.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string_view>
#include <vector>

#include "input/bytes/file_notes.hpp"

namespace umvc {

struct JsonItem {
  std::string_view text;
  std::uint64_t line;
  std::string_view key{};  ///< With its quotes, for a member of an object.

  bool is_object() const { return text[0] == '{'; }
  bool is_list() const { return text[0] == '['; }
  bool is_container() const { return is_object() || is_list(); }
  std::string_view bare_key() const { return key.size() < 2 ? key : key.substr(1, key.size() - 2); }
};

/// Finds the values at the top of a stream. A list of objects or of lists stands for its items.
class JsonCutter {
 public:
  /// If it `cuts_lines`, no value spans lines, and a damaged line is an item that is no container.
  explicit JsonCutter(const FileNotes& notes, bool cuts_lines = false)
      : notes_(notes), cuts_lines_(cuts_lines) {}

  bool cuts_lines() const { return cuts_lines_; }

  /// Replaces `items` by the whole ones at the start of `text`, and returns where they end.
  std::size_t cut(std::string_view text, bool is_last, std::vector<JsonItem>& items);

 private:
  const FileNotes& notes_;
  bool cuts_lines_;
  std::uint64_t line_ = 1;
  bool is_in_list_ = false;
};

/// Calls `visit` for each item of a list or member of an object, while it returns true.
void for_each_member(const JsonItem& container, const FileNotes& notes,
                     const std::function<bool(const JsonItem&)>& visit);

Refusal damaged_json(const FileNotes& notes, std::uint64_t line, std::string_view text);

}  // namespace umvc
