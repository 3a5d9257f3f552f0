#include "write/table_writer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstring>
#include <utility>

#include "base/calendar.hpp"
#include "base/parallel.hpp"
#include "base/progress.hpp"
#include "base/text.hpp"
#include "graph/storage.hpp"

namespace umvc {
namespace {

/// Whether the reader would take the bare text for something else.
bool needs_quotes(std::string_view text, char delimiter, std::string_view column_name) {
  const char first = text.empty() ? ' ' : text.front();
  if (is_blank(first) || first == '"' || first == '#' || first == '%' || first == '`' ||
      (text.front() == '\'' && text.back() == '\'') || is_blank(text.back()) ||
      text.starts_with("\xef\xbb\xbf") || text.starts_with("--") || text == column_name) {
    return true;
  }
  // The reader takes a row of these for the header again.
  if (column_name == "source" && text.size() == 6 &&
      is_one_of(ascii_lower(text), {"source", "target"}))
    return true;
  const char also = delimiter == ',' ? '"' : delimiter;  // RFC 4180 allows no quote in a bare field
  unsigned char found = 0;
  for (const char c : text)
    found |= static_cast<unsigned char>(c == delimiter || c == also || c == '\t' || is_line_end(c));
  return found != 0;
}

}  // namespace

TableFormat table_format_for(const std::filesystem::path& path) {
  const std::string ending = ascii_lower(path.extension().string());
  if (ending == ".csv") return TableFormat::csv;
  return ending == ".json" ? TableFormat::json : TableFormat::tsv;
}

std::string json_string(std::string_view text) {
  std::string json = "\"";
  while (!text.empty()) {
    const std::size_t length = utf8_length(text);
    const bool is_c1_control =
        length == 2 && text[0] == '\xc2' && static_cast<unsigned char>(text[1]) < 0xa0;
    if (length == 0) {
      json += "\\ufffd";
    } else if (is_control(text[0]) || is_c1_control) {
      json += fmt::format("\\u{:04x}", static_cast<unsigned char>(text[length - 1]));
    } else {
      if (text[0] == '"' || text[0] == '\\') json += '\\';
      json += text.substr(0, length);
    }
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return json + '"';
}

void RowWriter::grow(std::size_t bytes) {
  const std::size_t size = written().size();
  block_.resize(2 * (size + bytes));
  next_ = block_.data() + size;
  end_ = block_.data() + block_.size();
}

void RowWriter::open_json_cell() { append(table_->json_keys_[column_]); }

void RowWriter::remember(LastNumber& last, std::uint64_t bits) const {
  last.bits = bits;
  const auto value = std::bit_cast<double>(bits);
  const char* const missing = is_json_ ? "null" : "NA";
  const std::string text = std::isfinite(value) ? format_number(value) : missing;
  last.size = text.copy(last.text.data(), last.text.size());
}

RowWriter& RowWriter::text(std::string_view value) {
  if (!start_cell()) return *this;
  const TableStyle& style = table_->style_;
  if (style.format == TableFormat::json) {
    append(json_string(value));
    return *this;
  }
  std::string changed;
  if (style.escape_controls) value = changed = printable(value);
  if (style.format == TableFormat::csv && style.guard_formulas && needs_formula_guard(value)) {
    value = changed = '\'' + std::string(value);
    table_->has_guarded_formula_ = true;
  }
  if (needs_quotes(value, style.format == TableFormat::csv ? ',' : '\t',
                   table_->columns_[column_ - 1])) {
    value = changed = in_csv_quotes(value);
  }
  append(value);
  return *this;
}

RowWriter& RowWriter::empty() {
  if (start_cell() && table_->style_.format == TableFormat::json) append("null");
  return *this;
}

RowWriter& RowWriter::date(double seconds) {
  // The text of a date needs no quotes and no guard, unless the year has a sign.
  if (is_json_ || seconds < -6e10) return text(format_date_time(seconds));
  if (start_cell()) next_ = write_date_time(next_, seconds);
  return *this;
}

RowWriter& RowWriter::time(std::optional<double> seconds) {
  if (!seconds || *seconds == std::floor(*seconds)) return number(seconds);
  if (start_cell()) append(fmt::format("{}", *seconds));
  return *this;
}

TableWriter::TableWriter(OutputFile& file, const TableStyle& style,
                         std::vector<std::string> columns)
    : file_(file), style_(style), columns_(std::move(columns)) {
  if (style_.format == TableFormat::ids) columns_.resize(style_.id_columns);
  const std::string delimiter = style_.format == TableFormat::csv ? "," : "\t";
  for (const std::string& column : columns_)
    json_keys_.push_back(fmt::format("{}{}:", json_keys_.empty() ? '{' : ',', json_string(column)));
  if (style_.format == TableFormat::json) {
    opening_ = "[";
  } else if (style_.header && style_.format != TableFormat::ids) {
    opening_ = join(columns_, delimiter) + "\n";
  }
}

void TableWriter::write_opening() { file_.write(std::exchange(opening_, "")); }

void TableWriter::format_rows(std::size_t first, std::size_t end,
                              const std::function<void(std::size_t, RowWriter&)>& fill,
                              RowWriter& cells) {
  cells.table_ = this;
  const bool is_json = cells.is_json_ = style_.format == TableFormat::json;
  cells.delimiter_ = style_.format == TableFormat::csv ? ',' : '\t';
  cells.next_ = cells.block_.data();
  cells.last_numbers_.resize(columns_.size());
  for (std::size_t row = first; row < end; ++row) {
    cells.column_ = 0;
    if (is_json) cells.append(rows_written_ + row == 0 ? "\n" : ",\n");
    fill(row, cells);
    cells.make_room(1);
    *cells.next_++ = is_json ? '}' : '\n';
  }
}

void TableWriter::write_row(const std::function<void(RowWriter&)>& fill) {
  RowWriter cells;
  format_rows(
      0, 1, [&](std::size_t, RowWriter& own) { fill(own); }, cells);
  write_opening();
  file_.write(cells.written());
  ++rows_written_;
}

void TableWriter::write_rows(std::size_t count,
                             const std::function<void(std::size_t, RowWriter&)>& fill,
                             const Control& control) {
  struct Block {
    std::size_t first = 0;
    std::size_t end = 0;
    RowWriter cells;
  };
  constexpr std::size_t block_rows = 4096;
  ProgressMeter meter(control, "writing", count);
  write_opening();
  std::size_t next = 0;
  run_pipeline<Block>(
      [&](Block& block) {
        block.first = next;
        block.end = next = std::min(count, next + block_rows);
        return block.first < block.end;
      },
      [&](Block& block) { format_rows(block.first, block.end, fill, block.cells); },
      [&](const Block& block) {
        file_.write(block.cells.written());
        meter.advance(block.end - block.first);
      });
  rows_written_ += count;
}

void TableWriter::finish() {
  write_opening();
  if (style_.format == TableFormat::json) file_.write("\n]\n");
  file_.finish();
}

}  // namespace umvc
