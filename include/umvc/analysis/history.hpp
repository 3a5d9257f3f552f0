// When each likely member was watched, and who else that brought into the records.
// docs/history.md has the method and its accuracy.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "umvc/analysis/diagnosis.hpp"

namespace umvc {

/// A stretch of time in which a likely member seems to have been watched.
struct Period {
  NodeId node = 0;
  double start = 0;  ///< The times of its first and its last record.
  double end = 0;
  std::uint64_t records = 0;  ///< Repeats included.
  /// The member's records between the previous period and this one, and between this one and the
  /// next. They were caught through others, so they show that the member was active and not
  /// watched. With none, the records merely stop, and the watching may have gone on.
  std::uint64_t seen_before = 0;
  std::uint64_t seen_after = 0;
};

struct Periods {
  std::vector<Period> rows;  ///< By the member's rank, and then by time.
  std::vector<std::string> warnings;
};

/// The periods of those of `nodes` that are likely members, or with none of all likely members. A
/// second address stands for its person. Costs a few passes over the members' records.
///
/// Throws `InputError` if the input has no times, and `UsageError` if they were thinned or the
/// diagnosis is of another input.
Periods periods(const Input& input, const Diagnosis& diagnosis, std::span<const NodeId> nodes = {},
                const Control& control = {});

/// A likely member and a node that it dealt with. Two members have a row from each side. The
/// recipients of one message are contacts of its sender, and not of each other.
struct Contact {
  NodeId member = 0;
  NodeId contact = 0;
  bool is_member = false;  ///< Whether the contact is a likely member too.
  /// Records from the member's side, repeats included. Both are 0 if the records have no direction.
  std::uint64_t sent = 0;
  std::uint64_t received = 0;
  std::uint64_t records = 0;
  std::optional<TimeSpan> time_span{};  ///< From the first record to the last, if they have times.
};

/// The rows that hold one of `nodes`, or with none all rows: by the member's rank, and then with
/// the most records first. A second address stands for its person.
///
/// Throws `UsageError` unless the input was read with `ReadOptions::keep_counts`, and if the
/// diagnosis is of another input.
std::vector<Contact> contacts(const Input& input, const Diagnosis& diagnosis,
                              std::span<const NodeId> nodes = {}, const Control& control = {});

}  // namespace umvc
