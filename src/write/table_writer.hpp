#pragma once

#include <atomic>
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
};

class TableWriter;

/// Formats the cells of rows, left to right, into a block of text. Cells past the table's last
/// column are dropped.
class RowWriter {
 public:
  RowWriter& text(std::string_view value);
  RowWriter& label(const Labels& labels, NodeId node);
  RowWriter& label(const Graph& graph, NodeId node) { return label(labels_in(graph), node); }
  /// A label that is a number: text in JSON, like every label.
  RowWriter& numeric_label(std::uint32_t value);
  /// A cell with no text, which is `null` in JSON.
  RowWriter& empty();
  RowWriter& count(std::uint64_t value);
  /// A missing value is `NA`, or `null` in JSON.
  RowWriter& number(std::optional<double> value);
  /// With as many digits as it takes to read back the same.
  RowWriter& time(std::optional<double> seconds);

 private:
  friend class TableWriter;

  void start_row(bool is_first);
  void end_row();
  bool start_cell();
  void append(std::string_view bytes);
  void append_digits(std::uint64_t value);
  char* room(std::size_t bytes);

  TableWriter* table_ = nullptr;
  std::vector<char> block_;
  std::size_t size_ = 0;
  std::size_t column_ = 0;
  // Sorted output repeats its numbers, and formatting one is slow.
  std::vector<std::pair<double, std::string>> last_numbers_;
};

/// Writes a table in one of the output formats. `ids` is the first column alone.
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
  std::vector<std::string> cell_openings_;
  std::string opening_;  // held back until there is a row, so that an early failure prints nothing
  std::size_t rows_written_ = 0;
  std::atomic<bool> has_guarded_formula_ = false;
};

/// Call it before each row, to load the labels and degrees of the coming nodes. Nodes in rank order
/// lie all over memory, and waiting for each would take most of the time of writing them.
void prefetch_nodes(const Graph& graph, std::span<const NodeId> nodes, std::size_t row);

/// A JSON string, with its quotes. Bytes that are not UTF-8 become U+FFFD.
std::string json_string(std::string_view text);

}  // namespace umvc
