#include "input/parse/formats/formats.hpp"

#include <algorithm>
#include <array>

#include "base/file_names.hpp"
#include "base/text.hpp"
#include "input/parse/formats/foreign.hpp"
#include "input/parse/formats/open.hpp"
#include "input/parse/formats/readers.hpp"
#include "input/parse/formats/text_reader.hpp"
#include "input/parse/table/table.hpp"
#include "input/plan/dialect.hpp"

namespace umvc {

std::span<const Format> formats() {
  static constexpr std::array table{
      Format{"matrix-market", is_matrix_market, read_matrix_market},
      Format{"graphml", is_graphml, read_graphml},
      Format{"gexf", is_gexf, read_gexf},
      Format{"sms-backup", is_sms_backup, read_sms_backup},
      Format{"json", is_json, read_json},
      Format{"gml", is_gml, read_gml},
      Format{"pajek", is_pajek, read_pajek},
      Format{"ucinet-dl", is_ucinet_dl, read_ucinet_dl},
      Format{"vna", is_vna, read_vna},
      Format{"dimacs", is_dimacs, read_dimacs},
      Format{"pace", is_pace, read_dimacs},
      Format{"konect", is_konect, read_konect},
      Format{"snap", is_snap, read_snap},
      Format{"metis", is_metis, read_metis},
      Format{"sif", is_sif, read_sif},
      Format{"key-value", is_key_value, read_key_value},
      Format{"adjacency-list", is_adjacency_list, read_adjacency_list, true},
      Format{"adjacency-matrix", is_adjacency_matrix, read_adjacency_matrix, true},
      Format{"sets", [](const FileStart&) { return false; }, read_sets},
      Format{"table", [](const FileStart&) { return true; },
             [](InputStream& text, RecordSink& sink) { read_table(text, sink, sink.options()); },
             true},
  };
  return table;
}

std::vector<std::string> format_names() {
  std::vector<std::string> names;
  for (const Format& format : formats()) names.emplace_back(format.name);
  names.insert(names.end() - 1, std::string(mail_format));
  return names;
}

std::string format_called(std::string_view name) {
  const bool is_mail = is_one_of(name, {mail_format, "mbox", "eml", "emlx", "maildir"});
  return std::string(is_mail ? mail_format : find_format(name).name);
}

const Format& find_format(std::string_view name) {
  if (is_one_of(name, {"csv", "tsv", "edgelist", "edges", "xlsx"})) name = "table";
  if (is_one_of(name, {"jsonl", "node-link-json"})) name = "json";
  if (name == "mtx") name = "matrix-market";
  if (is_one_of(name, {"dl", "ucinet"})) name = "ucinet-dl";
  for (const Format& format : formats()) {
    if (format.name == name) return format;
  }
  throw UsageError("there is no format " + in_quotes(name) + "\nchoose from " +
                   join(format_names(), ", "));
}

const Format& choose_format(InputStream& text, const ReadOptions& options) {
  if (!options.format.empty()) return find_format(options.format);
  std::size_t size = std::max(peek_lines(text).size(), std::size_t{32} << 10);
  // The telling line may come after a long preamble of comments.
  while (size < (std::size_t{4} << 20) && text.peek(size).size() == size &&
         first_entry(text.peek(size), "#%c").empty())
    size *= 4;
  std::string_view start = text.peek(size + 1);
  const bool is_whole = start.size() <= size;
  if (const std::size_t end = start.find_last_of("\r\n");
      !is_whole && end != std::string_view::npos)
    start = start.substr(0, end + 1);
  const std::string name =
      without_compression_ending(ascii_lower(text.name().substr(text.name().rfind('/') + 1)));
  const FileStart opening{start, is_whole, name, options};
  const bool is_delimited = !given_delimiter(options).empty();
  const Format& format = *std::ranges::find_if(formats(), [&](const Format& each) {
    return (each.is_delimited || !is_delimited) && each.recognizes(opening);
  });
  if (&format == &formats().back() && !is_delimited) {
    if (const auto refusal = explain_foreign_text(opening)) throw text.error(*refusal);
  }
  return format;
}

ReadRows read_data_file(InputStream bytes, FileNotes& notes, const ReadContext& context) {
  const std::string name = notes.name;
  ReadOptions options = context.options;
  if (options.format == mail_format)
    throw bytes.error("is no mail\nleave out `format`, or name another");
  InputStream text = open_text(std::move(bytes), options, notes);
  const Format& format = choose_format(text, options);
  if (&format != &formats().back()) notes.description.emplace_back(format.name);
  if (context.choice != nullptr) {
    context.choice->shown.format = format.name;
    context.choice->shown.options = flag_text("format", format.name).substr(1) +
                                    (notes.sheet.empty() ? "" : flag_text("sheet", notes.sheet));
  }
  RecordSink sink(
      {options, context.speller, context.labels, context.choice, context.stops_at_choice}, notes);
  format.read(text, sink);
  ReadRows found = sink.finish();
  found.report.files = {{name, join(notes.description, ", ")}};
  found.formats = {std::string(format.name), notes.sheet.empty() ? "" : "workbook"};
  return found;
}

}  // namespace umvc
