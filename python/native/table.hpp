// A table as a sequence of batches, which is read once.
#pragma once

#include <deque>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "column.hpp"

namespace umvc::python {

struct Batch {
  std::vector<Column> columns;
  std::int64_t start = 0;  ///< Its rows are those from here to `end` in each column.
  std::int64_t end = 0;
  std::shared_ptr<const void> memory{};
};

class Table {
 public:
  /// Takes the stream over. Throws `InputError` if it is no table.
  explicit Table(ArrowArrayStream& stream);
  /// One batch, whose memory the caller keeps.
  Table(std::vector<Column> columns, std::int64_t rows);

  /// The columns' names, if the table came as a stream.
  std::vector<std::string> names() const;
  /// The first batches, with so many rows if there are that many. `next` still returns them.
  const std::deque<Batch>& peek(std::int64_t rows);
  std::optional<Batch> next();

 private:
  bool fetch();
  void check(int status);

  Owned<ArrowArrayStream> stream_;
  Owned<ArrowSchema> schema_;
  std::deque<Batch> waiting_;
  bool has_ended_ = false;
};

}  // namespace umvc::python
