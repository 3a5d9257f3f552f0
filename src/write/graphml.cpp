#include "write/graphml.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"

namespace umvc {
namespace {

/// An attribute's value that reads back as exactly this label.
std::string xml_attribute(const std::string& label) {
  const auto is_forbidden = [](char c) { return is_control(c) && !is_space(c) && c != 0x7f; };
  if (std::ranges::any_of(label, is_forbidden) || !is_utf8(label) ||
      contains(label, "\xef\xbf\xbe") || contains(label, "\xef\xbf\xbf"))
    throw OutputError("GraphML cannot hold the label " + in_quotes(label) +
                      "\nwrite a table, or rename it with `aliases`");
  std::string escaped;
  for (const char c : label)
    contains("<>&\"\t\r\n", c) ? escaped += fmt::format("&#{};", int{c}) : escaped += c;
  return escaped;
}

std::vector<Edge> pairs_of(const Input& input, bool is_directed) {
  std::vector<Edge> pairs;
  const auto add = [&](NodeId source, NodeId target) {
    pairs.push_back(is_directed || source < target ? Edge{source, target} : Edge{target, source});
  };
  if (!input.messages) {
    if (!is_directed) return input.graph.edges();
    for (NodeId node = 0; node < input.graph.node_count(); ++node) {
      for (std::size_t at = 0; at < input.graph.degree(node); ++at) {
        if (input.graph.directions(node)[at] != Direction::in)
          add(node, input.graph.neighbors(node)[at]);
      }
    }
    return pairs;
  }
  for (MessageId message = 0; message < input.messages->message_count(); ++message) {
    const auto sender = input.messages->sender(message);
    if (!sender) continue;
    for (const NodeId other : input.messages->recipients(message)) add(*sender, other);
  }
  std::ranges::sort(pairs);
  pairs.erase(std::unique(pairs.begin(), pairs.end()), pairs.end());
  return pairs;
}

}  // namespace

void write_graphml(OutputFile& file, const Input& input, const Ranking& ranking,
                   const GraphmlOptions& options) {
  const bool is_directed = options.is_directed && (input.messages || input.graph.has_directions());
  std::vector<bool> is_top(input.node_count());
  for (const NodeId node : std::span(ranking.nodes).first(options.rows)) is_top[node] = true;
  std::vector<Edge> pairs = pairs_of(input, is_directed);
  std::erase_if(pairs, [&](Edge pair) {
    return options.with_contacts ? !is_top[pair.source] && !is_top[pair.target]
                                 : !is_top[pair.source] || !is_top[pair.target];
  });
  std::vector<bool> is_kept = is_top;
  for (const auto [source, target] : pairs) is_kept[source] = is_kept[target] = true;
  std::vector<std::string> ids(input.node_count());
  std::string text =
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<graphml "
      "xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n";
  const auto out = std::back_inserter(text);
  const auto write_when_full = [&] {
    if (text.size() > 1 << 20) file.write(std::exchange(text, ""));
  };
  const auto declare = [&](std::string_view name, std::string_view type) {
    fmt::format_to(out, "<key id=\"{0}\" for=\"node\" attr.name=\"{0}\" attr.type=\"{1}\"/>\n",
                   name, type);
  };
  declare("rank", "int");
  declare("score", "double");
  declare("degree", "int");
  for (const Ranking::Column& column : ranking.columns) declare(column.name, "double");
  if (!ranking.persons.empty()) declare("person", "string");
  if (options.with_contacts) declare("member", "int");
  fmt::format_to(out, "<graph edgedefault=\"{}\">\n", is_directed ? "directed" : "undirected");
  const auto add_value = [&](std::string_view name, double value) {
    fmt::format_to(out, R"(<data key="{}">{}</data>)", name, format_number(value));
  };
  for (std::size_t row = 0; row < ranking.nodes.size(); ++row) {
    if (!is_kept[ranking.nodes[row]]) continue;
    ids[ranking.nodes[row]] = xml_attribute(input.label(ranking.nodes[row]));
    fmt::format_to(out, R"(<node id="{}">)", ids[ranking.nodes[row]]);
    add_value("rank", static_cast<double>(row + 1));
    add_value("score", ranking.scores[row]);
    add_value("degree", input.degree(ranking.nodes[row]));
    for (const Ranking::Column& column : ranking.columns)
      add_value(column.name, column.values[row]);
    if (!ranking.persons.empty())
      fmt::format_to(out, R"(<data key="person">{}</data>)",
                     xml_attribute(input.label(ranking.persons[row])));
    if (options.with_contacts) add_value("member", row < options.rows ? 1 : 0);
    text += "</node>\n";
    write_when_full();
  }
  for (const auto [source, target] : pairs) {
    fmt::format_to(out, "<edge source=\"{}\" target=\"{}\"/>\n", ids[source], ids[target]);
    write_when_full();
  }
  file.write_all(text + "</graph>\n</graphml>\n");
}

}  // namespace umvc
