// Reads a table with the pieces that read files. The roles are chosen first, from a few rows, so
// that a source such as Parquet or Spark need deliver only the columns that have one.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "input/bytes/file_notes.hpp"
#include "input/plan/roles.hpp"
#include "table.hpp"
#include "umvc/io/read.hpp"

namespace umvc::python {

struct FramePlan {
  FileNotes notes;
  Names names;
  Roles roles;
  /// The types in the source and target columns, apart from text that is split into recipients.
  std::set<ValueType> node_types{};
  bool splits_text = false;

  /// The columns that have a role, in ascending order.
  std::vector<std::size_t> used_columns() const;
  /// The plan for a table of `used_columns()` alone.
  FramePlan narrowed() const;
};

/// With `has_own_ends`, the first two columns are the source and the target, and the others are
/// attributes. Throws `InputError` if the roles are not certain.
FramePlan plan_frame(Table& head, const std::string& name, const Names& names, bool has_own_ends,
                     const ReadOptions& options);

/// The plan for a table whose columns may have other types than those of the head.
FramePlan with_types(FramePlan plan, Table& table, const ReadOptions& options);

/// With `marks_text`, text that spells a number or starts with ' gets a ' before it, so that 1 and
/// "1" are two nodes.
Input read_table(Table& table, const FramePlan& plan, bool marks_text, const ReadOptions& options,
                 const Control& control);

}  // namespace umvc::python
