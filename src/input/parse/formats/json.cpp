// JSON: a document with lists of nodes and edges (D3, NetworkX, Cytoscape, Graphology), or a run of
// records, as a list or as JSON Lines.
#include <algorithm>
#include <optional>

#include "base/text.hpp"
#include "input/parse/formats/json_document.hpp"
#include "input/parse/formats/readers.hpp"
#include "input/parse/records/chunks.hpp"
#include "input/parse/records/node_names.hpp"

namespace umvc {
namespace {

struct JsonNode {
  std::string id;
  std::string name;
  std::uint64_t line;
};

/// The format's own keys come first, and then those among its attributes.
JsonNode node_of(Fields fields, std::uint64_t line) {
  return {std::string(
              value_of(fields, {"id", "key", "_id", "data.id", "attributes.id", "properties.id"})),
          std::string(
              value_of(fields, {"name", "data.name", "attributes.name", "properties.name", "label",
                                "data.label", "attributes.label", "properties.label"})),
          line};
}

/// For lists that mix nodes with edges.
bool is_node_record(Fields fields) {
  const bool may_be = std::ranges::any_of(fields, [](const Field& field) {
    return field.key == "data.id" || field.value == "nodes" || field.value == "node";
  });
  if (!may_be) return false;
  const std::string_view group = value_of(fields, {"group"});
  const bool is_wrapped = !value_of(fields, {"data.id"}).empty();
  if (is_wrapped && is_one_of(group, {"nodes", "edges"})) return group == "nodes";
  return (is_wrapped || value_of(fields, {"type"}) == "node") && !names_two_ends(fields, {});
}

struct JsonChunk : Chunk {
  std::vector<JsonItem> items;
  std::vector<JsonNode> nodes;
  JsonFlattener flattener;
};

/// Whether the first lines each open a record.
bool is_json_lines(std::string_view text) {
  text = trim(text);
  const std::size_t end = text.find('\n');
  return text.starts_with("{\"") && end != std::string_view::npos &&
         contains(text.substr(end), "\n{\"");
}

class JsonReader {
 public:
  JsonReader(InputStream& text, RecordSink& sink)
      : sink_(sink),
        notes_(sink.notes()),
        chunker_(text),
        cutter_(notes_,
                sink.options().skip_bad_lines && is_json_lines(text.peek(std::size_t{1} << 20))) {
    sink.expect_ids();
  }

  void read() {
    JsonChunk first;
    while (!chunker_.is_done() && (are_documents_ || !edges_ || !edges_->has_roles())) {
      fill(first);
      for (const JsonItem& item : first.items) {
        is_sound(item, flattener_) ? add_item(item) : sink_.reject(item.line, "");
      }
    }
    read_chunks<JsonChunk>(
        chunker_, sink_, [&](JsonChunk& chunk) { fill(chunk); },
        [&](JsonChunk& chunk) { parse(chunk); },
        [&](JsonChunk& chunk) {
          sink_.commit(chunk.rows);
          std::ranges::move(std::exchange(chunk.nodes, {}), std::back_inserter(nodes_));
        });
    if (edges_) edges_->finish();
    if (!nodes_.empty()) name_nodes();
  }

 private:
  void fill(JsonChunk& chunk) {
    chunker_.fill(chunk, [&](std::string_view text, bool is_last) {
      return cutter_.cut(text, is_last, chunk.items);
    });
  }

  /// False for a damaged line that is to be skipped. Otherwise damage is an error later.
  bool is_sound(const JsonItem& item, JsonFlattener& flattener) const {
    try {
      if (cutter_.cuts_lines() && item.is_container()) flattener.flatten(item, notes_);
      return item.is_container();
    } catch (const InputError&) {
      return false;
    }
  }

  void parse(JsonChunk& chunk) const {
    for (const JsonItem& item : chunk.items) {
      if (!is_sound(item, chunk.flattener)) {
        chunk.rows.reject(item.line, "");
        continue;
      }
      const Fields fields = chunk.flattener.flatten(item, notes_);
      if (is_node_record(fields)) {
        chunk.nodes.push_back(node_of(fields, item.line));
      } else if (edges_) {
        edges_->stage(chunk.rows, item.line, fields);
      }
    }
  }

