// Writes a plan as command-line flags, with which the file is read the same way without guessing.
#pragma once

#include "input/plan/table.hpp"
#include "umvc/io/inspect.hpp"

namespace umvc {

/// A delimiter or a quote as an option takes it, such as `tab`.
std::string character_argument(const std::string& text);

/// In quotes for the shell, unless it has only letters, digits and harmless marks.
std::string shell_word(std::string_view text, std::string_view more_safe = "/");

/// One flag with its value, such as ` --delimiter ';'`, quoted for the shell where that is needed.
std::string flag_text(std::string_view name, std::string_view value);

/// The flags for a table's dialect and header.
std::string table_flags(const TablePlan& plan);

/// How one file is read, as far as its first rows decide that.
struct FileChoice {
  FileInspection shown{};  ///< Its name, its format, its columns and their flags.
  std::string sheet{};     ///< If the file is one of several sheets of a workbook.
  bool is_made = false;    ///< The reader got as far as a record.
  std::string ends{};      ///< As `pair_name` gives them; empty if the format has no fields.
  bool has_named_ends = false;
  bool has_unknown_names = false;
  bool may_be_node_table = false;

  /// Fills in the columns, and adds their flags.
  void describe(const Roles& roles, const Names& names, bool has_order);
};

}  // namespace umvc
