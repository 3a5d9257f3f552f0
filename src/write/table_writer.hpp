#pragma once

#include <array>
#include <atomic>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "graph/storage.hpp"
#include "umvc/control.hpp"
#include "umvc/graph/graph.hpp"
#include "write/digits.hpp"
#include "write/output_file.hpp"

namespace umvc {

enum class TableFormat { tsv, csv, json, ids };

/// CSV or JSON by the path's ending, and else TSV.
TableFormat table_format_for(const std::filesystem::path& path);

struct TableStyle {
  TableFormat format = TableFormat::tsv;
  bool header = true;
  bool guard_formulas = true;    ///< In CSV, put `'` before a cell that a spreadsheet would run.
  bool escape_controls = false;  ///< For a terminal.
  std::size_t id_columns = 1;    ///< The columns that the format `ids` keeps.
};

class TableWriter;

/// Formats the cells of rows, left to right, into a block of text. Cells past the table's last
/// column are dropped.
class RowWriter {
 public:
  RowWriter& text(std::string_view value);
  [[gnu::always_inline]] RowWriter& label(const Labels& labels, NodeId node) {
    return labels.is_number(node) ? numeric_label(labels.numbers[node]) : text(labels.text(node));
  }
  RowWriter& label(const Graph& graph, NodeId node) { return label(labels_in(graph), node); }
  /// A label that is a number: text in JSON, like every label.
  [[gnu::always_inline]] RowWriter& numeric_label(std::uint32_t value) {
    return is_json_ ? text(std::to_string(value)) : count(value);
  }
  /// A cell with no text, which is `null` in JSON.
  RowWriter& empty();
  [[gnu::always_inline]] RowWriter& count(std::uint64_t value) {
    if (start_cell()) next_ = write_digits(next_, value);
    return *this;
  }
  /// A missing value is `NA`, or `null` in JSON.
  [[gnu::always_inline]] RowWriter& number(std::optional<double> value) {
    if (!start_cell()) return *this;
    // Sorted output repeats its numbers, and formatting one is slow.
    LastNumber& last = last_numbers_[column_ - 1];
    const auto bits = std::bit_cast<std::uint64_t>(value.value_or(HUGE_VAL));
    if (bits != last.bits || last.size == 0) remember(last, bits);
    std::memcpy(next_, last.text.data(), last.text.size());
    next_ += last.size;
    return *this;
  }
  /// With as many digits as it takes to read back the same.
  RowWriter& time(std::optional<double> seconds);
  /// As `format_date_time` has it.
  RowWriter& date(double seconds);

 private:
  friend class TableWriter;

  /// A cell of a number or a date is shorter, so `start_cell` leaves room for it.
  static constexpr std::size_t short_cell = 32;
  struct LastNumber {
    std::uint64_t bits = 0;
    std::size_t size = 0;
    std::array<char, short_cell> text{};
  };

  [[gnu::always_inline]] bool start_cell() {
    if (column_ >= last_numbers_.size()) return false;
    if (is_json_) open_json_cell();
    make_room(short_cell + 1);
    *next_ = delimiter_;
    next_ += column_++ > 0 && !is_json_ ? 1 : 0;
    return true;
  }
  void make_room(std::size_t bytes) {
    if (static_cast<std::size_t>(end_ - next_) < bytes) grow(bytes);
  }
  void append(std::string_view bytes) {
    make_room(bytes.size() + 1);
    next_ += bytes.copy(next_, bytes.size());
  }
  std::string_view written() const {
    return {block_.data(), static_cast<std::size_t>(next_ - block_.data())};
  }
  void open_json_cell();
  void grow(std::size_t bytes);
  void remember(LastNumber& last, std::uint64_t bits) const;

  TableWriter* table_ = nullptr;
  bool is_json_ = false;
  char delimiter_ = '\t';
  std::vector<char> block_;
  char* next_ = nullptr;
  char* end_ = nullptr;
  std::size_t column_ = 0;
  std::vector<LastNumber> last_numbers_;  // one for each column
};

/// Writes a table in one of the output formats.
class TableWriter {
 public:
  TableWriter(OutputFile& file, const TableStyle& style, std::vector<std::string> columns);

  /// Adds `count` rows, calling `fill(row, cells)` for each from several threads.
  void write_rows(std::size_t count, const std::function<void(std::size_t, RowWriter&)>& fill,
                  const Control& control = {});

  void write_row(const std::function<void(RowWriter&)>& fill);

  /// Ends the table and finishes the file.
  void finish();

  bool has_guarded_formula() const { return has_guarded_formula_; }

 private:
  friend class RowWriter;

  void format_rows(std::size_t first, std::size_t end,
                   const std::function<void(std::size_t, RowWriter&)>& fill, RowWriter& cells);
  void write_opening();

  OutputFile& file_;
  TableStyle style_;
  std::vector<std::string> columns_;
  std::vector<std::string> json_keys_;
  std::string opening_;  // held back until there is a row, so that an early failure prints nothing
  std::size_t rows_written_ = 0;
  std::atomic<bool> has_guarded_formula_ = false;
};

/// A JSON string, with its quotes. Bytes that are not UTF-8 become U+FFFD.
std::string json_string(std::string_view text);

}  // namespace umvc
