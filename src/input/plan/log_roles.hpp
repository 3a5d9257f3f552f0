// The roles in the log of one party, such as a phone bill, a carrier's return or a bank statement.
#pragma once

#include "input/plan/roles.hpp"

namespace umvc {

/// Whether the table has one column of parties and says which way each record went, so that its
/// other end is missing. `ends` are the columns that would be read with no doubt, if any would.
bool lacks_owner(const FieldSample& sample, std::optional<EndColumns> ends);

/// The ends of a table that the options call a log. Nothing if they do not, or if its two ends are
/// to be chosen as in any table. Throws `InputError` if it has no column of parties.
std::optional<Roles> find_log_ends(const FieldSample& sample, const ReadOptions& options);

/// Sets `roles.log` if the table is a log, and turns its ends if the target is the owner.
void add_log_roles(Roles& roles, const FieldSample& sample, const ReadOptions& options);

}  // namespace umvc
