// A plan as the flags that would give it with no guessing.
#pragma once

#include "input/plan/table.hpp"
#include "umvc/io/inspect.hpp"

namespace umvc {

/// Such as ` --delimiter ';'`, in the shell's quotes where those are needed.
std::string flag_text(std::string_view name, std::string_view value);

/// For the dialect and the header.
std::string table_flags(const TablePlan& plan);

/// Fills in the columns, and adds their flags.
void describe_roles(const Roles& roles, const Names& names, bool has_order,
                    FileInspection& inspection);

}  // namespace umvc
