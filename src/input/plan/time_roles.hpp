// The columns that make up the time of a record: its date, its time of day and its zone.
#pragma once

#include "input/plan/roles.hpp"

namespace umvc {

/// Sets them in `roles`, whose ends are chosen. `wanted` is what the user named, or empty. Throws
/// `InputError` if times are needed and there are none.
void choose_time(Roles& roles, const FieldSample& sample, const ReadOptions& options,
                 const std::string& wanted);

}  // namespace umvc
