// Formats with a node and all its neighbours on one line: Cytoscape's SIF, which has the kind of
// relation between them, and NetworkX's adjacency list.
#include <algorithm>
#include <set>

#include "base/text.hpp"
#include "read/formats/readers.hpp"
#include "read/formats/text_reader.hpp"
#include "read/roles/column_names.hpp"
#include "read/table/dialect.hpp"

namespace umvc {
namespace {

/// In SIF, spaces are part of names if the file has any tab.
std::string sif_delimiter(std::string_view start) { return contains(start, '\t') ? "\t" : " "; }

/// In an adjacency list every node starts a line, so the right delimiter cuts out the most of
/// those.
std::string adjacency_delimiter(std::string_view start) {
  std::string best;
  std::ptrdiff_t most = -1;
  for (const char* delimiter : {"\t", ",", ";", "|", " "}) {
    if (delimiter[0] != ' ' && !contains(start, delimiter)) continue;
    const std::vector<SampleRow> rows = take_sample(start, {delimiter, "#", false, ""});
    std::set<std::string_view> heads;
    std::set<std::string_view> others;
    for (const SampleRow& row : rows) {
      heads.insert(row.cell(0));
      others.insert(row.cells.begin() + 1, row.cells.end());
    }
    const auto count =
        std::ranges::count_if(others, [&](auto label) { return heads.contains(label); });
    if (count > most && (!others.empty() || delimiter[0] == ' '))
      std::tie(best, most) = std::pair(delimiter, count);
  }
  return best;
}

/// As in `1: 2 3`, where the colon is no part of the label.
bool has_colon_after_heads(std::string_view start) {
  return std::ranges::all_of(take_sample(start, {" ", "#", false, ""}), [](const SampleRow& row) {
    return row.cell(0).ends_with(':') && (row.cells.size() < 2 || !row.cells.back().ends_with(':'));
  });
}

}  // namespace

bool is_sif(const Glimpse& file) {
  const auto first = first_entry(file.text, "#");
  const bool is_named = file.name.ends_with(".sif");
  if (!is_named && (first.size() < 3 || parse_number(first[1]))) return false;
  std::vector<SampleRow> rows = take_sample(file.text, {sif_delimiter(file.text), "#"});
  std::erase_if(rows, [](const SampleRow& row) { return row.filled() == 1; });
  if (rows.empty() || !named_ends(rows[0].cells).empty()) return false;
  const auto full = static_cast<std::size_t>(
      std::ranges::count_if(rows, [](const SampleRow& row) { return row.filled() >= 3; }));
  if (is_named) return 2 * full >= rows.size();
  std::set<std::string_view> relations;
  for (const SampleRow& row : rows) relations.insert(row.cell(1));
  if (full < rows.size() || std::ranges::any_of(rows, [](const SampleRow& row) {
        return contains(row.text, ',') || contains(row.text, ';');
      }))
    return false;
  if (std::ranges::all_of(relations, [](auto relation) {
        return is_one_of(relation, {"pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp"});
      }))
    return true;
  // More fields could as well be a log's dates or durations.
  const bool are_triples =
      std::ranges::all_of(rows, [](const SampleRow& row) { return row.filled() == 3; });
  return are_triples && 4 * relations.size() <= rows.size() &&
         column_type(rows, 1) == CellType::text && overlap(rows, 0, 2) > 0 &&
         overlap(rows, 0, 1) == 0 && overlap(rows, 1, 2) == 0;
}

void read_sif(InputStream& text, RecordSink& sink) {
  Splitter splitter({sif_delimiter(text.peek(std::size_t{32} << 10)), ""});
  TextReader reader(text);
  while (reader.next_entry("")) {
    if (reader.words()[0] == "#") continue;
    const Splitter::Kind kind = splitter.split(trim(reader.line_text())).kind;
    const auto& fields = splitter.fields();
    if (kind != Splitter::Kind::fields || fields.size() == 2) {
      sink.reject(
          reader.line(),
          "expected a node, a relation and its targets\ncorrect the line, or use `skip_bad_lines`");
      continue;
    }
    for (std::size_t field = 2; field < fields.size(); ++field) {
      if (!fields[field].empty()) sink.add_edge(reader.line(), fields[0], fields[field]);
    }
    // A node alone on its line has no edge, and is counted as such.
    if (fields.size() == 1) sink.add_lone_node(reader.line(), fields[0]);
  }
}

bool is_adjacency_list(const Glimpse& file) {
  return file.name.ends_with(".adjlist") ||
         (file.text.starts_with('#') && contains(file.text.substr(0, 1024), "\n# GMT "));
}

void read_adjacency_list(InputStream& text, RecordSink& sink) {
  const std::string given = given_delimiter(sink.options());
  Splitter splitter({given.empty() ? adjacency_delimiter(peek_lines(text)) : given, "", false, ""});
  const bool has_colons = has_colon_after_heads(peek_lines(text));
  TextReader reader(text);
  while (reader.next_entry("#")) {
    if (splitter.split(reader.line_text()).kind != Splitter::Kind::fields) continue;
    const auto& words = splitter.fields();
    std::string_view head = words[0];
    if (has_colons && head.ends_with(':')) head.remove_suffix(1);
    if (words.size() == 1) sink.add_lone_node(reader.line(), head);
    for (std::size_t word = 1; word < words.size(); ++word) {
      if (words[word].starts_with('{'))
        throw reader.error(
            "a multiline adjacency list is not read\nwrite it with write_edgelist or "
            "write_adjlist");
      if (!words[word].empty()) sink.add_edge(reader.line(), head, words[word]);
    }
  }
}

}  // namespace umvc
