#include "umvc/io/node_list.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>
#include <utility>

#include "base/text.hpp"
#include "input/bytes/limits.hpp"
#include "input/cells/labels/speller.hpp"
#include "input/cells/labels/spelling.hpp"
#include "input/collect/input_labels.hpp"
#include "input/collect/side_table.hpp"
#include "input/parse/formats/json_table.hpp"
#include "input/plan/cells.hpp"
#include "input/plan/dialect.hpp"
#include "input/plan/header.hpp"
#include "input/survey/sources.hpp"

namespace umvc {
namespace {

constexpr const char* no_delimiter = "\x1f";

bool is_node_name(std::string_view name) {
  return is_one_of(plain_name(name), {"node", "nodes", "nodeid", "label", "vertex", "core",
                                      "corenode", "member", "name", "email", "address", "user",
                                      "userid", "number", "phone", "id", "x", "v1"});
}

/// Which column of the file holds the labels, and from which row.
struct ListLayout {
  Dialect dialect{no_delimiter, "#%", true};
  std::size_t column = 0;
  std::size_t skipped_rows = 0;
  std::optional<std::size_t> order_column;
  double order_sign = 1;
  bool is_one_row = false;
  std::string doubt;
};

class ListReader {
 public:
  ListReader(const Labels& labels, const ReadOptions& options)
      : labels_(labels), speller_(options) {}

  ListLayout detect(std::string_view start) const {
    ListLayout layout;
    std::vector<SampleRow> sample = take_sample(start, layout.dialect);
    const auto whole_lines =
        std::ranges::count_if(sample, [&](const SampleRow& row) { return is_node(row.cell(0)); });
    const bool may_be_table = 2 * static_cast<std::size_t>(whole_lines) <= sample.size();
    // A lone column with a separator after it is no table to the detector.
    for (const std::string& delimiter :
         Names{detect_dialect(start, {.quote = '"'}).delimiter, ",", ";"}) {
      if (!may_be_table || layout.dialect.delimiter != no_delimiter) break;
      const Dialect dialect{delimiter, "#%", true};
      std::vector<SampleRow> cut = take_sample(start, dialect);
      const auto has_node = [&](const SampleRow& row) {
        return std::ranges::any_of(row.cells,
                                   [&](const std::string& cell) { return is_node(cell); });
      };
      if (usual_width(cut) > 1 && std::ranges::count_if(cut, has_node) > whole_lines) {
        layout.dialect = dialect;
        sample = std::move(cut);
      }
    }
    const SampleRows rows = sample;
    if (rows.empty()) return layout;
    const std::size_t titles =
        rows.size() > 2 && rows[0].precedes_blank && is_header(rows[0], rows.subspan(2)) ? 1 : 0;
    const bool has_header = is_header(rows[titles], rows.subspan(titles + 1));
    layout.skipped_rows = titles + (has_header ? 1 : 0);
    layout.is_one_row = rows.size() == 1 && !has_header;
    if (has_header) choose_columns(layout, rows[titles].cells, rows.subspan(titles + 1));
    const bool has_more_columns =
        rows.back().filled() > (has_header && rows[titles].cell(0).empty() ? 2U : 1U);
    if (has_more_columns && !layout.is_one_row && !layout.order_column) {
      layout.doubt = fmt::format(
          "every label in column {} was read, in the file's order; the other columns were not used",
          layout.column + 1);
    }
    return layout;
  }

  std::vector<std::string> read(InputStream& text, const ListLayout& layout,
                                std::uint64_t seed) const {
    std::vector<std::pair<double, std::string>> entries;
    std::size_t rows = 0;
    for_each_row(text, layout.dialect, [&](const SampleRow& row) {
      if (++rows <= layout.skipped_rows) return;
      const auto order = layout.order_column ? parse_number(row.cell(*layout.order_column)) : 0.0;
      if (!order)
        throw text.error(row.line, "cannot read the rank or score " +
                                       in_quotes(row.cell(*layout.order_column)) +
                                       "\nwrite it as a number");
      for (std::size_t column = layout.column;
           column < (layout.is_one_row ? row.cells.size() : layout.column + 1); ++column) {
        const std::string_view label = row.cell(column);
        if (label.size() > max_label_bytes)
          throw text.error(row.line, "a label is longer than the limit\nwrite one label a line");
        const bool is_comment = contains("#%", trim(row.text)[0]) && !is_node(label);
        if (!label.empty() && !is_comment)
          entries.emplace_back(layout.order_sign * *order, spelled(label));
      }
    });
    if (layout.order_column) {
      // Rows often follow the ids, which may give the core away.
      std::ranges::sort(entries, {}, [tie_breaker = TieBreaker(seed)](const auto& entry) {
        return std::pair(entry.first, tie_breaker(hash_text(entry.second)));
      });
    }
    std::vector<std::string> labels;
    labels.reserve(entries.size());
    for (auto& entry : entries) labels.push_back(std::move(entry.second));
    return labels;
  }

