#include "input/collect/false_nodes.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "graph/storage.hpp"
#include "input/cells/labels/phone.hpp"
#include "input/cells/labels/spelling.hpp"
#include "input/collect/input_labels.hpp"
#include "input/collect/label_checks.hpp"
#include "input/plan/cells.hpp"
#include "input/plan/column_names.hpp"
#include "input/plan/non_data_rows.hpp"

namespace umvc {
namespace {

/// The short labels with no `@` and no digit, or with only zeros as in `0.0.0.0`.
std::vector<NodeId> find_words(const Labels& labels) {
  std::vector<NodeId> words;
  for (NodeId node = first_text(labels); node < labels.size(); ++node) {
    const std::string_view label = labels.text(node);
    if (label.size() <= 42 &&
        (std::ranges::none_of(label, [](char c) { return is_digit(c) || c == '@'; }) ||
         (label[0] == '0' && is_made_of(label, "0.x"))))
      words.push_back(node);
  }
  return words;
}

bool is_placeholder(std::string_view label) {
  if (looks_missing(label) || (label.size() >= 7 && is_made_of(label, "0.xX")) ||
      is_one_of(label, {"--", "<>", "System.Object[]", "System.String[]", "[object Object]",
                        "(blank)", "(null)", "undefined", "Private", "PRIVATE", "Restricted",
                        "RESTRICTED", "Blocked", "BLOCKED"}))
    return true;
  return label.size() >= 6 && label.size() <= 14 &&
         is_one_of(ascii_lower(label),
                   {"unknown", "unknown number", "private number", "no caller id", "withheld",
                    "unavailable", "not available", "anonymous", "anonym", "anonyme", "unbekannt",
                    "inconnu", "desconocido"});
}

/// Whether the test holds for four fifths of the labels, of which there are enough to tell.
bool are_most(const Labels& labels, bool (*test)(std::string_view)) {
  int passed = 0;
  int tried = 0;
  for (NodeId node = 0; node < labels.size(); node += 1 + labels.size() / 100, ++tried)
    passed += test(labels.label(node)) ? 1 : 0;
  return tried >= 20 && 5 * passed >= 4 * tried;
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
  std::erase_if(suspects, [&](NodeId node) {
    return input.degree(node) < 2 || !is_placeholder(labels.text(node));
  });
  // In a graph that numbers its nodes so, these are ids like any other.
  const bool has_negative_ids = labels.find("-3") && labels.find("-4");
  const bool has_small_ids =
      labels.find("1") || labels.find("2") || !are_most(labels, is_phone_number);
  for (const char* label : {"0", "-1", "-2", "-99", "-999", "-9999"}) {
    const auto node = labels.find(label);
    if (node && !(label[0] == '-' ? has_negative_ids : has_small_ids)) suspects.push_back(*node);
  }
  Names found;
  for (const NodeId node : suspects) {
    const NodeId degree = input.degree(node);
    // A hub is among the busiest tenth, or in a small graph the busiest few.
    NodeId busier = 0;
    for (NodeId other = 0; other < labels.size(); ++other)
      busier += input.degree(other) > degree ? 1U : 0U;
    if (degree >= 2 && busier <= 3 + labels.size() / 10) found.push_back(labels.label(node));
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
  const bool are_words_rare = words.size() <= 8 && are_most(labels_in(input), is_value_cell);
  for (const NodeId node : words) {
    if (graph.degree(node) > 1) continue;
    const NodeId other = graph.neighbors(node)[0];
    if (graph.degree(other) > 1 || !std::ranges::binary_search(words, other)) continue;
    if (are_words_rare || !named_ends({graph.label(node), graph.label(other)}).empty())
      return warn_of_row(graph, node, "a header",
                         "if the columns change there, if this is several files joined together, "
                         "pass them as separate files; else ");
  }
  return std::nullopt;
}

std::optional<std::string> check_totals(const Graph& graph) {
  const Labels& labels = storage_of(graph).labels;
  const bool is_nearly_numeric =
      labels.size() - labels.numbers.size() <= 4 && labels.numbers.size() >= 20;
  for (NodeId node = first_text(labels); node < labels.size(); ++node) {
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
