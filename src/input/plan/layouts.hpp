// Checks for tables that have two plausible end columns, but whose rows are not edges between them.
#pragma once

#include <optional>
#include <string>

#include "input/plan/roles.hpp"

namespace umvc {

/// Whether each row starts as `uniq -c` writes it: with a count in seven places, and a blank.
bool has_uniq_counts(SampleRows rows);

/// Whether the table plainly has a row for each node, as a sheet of subscribers has.
bool is_node_table(const Names& names, SampleRows rows);

/// A warning if the rows are probably not one edge each between the ends that were guessed.
std::optional<std::string> check_layout(const FieldSample& sample, const Roles& roles);

}  // namespace umvc
