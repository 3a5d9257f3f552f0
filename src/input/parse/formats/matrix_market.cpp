// Matrix Market (NIST): a banner, the sizes, then one entry a line. Each stored entry of a sparse
// matrix is an edge, and each non-zero of a dense one. A matrix that is not square is two-mode.
#include <utility>

#include "base/text.hpp"
#include "input/parse/formats/readers.hpp"
#include "input/parse/formats/text_reader.hpp"

namespace umvc {
namespace {

void read_dense(TextReader& reader, RecordSink& sink, std::uint64_t rows, std::uint64_t columns,
                const std::string& banner) {
  const bool is_general = contains(banner, "general");
  if (!is_general && rows != columns)
    throw reader.error("a symmetric matrix must be square\ncorrect the sizes");
  const std::uint64_t below =
      contains(banner, "skew") ? 1 : 0;  // a skew matrix leaves out its diagonal
  const std::uint64_t promised = is_general ? rows * columns : rows * (rows + 1) / 2 - below * rows;
  std::uint64_t found = 0;
  for (std::uint64_t row = 1 + below, column = 1; reader.next_entry("%"); ++found) {
    bool is_zero = true;
    for (const std::string_view word : reader.words()) {
      const auto value = parse_number(word);
      if (!value) throw reader.error(in_quotes(word) + " is not a number\ncorrect the line");
      is_zero = is_zero && *value == 0;
    }
    if (!is_zero) sink.add_edge(reader.line(), std::to_string(row), std::to_string(column));
    if (++row > rows) row = is_general ? (++column, 1) : ++column + below;
  }
  reader.check_count(found, promised, "value");
}

}  // namespace

bool is_matrix_market(const FileStart& file) {
  // Network Repository writes the banner with one percent sign.
  const std::string start = ascii_lower(trim(file.text).substr(0, 16));
  return start.starts_with("%%matrixmarket") || start.starts_with("%matrixmarket") ||
         start.starts_with("% matrixmarket");
}

void read_matrix_market(InputStream& text, RecordSink& sink) {
  const std::string_view start = trim(text.peek(200));
  const std::string banner = ascii_lower(start.substr(0, start.find_first_of("\r\n")));
  sink.set_undirected(contains(banner, "symmetric") || contains(banner, "hermitian"));
  TextReader reader(text);
  if (!reader.next_entry("%"))
    throw reader.error("the line of sizes is missing\nthe file may be truncated: get it again");
  const std::uint64_t rows = reader.node_count(0);
  const std::uint64_t columns = reader.node_count(1);
  if (rows != columns) sink.set_two_mode();
  sink.declare_nodes(rows == columns ? rows : rows + columns);
  if (contains(banner, " array")) return read_dense(reader, sink, rows, columns, banner);

  const std::uint64_t promised = reader.number(2, "the number of entries");
  std::uint64_t found = 0;
  for (std::size_t width = 0; reader.next_entry("%"); ++found) {
    sink.add_edge(reader.line(), reader.node(0, rows), reader.node(1, columns));
    if (reader.words().size() < std::exchange(width, reader.words().size())) {
      throw reader.error("the entry has no value\nthe file may be truncated: get it again");
    }
  }
  reader.check_count(found, promised, "entry line");
}

}  // namespace umvc
