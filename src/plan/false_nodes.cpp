#include "plan/false_nodes.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "graph/storage.hpp"
#include "plan/column_names.hpp"
#include "plan/margins.hpp"
#include "read/input_labels.hpp"
#include "read/labels/phone.hpp"
#include "read/labels/spelling.hpp"

namespace umvc {
namespace {

/// The short labels with no `@` and no digit, or with only zeros as in `0.0.0.0`.
std::vector<NodeId> find_words(const Labels& labels) {
  std::vector<NodeId> words;
  for (auto node = static_cast<NodeId>(labels.numbers.size()); node < labels.size(); ++node) {
    const std::string_view label = labels.text(node);
    if (label.size() <= 42 &&
        (std::ranges::none_of(label, [](char c) { return is_digit(c) || c == '@'; }) ||
         (label[0] == '0' && is_made_of(label, "0.x"))))
      words.push_back(node);
  }
  return words;
}

bool is_placeholder(std::string_view label) {
  return looks_missing(label) ||
         is_one_of(label,
                   {"0.0.0.0", "0000000000", "0x0000000000000000000000000000000000000000",
                    "System.Object[]", "System.String[]", "[object Object]", "(blank)", "(null)",
                    "undefined", "Private", "PRIVATE", "Restricted", "RESTRICTED"}) ||
         (label.size() <= 12 &&
          is_one_of(ascii_lower(label), {"unknown", "anonymous", "withheld", "no caller id"}));
}

/// Whether the node is busier than most of its neighbours, as a member is.
bool leads(const Graph& graph, NodeId node) {
  const auto is_quieter = [&](NodeId other) { return graph.degree(other) < graph.degree(node); };
  return 2 * std::ranges::count_if(graph.neighbors(node), is_quieter) > graph.degree(node);
}

/// Whether nearly all labels are phone numbers, members included. A user who adds the owner's
/// name to each phone's log makes the members words.
bool is_phone_graph(const Graph& graph) {
  const NodeId step = 1 + graph.node_count() / 100;
  int phones = 0;
  int tried = 0;
  for (NodeId node = 0; node < graph.node_count(); node += step, ++tried)
    phones += is_phone_number(graph.label(node)) ? 1 : 0;
  if (tried < 20 || 5 * phones < 4 * tried) return false;
  for (NodeId node = 0; node < graph.node_count(); ++node) {
    if (graph.degree(node) >= 5 && leads(graph, node) && is_phone_number(graph.label(node)))
      return true;
  }
  return false;
}

std::string warn_of_row(const Graph& graph, NodeId node, std::string_view likeness,
                        std::string_view remedy) {
  return fmt::format("the edge {0} - {1} looks like {2}\n{3}skip its row with `missing={0}`",
                     in_quotes(graph.label(node)), in_quotes(graph.label(graph.neighbors(node)[0])),
                     likeness, remedy);
}

}  // namespace

std::optional<std::string> check_placeholders(const Input& input) {
  const Labels& labels = labels_in(input);
  std::vector<NodeId> suspects = find_words(labels);
  // In a graph that numbers its nodes so, these are ids like any other.
  const bool has_negative_ids = labels.find("-3") && labels.find("-4");
  const bool has_small_ids = labels.find("1") || labels.find("2") || labels.find("3");
  for (const char* label : {"0", "-1", "-2", "-99", "-999", "-9999"}) {
    const auto node = labels.find(label);
    if (node && !(label[0] == '-' ? has_negative_ids : has_small_ids)) suspects.push_back(*node);
  }
  const bool has_phones = !suspects.empty() && !input.messages && is_phone_graph(input.graph);
  Names found;
  for (const NodeId node : suspects) {
    const NodeId degree = input.degree(node);
    if (degree < 2 || found.size() == 10) continue;
    const std::string label = labels.label(node);
    const bool is_negative = parse_number(label).value_or(0) < 0;
    if (!is_negative && !is_placeholder(label) &&
        !(has_phones && degree >= 5 && leads(input.graph, node)))
      continue;
    // A hub is among the busiest tenth, or in a small graph the busiest few.
    NodeId busier = 0;
    for (NodeId other = 0; other < labels.size(); ++other)
      busier += input.degree(other) > degree ? 1U : 0U;
    if (busier <= 3 + labels.size() / 10) found.push_back(label);
  }
  if (found.empty()) return std::nullopt;
  std::ranges::sort(found);
  return fmt::format(
      "the label {} looks like a placeholder, and is one of the busiest nodes\nif it stands for "
      "nobody, skip its rows with `missing={}`",
      in_quotes(found[0]), in_quotes(join(found, ",")));
}

std::optional<std::string> check_second_header(const Input& input) {
  const Graph& graph = input.graph;
  if (input.messages) return std::nullopt;
  const std::vector<NodeId> words = find_words(labels_in(input));
  const bool are_words_rare = words.size() <= 8 && graph.node_count() >= 20 + words.size();
  for (const NodeId node : words) {
    if (graph.degree(node) > 1) continue;
    const NodeId other = graph.neighbors(node)[0];
    if (graph.degree(other) > 1 || !std::ranges::binary_search(words, other)) continue;
    if (are_words_rare || !named_ends({graph.label(node), graph.label(other)}).empty())
      return warn_of_row(
          graph, node, "a header",
          "if the columns change there, name the files apart instead of joining them; else ");
  }
  return std::nullopt;
}

std::optional<std::string> check_totals(const Graph& graph) {
  const Labels& labels = storage_of(graph).labels;
  const bool is_nearly_numeric =
      labels.size() - labels.numbers.size() <= 4 && labels.numbers.size() >= 20;
  for (auto node = static_cast<NodeId>(labels.numbers.size()); node < labels.size(); ++node) {
    const std::string_view label = labels.text(node);
    if (graph.degree(node) > 1 || label.empty() || !is_letter(label[0]) ||
        (!is_nearly_numeric &&
         (label.size() > 20 || !contains("tTgGsS", label[0]) ||
          !std::ranges::all_of(label, [](char c) { return is_letter(c) || contains(" :", c); }))))
      continue;
    const std::string lower = ascii_lower(label);
    const std::string words = lower.substr(lower.starts_with("grand ") ? 6 : 0);
    if (is_word_for_total(words.substr(0, words.find_first_of(" :"))) ||
        (is_nearly_numeric && !looks_missing(label)))
      return warn_of_row(graph, node, "a header or a total", "");
  }
  return std::nullopt;
}

}  // namespace umvc
