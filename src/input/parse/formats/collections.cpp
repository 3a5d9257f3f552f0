// The edge lists of SNAP and KONECT: tables whose opening comments say what they hold.
#include <fmt/format.h>

#include "base/text.hpp"
#include "input/parse/formats/readers.hpp"
#include "input/parse/formats/text_reader.hpp"
#include "input/parse/table/table.hpp"

namespace umvc {
namespace {

/// The words of a line of the text, counted from 0, if it is a comment that starts with `%`.
std::vector<std::string_view> konect_comment(std::string_view text, int line) {
  for (; line > 0; --line)
    text = trim(text.substr(std::min(text.find_first_of("\r\n"), text.size())));
  if (!text.starts_with('%')) return {};
  std::vector<std::string_view> words;
  split_words(text.substr(1, text.find_first_of("\r\n") - 1), words);
  return words;
}

std::optional<std::uint64_t> snap_edge_count(std::string_view text) {
  const std::size_t at = text.substr(0, 4096).find("# Nodes:");
  if (!text.starts_with('#') || at == std::string_view::npos) return std::nullopt;
  const auto words = first_entry(text.substr(at), "");
  return words.size() >= 5 && words[3] == "Edges:" ? parse_count(words[4]) : std::nullopt;
}

/// Neither collection is strict about its counts, so a shortfall is only a warning.
void check_row_count(RecordSink& sink, std::uint64_t promised) {
  if (sink.rows_seen() >= promised) return;
  sink.notes().doubt(
      0, fmt::format("the opening comment promises {}, and the file has {}\nit may be truncated",
                     counted(promised, "edge"), sink.rows_seen()));
}

}  // namespace

bool is_konect(const FileStart& file) {
  const auto words = konect_comment(file.text, 0);
  return !words.empty() && is_one_of(words[0], {"sym", "asym", "bip"});
}

void read_konect(InputStream& text, RecordSink& sink) {
  const std::string_view start = text.peek(4096);
  const auto kind = konect_comment(start, 0);
  const auto counts = konect_comment(start, 1);
  const std::uint64_t promised = counts.empty() ? 0 : parse_count(counts[0]).value_or(0);
  if (!kind.empty() && kind[0] == "bip") sink.set_two_mode();
  sink.set_undirected(!kind.empty() && kind[0] == "sym");
  ReadOptions options = sink.options();
  if (options.columns.empty()) options.columns = {"1", "2", "4"};  // the third is a weight
  if (options.header == Header::detect) options.header = Header::absent;
  if (!options.delimiter &&
      !contains(start.substr(std::min(start.size(), start.find_first_of("\r\n", start.rfind('%')))),
                ','))
    options.delimiter = ' ';
  read_table(text, sink, options);
  check_row_count(sink, promised);
}

bool is_snap(const FileStart& file) { return snap_edge_count(file.text).has_value(); }

void read_snap(InputStream& text, RecordSink& sink) {
  const std::uint64_t promised = snap_edge_count(text.peek(8192)).value_or(0);
  sink.set_undirected(text.peek(8192).starts_with("# Undirected"));
  read_table(text, sink, sink.options());
  check_row_count(sink, promised);
}

}  // namespace umvc
