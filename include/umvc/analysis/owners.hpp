// Whose log each file is. docs/logs.md has the method and its accuracy.
#pragma once

#include <vector>

#include "umvc/analysis/diagnosis.hpp"
#include "umvc/io/log_owner.hpp"

namespace umvc {

/// A row for each log of one party that was read, and none for other input. A table that has its
/// owners in a column is a log of each.
std::vector<LogOwner> owners(const Input& input);

/// For mail, a row for each mailbox file or folder, with the likely members whom most of its
/// messages name. Mail must be read with `ReadOptions::keep_provenance`.
std::vector<LogOwner> owners(const Input& input, const Diagnosis& diagnosis);

}  // namespace umvc
