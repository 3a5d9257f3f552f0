// GML (Himsolt): nested lists of keys and values, with `node [ id label ]` and
// `edge [ source target ]` inside one `graph`.
#include <algorithm>

#include "base/text.hpp"
#include "input/bytes/limits.hpp"
#include "input/parse/formats/readers.hpp"
#include "input/parse/formats/references.hpp"
#include "input/parse/formats/text_reader.hpp"
#include "input/parse/records/keyed_records.hpp"
#include "input/parse/records/node_names.hpp"

namespace umvc {
namespace {

enum class Symbol { word, open, close, end };

class GmlScanner {
 public:
  explicit GmlScanner(InputStream& text) : reader(text) {}

  /// Leaves a word's or a string's text in `word`.
  Symbol next(std::string& word) {
    word.clear();
    for (bool in_comment = false;; reader.take()) {
      const int c = reader.peek();
      if (c == TextReader::end_of_text) return Symbol::end;
      in_comment = (in_comment || c == '#') && !is_line_end(static_cast<char>(c));
      if (!in_comment && !is_space(static_cast<char>(c))) break;
    }
    const char first = reader.take();
    if (first == '[' || first == ']') return first == '[' ? Symbol::open : Symbol::close;
    const bool is_string = first == '"';
    if (!is_string) word += first;
    while (reader.peek() != TextReader::end_of_text &&
           !contains(is_string ? "\"" : " \t\r\n[]\"", static_cast<char>(reader.peek()))) {
      word += reader.take();
      if (word.size() > max_line_bytes)
        throw reader.error("a value is longer than the limit of 16 MiB\ncheck its quotes");
    }
    if (!is_string) return Symbol::word;
    if (reader.peek() == TextReader::end_of_text) return Symbol::end;
    reader.take();
    word = expand_references(word, true);
    return Symbol::word;
  }

  TextReader reader;
};

/// Some writers use capitals throughout. Beside `source`, though, `Source` is only an attribute.
std::vector<Field> with_own_ends(std::vector<Field> fields) {
  for (const std::string_view end : {"source", "target"}) {
    auto own = std::ranges::find(fields, end, &Field::key);
    if (own == fields.end())
      own =
          std::ranges::find(fields, end, [](const Field& field) { return ascii_lower(field.key); });
    if (own != fields.end()) own->key = end;
  }
  return fields;
}

}  // namespace

bool is_gml(const FileStart& file) {
  InputStream text = open_memory("", file.text);
  GmlScanner scanner(text);
  std::string key;
  std::string value;
  for (int pairs = 0; pairs < 20 && scanner.next(key) == Symbol::word; ++pairs) {
    const Symbol token = scanner.next(value);
    if (token != Symbol::word) return token == Symbol::open && ascii_lower(key) == "graph";
  }
  return false;
}

void read_gml(InputStream& text, RecordSink& sink) {
  GmlScanner scanner(text);
  NodeNames names(sink);
  KeyedRecords edges(sink, {"source", "target"});
  std::vector<std::string> path;
  OwnedFields item;
  int graphs = 0;
  sink.set_undirected();  // as GML has it, and NetworkX writes no key then
  const auto in_item = [&] { return path.size() == 2 && path[0] == "graph"; };
  std::string key;
  std::string value;
  for (Symbol token = Symbol::word; (token = scanner.next(key)) != Symbol::end || !path.empty();) {
    const TextReader& reader = scanner.reader;
    if (token == Symbol::close && !path.empty()) {
      if (in_item()) {
        const std::vector<Field> fields = item.view();
        const std::string_view id = value_of(fields, {"id"}, true);
        if (path[1] == "edge") edges.add(reader.line(), with_own_ends(fields));
        if (path[1] == "node" && !id.empty())
          names.declare(reader.line(), id, value_of(fields, {"label", "name"}, true));
        item = {};
      }
      path.pop_back();
      continue;
    }
    token = token == Symbol::word ? scanner.next(value) : Symbol::end;
    if (token == Symbol::end || token == Symbol::close)
      throw reader.error(
          "a key, a value or a ] is missing\nthe file may be truncated: export it again");
    if (token == Symbol::word) {
      if (in_item()) item.add(key, value);
      if (path.size() == 1 && ascii_lower(key) == "directed") sink.set_undirected(value == "0");
      continue;
    }
    key = ascii_lower(key);
    if (path.size() == max_nesting) throw reader.error(too_deep());
    if (path.empty() && key == "graph" && ++graphs > 1) throw reader.error(second_graph);
    path.push_back(key);
  }
  edges.finish();
  names.apply();
}

}  // namespace umvc
