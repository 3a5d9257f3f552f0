// One column of one batch of rows, in Arrow's memory layout. It does not own that memory.
#pragma once

#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "arrow.hpp"

namespace umvc::python {

enum class ValueType { null, integer, real, decimal, text, bytes, time, clock, other };

class Column {
 public:
  Column(const ArrowSchema& schema, const ArrowArray& array);
  /// `format` is Arrow's. `inner` holds the items of a list, or the values of a dictionary.
  Column(std::string_view format, std::vector<const void*> buffers, std::vector<Column> inner);

  /// The type of the cells, or of their items if they are lists.
  ValueType type() const { return inner_.empty() ? type_ : inner_[0].type(); }
  bool is_list() const { return storage_ == Storage::list || storage_ == Storage::list_view; }
  bool is_plain_integer() const { return inner_.empty() && type_ == ValueType::integer; }

  bool is_null(std::int64_t row) const {
    const auto at = static_cast<std::size_t>(row + offset_);
    return type_ == ValueType::null || (valid_ != nullptr && (valid_[at / 8] >> at % 8 & 1) == 0);
  }
  /// An unsigned number of 2^63 or more comes out negative.
  std::int64_t integer(std::int64_t row) const { return integer_in(1, row + offset_); }

  /// The cell as a file would spell it, or nothing for a null or NaN. The result may point into
  /// `scratch`. A whole number has one spelling, whatever its type.
  std::string_view text(std::int64_t row, std::string& scratch) const;
  /// For a cell that is a time and no null, the seconds since 1970.
  double seconds(std::int64_t row) const;
  /// As `text`, but a duration counts from midnight.
  std::string_view clock(std::int64_t row, std::string& scratch) const;
  /// For a time that is a date at midnight in the column's own zone, the name of that zone.
  std::string_view zone_of_date(std::int64_t row) const;
  /// Whether the cell is a floating-point number so large that its neighbours round to it.
  bool is_rounded(std::int64_t row) const;

  const Column& items() const { return inner_[0]; }
  /// Where a list starts and ends in `items()`.
  std::pair<std::int64_t, std::int64_t> item_range(std::int64_t row) const;

 private:
  enum class Storage { values, offsets, views, list, list_view, dictionary };

  void parse_format(std::string_view format);

  template <class Value>
  Value load(std::size_t buffer, std::int64_t at) const {
    Value value;
    std::memcpy(&value, bytes_of(buffer) + at * std::int64_t{sizeof value}, sizeof value);
    return value;
  }
  const char* bytes_of(std::size_t buffer) const {
    return static_cast<const char*>(buffers_[buffer]);
  }
  std::int64_t integer_in(std::size_t buffer, std::int64_t at) const {
    return width_ == 8 ? load<std::int64_t>(buffer, at) : narrow_integer_in(buffer, at);
  }
  std::int64_t narrow_integer_in(std::size_t buffer, std::int64_t at) const;
  double real(std::int64_t row) const;
  double local_seconds(std::int64_t row) const;
  std::string_view stored_bytes(std::int64_t row) const;
  std::string decimal(std::int64_t row) const;

  std::vector<const void*> buffers_;
  std::vector<Column> inner_;
  const std::uint8_t* valid_ = nullptr;
  std::int64_t offset_ = 0;
  ValueType type_ = ValueType::other;
  Storage storage_ = Storage::values;
  std::int64_t width_ = 4;  // the bytes of one value or offset
  bool is_signed_ = true;
  std::int64_t fixed_items_ = -1;  // for lists that all have one length
  std::int64_t scale_ = 0;         // a decimal's places
  double ticks_per_second_ = 1;
  bool is_date_ = false;
  bool is_duration_ = false;
  bool is_uuid_ = false;
  std::string zone_;
};

}  // namespace umvc::python
