#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "input/cells/labels/speller.hpp"
#include "input/collect/side_table.hpp"
#include "input/plan/column_names.hpp"
#include "umvc/io/node_list.hpp"

namespace umvc {

NodeTable read_node_table(const Input& input, const std::filesystem::path& path,
                          const ReadOptions& options) {
  return to_node_table(input, read_side_table(path, options), options);
}

NodeTable to_node_table(const Input& input, const SideTable& file, const ReadOptions& options) {
  const auto is_title = [&](const SampleRow& row) {
    return row.filled() == 1 && !row.cell(0).empty() && !input.find(row.cell(0));
  };
  const SampleRows all(std::ranges::find_if_not(file.rows, is_title), file.rows.end());
  if (all.size() < 2 || all[0].cells.size() < 2) {
    throw file.notes.error(0,
                           "is no table about the nodes\ngive it a header, a column of labels and "
                           "at least one more column");
  }
  ReadOptions spelling = options;
  spelling.messages = input.report.has_messages;
  const Speller spell(spelling);
  const Names& header = all[0].cells;
  // pandas and R write their row numbers first, with no name.
  const std::size_t first_column = header[0].empty() && !input.find(spell(all[1].cell(0))) ? 1 : 0;
  const std::size_t labels =
      column_in(header, "node") < header.size() ? column_in(header, "node") : first_column;
  const std::size_t names = column_in(header, "name");
  if (input.find(spell(header[labels]))) {
    throw file.notes.error(all[0].line,
                           in_quotes(header[labels]) +
                               " is a node, so the table seems to have no header\nadd a first row "
                               "that names the columns, such as node,country");
  }

  NodeTable table;
  const SampleRows rows = all.subspan(1);
  for (const SampleRow& row : rows) {
    if (row.cells.size() > header.size() && row.filled() > header.size()) {
      throw file.notes.error(row.line,
                             fmt::format("the row has {}, but the header names {}\nput quotes "
                                         "around a value that holds the separator",
                                         counted(row.cells.size(), "cell"), header.size()));
    }
    table.labels.push_back(spell(row.cell(labels)));
  }
  for (std::size_t column = 0; column < header.size(); ++column) {
    if (column == labels) continue;
    std::vector<std::string>& values =
        column == names ? table.names
                        : table.columns.emplace_back(NodeTable::Column{header[column], {}}).values;
    for (const SampleRow& row : rows) values.emplace_back(row.cell(column));
  }
  if (std::ranges::none_of(
          table.labels, [&](const std::string& label) { return input.find(label).has_value(); })) {
    throw file.notes.error(
        0, fmt::format("no label in the column {} is a node: it has {}, and the data has {}\n"
                       "spell the labels as the data does; if another column holds them, call that "
                       "one \"node\"",
                       in_quotes(header[labels]), in_quotes(table.labels[0]),
                       input.node_count() > 0 ? in_quotes(input.label(0)) : "none"));
  }
  return table;
}

}  // namespace umvc
