#include "table.hpp"

#include <span>

#include "umvc/error.hpp"

namespace umvc::python {

Table::Table(ArrowArrayStream& stream) {
  if (stream.release == nullptr) throw InputError("the Arrow stream has been read already");
  static_cast<ArrowArrayStream&>(stream_) = stream;
  stream.release = nullptr;
  check(stream_.get_schema(&stream_, &schema_));
  if (std::string_view(schema_.format) != "+s")
    throw InputError("this is one column\ngive a table with a source and a target column");
}

Table::Table(std::vector<Column> columns, std::int64_t rows) : has_ended_(true) {
  if (rows > 0) waiting_.push_back({std::move(columns), 0, rows});
}

void Table::check(int status) {
  if (status == 0) return;
  const char* const cause = stream_.get_last_error(&stream_);
  throw InputError("the table's source failed: " +
                   std::string(cause != nullptr ? cause : std::strerror(status)));
}

std::vector<std::string> Table::names() const {
  std::vector<std::string> names;
  for (const ArrowSchema* field :
       std::span(schema_.children, static_cast<std::size_t>(schema_.n_children)))
    names.emplace_back(field->name != nullptr ? field->name : "");
  return names;
}

bool Table::fetch() {
  while (!has_ended_) {
    const auto array = std::make_shared<Owned<ArrowArray>>();
    check(stream_.get_next(&stream_, array.get()));
    has_ended_ = array->release == nullptr;
    if (has_ended_ || array->length == 0) continue;
    if (array->null_count > 0)
      throw InputError("whole rows of the table are null\ndrop those rows");
    Batch batch{{}, array->offset, array->offset + array->length, array};
    for (std::int64_t column = 0; column < array->n_children; ++column)
      batch.columns.emplace_back(*schema_.children[column], *array->children[column]);
    waiting_.push_back(std::move(batch));
    return true;
  }
  return false;
}

const std::deque<Batch>& Table::peek(std::int64_t rows) {
  for (std::size_t at = 0; rows > 0 && (at < waiting_.size() || fetch()); ++at)
    rows -= waiting_[at].end - waiting_[at].start;
  return waiting_;
}

std::optional<Batch> Table::next() {
  if (waiting_.empty() && !fetch()) return std::nullopt;
  Batch batch = std::move(waiting_.front());
  waiting_.pop_front();
  return batch;
}

}  // namespace umvc::python
