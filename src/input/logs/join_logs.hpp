// Turns the logs of single parties into ordinary rows. docs/logs.md gives the method.
#pragma once

#include "input/parse/records/record_sink.hpp"

namespace umvc {

struct JoinedLogs {
  std::vector<LogOwner> owners{};
  std::uint64_t copies = 0;  ///< The records that were dropped, since another log holds them.
  /// The unknown owners that may be the same party as another owner.
  std::size_t possible_twins = 0;
  bool are_all_records = false;  ///< No other file was read, so only the owners were watched.
};

/// Finds the owners of `read.logs`, and moves their records to `read.rows`, each once.
JoinedLogs join_logs(ReadRows& read, LabelTable& labels, const ReadOptions& options,
                     const Control& control);

}  // namespace umvc
