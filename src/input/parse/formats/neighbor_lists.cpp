// Formats with a node and all its neighbours on one line: Cytoscape's SIF, which has the kind of
// relation between them, and NetworkX's adjacency list.
#include <algorithm>
#include <set>

#include "base/text.hpp"
#include "input/parse/formats/readers.hpp"
#include "input/parse/formats/text_reader.hpp"
#include "input/plan/dialect.hpp"
#include "input/plan/neighbor_lists.hpp"

namespace umvc {

bool is_sif(const FileStart& file) { return is_sif_text(file.text, file.name.ends_with(".sif")); }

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

bool is_adjacency_list(const FileStart& file) {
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