 private:
  std::string spelled(std::string_view label) const {
    const std::string text = speller_(label);
    // CSV guards labels such as +44 with a quote, and a lone column shows no comma.
    const bool is_guarded =
        label.starts_with('\'') && !labels_.find(text) && labels_.find(speller_(label.substr(1)));
    return is_guarded ? speller_(label.substr(1)) : text;
  }

  bool is_node(std::string_view label) const {
    return labels_.find(spelled(label)) ||
           (is_respelled_number(label) && labels_.find(*whole_number(label)));
  }

  bool is_header(const SampleRow& row, SampleRows below) const {
    if (below.empty()) return false;
    const bool has_name = std::ranges::any_of(row.cells, is_node_name);
    if (row.cell(0).empty() || (row.cells.size() > 1 && has_name)) return true;
    return !is_node(row.cell(0)) &&
           (has_name || umvc::is_header(row, below) ||
            (row.cell(0) == "0" ? column_kind(below, 0) != CellKind::number
                                : kind_of(row.cell(0)) == CellKind::text &&
                                      column_kind(below, 0) > CellKind::text));
  }

  void choose_columns(ListLayout& layout, const std::vector<std::string>& names,
                      SampleRows body) const {
    const auto place = [&](auto found) { return static_cast<std::size_t>(found - names.begin()); };
    auto node = std::ranges::find(names, "node", plain_name);
    // Of several names such as id and email, the one that the graph uses.
    std::ptrdiff_t most = node == names.end() ? -1 : std::ssize(body);
    for (auto name = names.begin(); name != names.end(); ++name) {
      if (!is_node_name(*name)) continue;
      const auto found = std::ranges::count_if(
          body, [&](const SampleRow& row) { return is_node(row.cell(place(name))); });
      if (found > most) node = name;
      most = std::max(most, found);
    }
    const std::size_t first_named = names[0].empty() ? 1 : 0;
    layout.column = node != names.end() ? place(node) : first_named;
    for (const std::string_view name : {"rank", "score", "probability"}) {
      const auto found = std::ranges::find(names, name, plain_name);
      if (found == names.end()) continue;
      layout.order_column = place(found);
      layout.order_sign = name == "rank" ? 1 : -1;
      if (layout.column == place(found)) layout.column = place(found) == 0 ? 1 : 0;
      return;
    }
  }

  const Labels& labels_;
  const Speller speller_;
};

NodeList read_list_of(const Labels& known, const std::filesystem::path& path,
                      const ReadOptions& options, std::uint64_t seed) {
  FileNotes notes;
  const Control control;
  ReadOptions own{.sheet = sheets_in(options)("").empty() ? options.sheet : "",
                  .encoding = options.encoding};
  InputStream text = open_table(path, own, notes, control);
  const ListReader reader(known, options);
  const ListLayout layout = reader.detect(peek_lines(text));
  std::vector<std::string> labels = reader.read(text, layout, seed);
  if (labels.empty()) throw text.error("there is no label\ngive one label a line");

  const bool are_whole = std::ranges::all_of(
      labels, [](const std::string& label) { return whole_number(label).has_value(); });
  NodeList list;
  std::ranges::transform(notes.all, std::back_inserter(list.warnings), &Note::text);
  std::unordered_set<std::string> seen;
  for (std::string& label : labels) {
    if (are_whole && !known.find(label)) label = *whole_number(label);
    if (!seen.insert(label).second) continue;
    if (const auto node = known.find(label)) list.nodes.push_back(*node);
    list.labels.push_back(std::move(label));
  }
  if (list.nodes.empty()) {
    throw text.error(
        fmt::format("none of its {} is in the graph: it has {}, and the graph has {}\n"
                    "check that the files belong together, or try `ignore_case` or, for phone "
                    "numbers, `country_code`",
                    counted(list.labels.size(), "label"), in_quotes(list.labels[0]),
                    known.size() > 0 ? in_quotes(known.label(0)) : "no node"));
  }
  if (!layout.doubt.empty()) list.warnings.push_back(text.name() + ": " + layout.doubt);
  return list;
}

}  // namespace

NodeList read_node_list(const std::filesystem::path& path, const Graph& graph,
                        const ReadOptions& options, std::uint64_t seed) {
  return read_list_of(labels_in(graph), path, options, seed);
}

NodeList read_nodes_of(const Input& input, const std::filesystem::path& path,
                       const ReadOptions& options, std::uint64_t seed) {
  ReadOptions own = options;
  own.messages = input.report.has_messages;
  return read_list_of(labels_in(input), path, own, seed);
}

}  // namespace umvc
