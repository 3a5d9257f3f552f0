#pragma once

#include <string>
#include <vector>

namespace umvc {

/// What is known about the nodes, with a row for each label. `read_node_table` reads one.
struct NodeTable {
  struct Column {
    std::string name;
    std::vector<std::string> values;  ///< One for each label. An empty value says nothing.
  };

  std::vector<std::string> labels{};  ///< Some may be in no record.
  std::vector<std::string> names{};   ///< Display names: one for each label, or none.
  std::vector<Column> columns{};      ///< The nodes with one value in one column form a group.
};

}  // namespace umvc
