#include "input/plan/sample.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <unordered_map>

#include "base/text.hpp"

namespace umvc {

std::size_t SampleRow::filled() const {
  return cells.size() - static_cast<std::size_t>(std::ranges::count(cells, ""));
}

std::size_t usual_width(SampleRows rows) {
  std::map<std::size_t, std::size_t> counts;
  for (const SampleRow& row : rows) ++counts[row.cells.size()];
  std::pair<std::size_t, std::size_t> best{0, 0};
  for (const auto& [width, count] : counts) best = std::max(best, {count, width});
  return best.second;
}

double overlap(SampleRows rows, std::size_t a, std::size_t b) {
  std::unordered_map<std::string_view, unsigned> columns;
  for (const SampleRow& row : rows) {
    columns[row.cell(a)] |= 1U;
    columns[row.cell(b)] |= 2U;
  }
  columns.erase("");
  const auto shared =
      std::ranges::count_if(columns, [](const auto& entry) { return entry.second == 3; });
  return columns.empty() ? 0 : static_cast<double>(shared) / static_cast<double>(columns.size());
}

bool is_rising(SampleRows rows, std::size_t column) {
  std::optional<double> previous;
  for (const SampleRow& row : rows) {
    const auto value = parse_number(row.cell(column));
    if (!value || (previous && *value <= *previous)) return false;
    previous = value;
  }
  return true;
}

std::vector<SampleRow> take_sample(std::string_view text, const Dialect& dialect,
                                   std::size_t most_rows,
                                   std::vector<std::string_view>* opening_comments) {
  std::vector<SampleRow> rows;
  Splitter splitter(dialect);
  std::uint64_t line = 1;
  for (std::size_t at = 0; at < text.size() && rows.size() < most_rows;) {
    const Splitter::Row row = splitter.split(text.substr(at));
    at += row.size;
    if (row.kind == Splitter::Kind::fields) {
      const auto fields = std::span(splitter.fields())
                              .first(std::min(splitter.fields().size(), most_sample_columns));
      rows.push_back(
          {{fields.begin(), fields.end()}, row.text, at, line, line + row.lines, row.quoted});
    } else if (row.kind == Splitter::Kind::comment && rows.empty() && opening_comments != nullptr) {
      opening_comments->push_back(row.text);
    } else if (row.kind == Splitter::Kind::blank && !rows.empty()) {
      rows.back().precedes_blank = true;
    }
    line += row.lines;
  }
  return rows;
}

}  // namespace umvc