  /// The first item shows whether the file holds documents or records.
  void add_item(const JsonItem& item) {
    const JsonLists lists =
        are_documents_ || !edges_ ? find_json_lists(item, sink_.options(), notes_) : JsonLists();
    if (!edges_) {
      are_documents_ = !lists.edges.empty();
      edges_.emplace(sink_, are_documents_ ? OwnKeys{"source", "target"} : OwnKeys());
      if (!are_documents_) check_is_record(item);
    }
    if (lists.edges.empty()) return add_record(item);
    for_each_member(item, notes_, [&](const JsonItem& member) {
      if (member.bare_key() == "directed") sink_.set_undirected(member.text == "false");
      return !member.is_list();
    });
    for (const JsonItem& list : lists.nodes) {
      for_each_member(list, notes_, [&](const JsonItem& member) { return add_node(member), true; });
    }
    for (const JsonItem& list : lists.edges) {
      for_each_member(list, notes_,
                      [&](const JsonItem& member) { return add_record(member), true; });
    }
  }

  /// Tables by column, and graphs in other shapes, are one object of lists or of objects.
  void check_is_record(const JsonItem& item) {
    if (!item.is_object()) return;
    std::size_t plain_values = 0;
    for_each_member(item, notes_, [&](const JsonItem& member) {
      plain_values += member.is_container() ? 0U : 1U;
      return true;
    });
    const Fields fields = flattener_.flatten(item, notes_);
    const bool has_node_list = std::ranges::any_of(
        fields, [](const Field& field) { return field.key.starts_with("nodes"); });
    if ((plain_values > 0 && !has_node_list) || is_node_record(fields) ||
        names_two_ends(fields, sink_.options()))
      return;
    throw notes_.error(item.line,
                       "the JSON has no list of links or edges\nwrite it as node-link data, or "
                       "from pandas with orient=\"records\"");
  }

  void add_record(const JsonItem& item) {
    if (item.text == "null") return;
    const Fields fields = flattener_.flatten(item, notes_);
    if (is_node_record(fields)) return nodes_.push_back(node_of(fields, item.line));
    if (edges_) edges_->add(item.line, fields);
  }

  void add_node(const JsonItem& item) {
    const Fields fields = flattener_.flatten(item, notes_);
    JsonNode& node = nodes_.emplace_back(node_of(fields, item.line));
    if (!item.is_container()) (item.key.empty() ? node.id : node.name) = value_of(fields, {"1"});
    if (!item.key.empty() && value_of(fields, {"id"}).empty())
      node.id = value_of(flattener_.flatten({item.key, item.line}, notes_), {"1"});
  }

  /// Links give ids if they can; otherwise, places in the list of nodes.
  void name_nodes() {
    NodeNames by_id(sink_);
    for (const JsonNode& node : nodes_) {
      if (!node.id.empty()) by_id.declare(node.line, node.id, node.name);
    }
    bool are_ids = true;
    bool are_places = true;
    sink_.for_each_label([&](const std::string& label) {
      are_ids = are_ids && by_id.has(label);
      are_places = are_places && small_number(label) < nodes_.size();
    });
    if (are_ids || !are_places) return by_id.apply();
    NodeNames by_place(sink_);
    std::size_t place = 0;
    for (const JsonNode& node : nodes_)
      by_place.declare(node.line, std::to_string(place++), node.name.empty() ? node.id : node.name);
    by_place.apply();
  }

  RecordSink& sink_;
  const FileNotes& notes_;
  Chunker chunker_;
  JsonCutter cutter_;
  JsonFlattener flattener_;
  std::optional<KeyedRecords> edges_;
  std::vector<JsonNode> nodes_;
  bool are_documents_ = false;
};

}  // namespace

// Labels such as {3F2504E0} and [1] also start with a bracket.
bool is_json(const FileStart& file) {
  const std::string_view text = trim(file.text);
  if (text.size() < 2 || !contains("{[", text[0])) return false;
  const std::string_view rest = trim(text.substr(1));
  if (rest.empty() || contains(text[0] == '{' ? "\"}" : "{[\"]", rest[0])) return true;
  const std::string_view first = rest.substr(0, rest.find(','));
  return text[0] == '[' && first.size() < rest.size() && parse_number(trim(first));
}

void read_json(InputStream& text, RecordSink& sink) { JsonReader(text, sink).read(); }

}  // namespace umvc
