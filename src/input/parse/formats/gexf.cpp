// GEXF: `node` has an id and a label. `edge` has a source and a target, its own times (a start,
// time stamps or spells), and `attvalue`s under declared titles.
#include <map>

#include "base/text.hpp"
#include "input/bytes/xml.hpp"
#include "input/parse/formats/readers.hpp"
#include "input/parse/records/keyed_records.hpp"
#include "input/parse/records/node_names.hpp"

namespace umvc {
namespace {

void add_own_times(const XmlElement& element, OwnedFields& edge) {
  for (const char* name : {"start", "startopen", "timestamp"}) {
    if (const std::string_view time = element.attribute(name); !time.empty())
      return edge.add("start", time);
  }
  // Lists such as <[1.0, 5.0]>, and <[1, 2]; [5, 6]> for intervals.
  const std::string_view stamps = element.attribute("timestamps");
  std::string list(stamps.empty() ? element.attribute("intervals") : stamps);
  std::erase_if(list, [](char c) { return contains("<>[]()\"", c); });
  for (const std::string& item : split(list, stamps.empty() ? ';' : ',')) {
    if (!trim(item).empty()) edge.add("start", item.substr(0, item.find(',')));
  }
}

}  // namespace

bool is_gexf(const FileStart& file) { return xml_root(file.text) == "gexf"; }

void read_gexf(InputStream& text, RecordSink& sink) {
  NodeNames names(sink);
  KeyedRecords edges(sink, {"source", "target", "start"});
  std::map<std::string, std::string, std::less<>> titles;
  bool are_edge_titles = false;
  OwnedFields edge;
  std::uint64_t edge_line = 0;  // 0 outside an edge
  bool has_direction = false;
  const auto on_start = [&](const XmlElement& element) {
    has_direction = has_direction ||
                    (element.name == "graph" &&
                     !is_one_of(element.attribute("defaultedgetype"), {"undirected", "mutual"})) ||
                    (element.name == "edge" && element.attribute("type") == "directed");
    if (element.name == "graph" && !element.attribute("timezone").empty() &&
        wants_times(sink.options())) {
      const auto zone = find_time_zone(element.attribute("timezone"));
      if (!zone && needs_times(sink.options()))
        throw text.error(element.line, "the time zone " + in_quotes(element.attribute("timezone")) +
                                           " is not known\ncorrect it, or install tzdata");
      if (zone) sink.set_time_zone(*zone);
    } else if (element.name == "attributes") {
      are_edge_titles = element.attribute("class") == "edge";
    } else if (element.name == "attribute" && are_edge_titles) {
      titles[std::string(element.attribute("id"))] = element.attribute("title");
    } else if (element.name == "node") {
      names.declare(element.line, element.attribute("id"), element.attribute("label"));
    } else if (element.name == "edge") {
      edge = {};
      edge_line = element.line;
      for (const char* end : {"source", "target"}) {
        if (!element.attribute(end).empty()) edge.add(end, element.attribute(end));
      }
      add_own_times(element, edge);
    } else if (edge_line > 0 && is_one_of(element.name, {"spell", "slice"})) {
      add_own_times(element, edge);
    } else if (edge_line > 0 && element.name == "attvalue") {
      const std::string_view id =
          element.attribute(element.attribute("for").empty() ? "id" : "for");
      const auto title = titles.find(id);
      edge.add(edges.attribute_key(title == titles.end() ? id : title->second),
               element.attribute("value"));
    }
  };
  parse_xml(text, {on_start, [&](std::string_view name, std::string_view) {
                     if (name == "edge" && edge_line > 0)
                       edges.add(std::exchange(edge_line, 0), edge.view());
                   }});
  sink.set_undirected(!has_direction);
  edges.finish();
  names.apply();
}

}  // namespace umvc
