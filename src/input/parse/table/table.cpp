#include "input/parse/table/table.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "input/bytes/limits.hpp"
#include "input/parse/table/chunk_parser.hpp"
#include "input/plan/cells.hpp"
#include "input/plan/non_data_rows.hpp"

namespace umvc {
namespace {

/// Each chunk leaves this much to the next, so that the last one holds the whole of a footer.
constexpr std::size_t longest_footer = 2048;

class TableReader {
 public:
  TableReader(InputStream& text, RecordSink& sink, const ReadOptions& options)
      : sink_(sink),
        plan_(plan_table(peek_lines(text), options, sink.notes())),
        splitter_(plan_.dialect),
        chunker_(text) {
    text.skip(plan_.first_byte);
    if (plan_.body.empty() && !plan_.names.empty())
      sink.notes().description.emplace_back("no rows");
    sink.follow(plan_);
  }

  void read() {
    std::uint64_t line = plan_.first_line;
    bool has_ended = false;
    const auto cut = [&](std::string_view text, bool is_last) {
      const std::size_t whole =
          end_of_whole_rows(text.substr(0, text.size() - std::min(text.size(), longest_footer)));
      has_ended = is_last;
      return is_last ? whole + start_of_footer(text.substr(whole)) : whole;
    };
    read_chunks<TableChunk>(
        chunker_, sink_, [&](TableChunk& chunk) { chunker_.fill(chunk, cut, max_line_bytes); },
        [&](TableChunk& chunk) { parse_chunk(chunk, plan_, sink_); },
        [&](TableChunk& chunk) { line += commit(chunk, line); });
    if (!has_ended) {
      throw sink_.notes().error(
          line, fmt::format("the row is longer than the limit of {} MiB\n"
                            "check its quotes, and that the file has one edge a line",
                            max_line_bytes >> 20));
    }
    skip_unless_data(plan_.units, plan_.units_line, "a row of units");
    skip_unless_data(chunker_.rest(), line, "a footer");
    report_oddities();
  }

 private:
  /// Whether the last quotes alone show that no field is open at the end of the text. An even run
  /// of them changes nothing. An odd run inside a field closes it, or is part of its text.
  bool ends_outside_quotes(std::string_view text) const {
    const std::string& mark = plan_.dialect.quote;
    if (mark.size() != 1 || !contains(text, mark[0])) return mark.size() < 2;
    for (std::size_t last = 0; (last = text.rfind(mark[0])) != std::string_view::npos;) {
      const std::size_t first = text.find_last_not_of(mark[0], last) + 1;
      if ((last - first) % 2 == 0) {
        const char before = first > 0 ? text[first - 1] : '\n';
        return is_ascii(before) && !is_space(before) && !contains(plan_.dialect.delimiter, before);
      }
      text = text.substr(0, first);
    }
    return true;
  }

  std::size_t end_of_whole_rows(std::string_view text) {
    if (text.size() < 2) return 0;
    // A last CR may be half of a CRLF.
    const std::size_t end =
        text.find_last_of("\r\n", text.size() - (text.back() == '\r' ? 2 : 1)) + 1;
    text = text.substr(0, end);
    if (ends_outside_quotes(text)) return end;
    const std::string& mark = plan_.dialect.quote;
    // A line end inside quotes ends no row, so the rows that have a quote must be split to know.
    for (std::size_t at = 0, quote = 0; (quote = text.find(mark, at)) != std::string_view::npos;) {
      while (quote > at && !is_line_end(text[quote - 1])) --quote;
      const Splitter::Row row = splitter_.split(text.substr(quote));
      if (row.kind == Splitter::Kind::open_quote) return quote;
      at = quote + row.size;
    }
    return end;
  }

  std::size_t start_of_footer(std::string_view tail) const {
    const std::vector<SampleRow> rows = take_sample(tail, plan_.dialect, SIZE_MAX);
    const std::size_t count = count_footer_rows(rows, plan_.body);
    if (count == 0) return tail.size();
    const SampleRow& first = rows[rows.size() - count];
    // In the edge lists that umvc writes, two labels are an edge whatever they say.
    if (plan_.is_own_edge_list && first.filled() == 2 && !parse_number(first.cell(1)))
      return tail.size();
    return static_cast<std::size_t>(first.text.data() - tail.data());
  }

  std::uint64_t commit(TableChunk& chunk, std::uint64_t line) {
    sink_.commit(chunk.rows, line);
    oddities_.merge(chunk.oddities, line);
    return chunk.lines;
  }

  /// Skips rows that look like no data, unless their labels occur in the other rows too.
  void skip_unless_data(std::string_view text, std::uint64_t line, std::string_view role) {
    const std::vector<SampleRow> rows = take_sample(text, plan_.dialect);
    if (rows.empty()) return;
    const auto has_node = [&](const SampleRow& row) {
      return std::ranges::any_of(
          std::array{plan_.roles.source, plan_.roles.targets[0]}, [&](std::size_t column) {
            // A sum may be the number of a node by chance.
            return kind_of(row.cell(column)) != CellKind::missing &&
                   !is_numeric(kind_of(row.cell(column))) && sink_.has_label(row.cell(column));
          });
    };
    if (std::ranges::none_of(rows, has_node)) {
      const std::string more =
          rows.size() > 1 ? " and " + counted(rows.size() - 1, "more row") : "";
      return sink_.notes().remark(line,
                                  fmt::format("skipped {}{} as {}, whose labels occur nowhere else",
                                              in_quotes(rows[0].text), more, role));
    }
    TableChunk chunk;
    chunk.bytes.assign(text.size() + chunk_padding, '\0');
    chunk.text = {chunk.bytes.data(), text.copy(chunk.bytes.data(), text.size())};
    parse_chunk(chunk, plan_, sink_);
    sink_.resolve(chunk.rows);
    commit(chunk, line);
  }

  void report_oddities() {
    FileNotes& notes = sink_.notes();
    if (oddities_.comments.count > 0)
      notes.description.push_back(counted(oddities_.comments.count, "comment line"));
    if (oddities_.zero_counts.count > 0)
      notes.doubt(oddities_.zero_counts.first_line,
                  describe_zeros(plan_.names, plan_.roles.counts.value_or(0)));
    notes.report_rows(oddities_.doubtful_comments, "skipped", "comment line",
                      " that could be an edge", "if labels start with # or %, use `comments=none`");
    notes.report_rows(oddities_.swallowed_rows, "read", "quoted field",
                      " across lines that look like rows",
                      "if the quotes are part of the text, use `quote=none`");
    notes.report_rows(
        oddities_.uneven_rows, "read", "row",
        fmt::format(" without the usual {} fields", plan_.width),
        "if labels hold the delimiter, quote them or name another with `delimiter`; if "
        "each line is a group of nodes, use `format=sets`");
  }

  RecordSink& sink_;
  const TablePlan plan_;
  Splitter splitter_;
  Chunker chunker_;
  Oddities oddities_;
};

}  // namespace

void read_table(InputStream& text, RecordSink& sink, const ReadOptions& options) {
  TableReader(text, sink, options).read();
}

}  // namespace umvc
