// GraphML: nodes and edges, whose attributes are `data` under a declared `key`. Nested graphs are
// flattened.
#include <map>

#include "base/text.hpp"
#include "input/bytes/limits.hpp"
#include "input/bytes/xml.hpp"
#include "input/parse/formats/readers.hpp"
#include "input/parse/records/keyed_records.hpp"
#include "input/parse/records/node_names.hpp"

namespace umvc {
namespace {

std::string_view graphml_name(std::string_view id, Fields attributes) {
  const std::string_view name = value_of(attributes, {"name", "label"}, true);
  // igraph numbers its nodes n0, n1 and so on, and keeps a graph's own ids as an attribute.
  const bool is_made_up = id.starts_with('n') && parse_count(id.substr(1));
  return name.empty() && is_made_up ? value_of(attributes, {"id"}) : name;
}

}  // namespace

bool is_graphml(const FileStart& file) { return xml_root(file.text) == "graphml"; }

void read_graphml(InputStream& text, RecordSink& sink) {
  struct Item {
    std::string id;
    std::uint64_t line;
    OwnedFields fields{};
  };
  std::map<std::string, std::string, std::less<>> key_names;
  std::vector<Item> open;
  std::string data_key;
  NodeNames names(sink);
  KeyedRecords edges(sink, {"source", "target"});
  int graphs = 0;
  bool has_direction = false;
  const auto on_start = [&](const XmlElement& element) {
    has_direction = has_direction ||
                    (element.name == "graph" && element.attribute("edgedefault") != "undirected") ||
                    is_one_of(element.attribute("directed"), {"true", "1"});
    if (element.name == "key") {
      key_names[std::string(element.attribute("id"))] = element.attribute("attr.name");
    } else if (element.name == "node" || element.name == "edge") {
      Item& item = open.emplace_back(Item{std::string(element.attribute("id")), element.line});
      for (const char* end : {"source", "target"}) {
        if (!element.attribute(end).empty()) item.fields.add(end, element.attribute(end));
      }
    } else if (element.name == "data") {
      const auto key = key_names.find(element.attribute("key"));
      data_key = key == key_names.end() ? element.attribute("key") : key->second;
      if (element.parent == "graph") data_key.clear();
    } else if (element.parent == "NodeLabel" &&
               !open.empty()) {  // yEd puts its layout after the text
      open.back().fields.add("label", trim(element.text_before));
    } else if (element.name == "hyperedge") {
      throw text.error(element.line, "hyperedges are not read\nexport the graph with plain edges");
    } else if (element.name == "graph" && element.parent == "graphml" && ++graphs > 1) {
      throw text.error(element.line, second_graph);
    }
  };
  const auto on_end = [&](std::string_view name, std::string_view content) {
    if (open.empty()) return;
    Item& item = open.back();
    if (name == "data" && !data_key.empty())
      item.fields.add(edges.attribute_key(data_key), content);
    if (name == "NodeLabel") item.fields.add("label", trim(content));
    if (name == "edge") edges.add(item.line, item.fields.view());
    if (name == "node")
      names.declare(item.line, item.id, graphml_name(item.id, item.fields.view()));
    if (name == "node" || name == "edge") open.pop_back();
  };
  parse_xml(text, {on_start, on_end});
  sink.set_undirected(!has_direction);
  edges.finish();
  names.apply();
}

}  // namespace umvc
