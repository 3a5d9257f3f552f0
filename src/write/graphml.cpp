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

std::vector<Edge> undirected_pairs(const Input& input) {
  if (!input.messages) return input.graph.edges();
  std::vector<Edge> pairs;
  for (MessageId message = 0; message < input.messages->message_count(); ++message) {
    const auto sender = input.messages->sender(message);
    if (!sender) continue;
    for (const NodeId other : input.messages->recipients(message))
      pairs.push_back({std::min(*sender, other), std::max(*sender, other)});
  }
  std::ranges::sort(pairs);
  pairs.erase(std::unique(pairs.begin(), pairs.end()), pairs.end());
  return pairs;
}

}  // namespace

void write_graphml(OutputFile& file, const Input& input, const Ranking& ranking, std::size_t rows) {
  std::vector<std::string> ids(input.node_count());
  std::vector<bool> is_kept(input.node_count());
  for (const NodeId node : std::span(ranking.nodes).first(rows)) {
    ids[node] = xml_attribute(input.label(node));
    is_kept[node] = true;
  }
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
  text += "<graph edgedefault=\"undirected\">\n";
  const auto add_value = [&](std::string_view name, double value) {
    fmt::format_to(out, R"(<data key="{}">{}</data>)", name, format_number(value));
  };
  for (std::size_t row = 0; row < rows; ++row) {
    fmt::format_to(out, R"(<node id="{}">)", ids[ranking.nodes[row]]);
    add_value("rank", static_cast<double>(row + 1));
    add_value("score", ranking.scores[row]);
    add_value("degree", input.degree(ranking.nodes[row]));
    for (const Ranking::Column& column : ranking.columns)
      add_value(column.name, column.values[row]);
    if (!ranking.persons.empty())
      fmt::format_to(out, R"(<data key="person">{}</data>)",
                     xml_attribute(input.label(ranking.persons[row])));
    text += "</node>\n";
    write_when_full();
  }
  for (const auto [source, target] : undirected_pairs(input)) {
    if (is_kept[source] && is_kept[target])
      fmt::format_to(out, "<edge source=\"{}\" target=\"{}\"/>\n", ids[source], ids[target]);
    write_when_full();
  }
  file.write_all(text + "</graph>\n</graphml>\n");
}

}  // namespace umvc
