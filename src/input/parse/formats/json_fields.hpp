#pragma once

#include <memory>

#include "input/parse/formats/json_items.hpp"
#include "input/parse/records/keyed_records.hpp"

namespace umvc {

/// Parses one JSON item at a time into fields, with simdjson.
///
/// A nested key is joined to its parent's by a dot. A nested object also stands for its own id or
/// address, under its parent's key. Numbers keep their digits; `null` and Python's `NaN` are empty.
class JsonFlattener {
 public:
  JsonFlattener();
  JsonFlattener(JsonFlattener&&) noexcept;
  JsonFlattener& operator=(JsonFlattener&&) noexcept;
  ~JsonFlattener();

  /// The fields last until the next call. `chunk_padding` bytes must follow the item's text.
  Fields flatten(const JsonItem& item, const FileNotes& notes);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace umvc
