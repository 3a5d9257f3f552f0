// Finds the records that several logs hold, so that each counts once.
#pragma once

#include <optional>

#include "input/logs/streams.hpp"

namespace umvc::logs {

/// Two logs whose clocks differ by more than a clock's error.
struct ZoneOffset {
  LogId first;
  LogId second;
  double seconds;  ///< The second log's lead.
};

/// `owners` has a key for each log. Marks the records that stand in two logs of one owner, or in
/// the logs of both their parties. A copy takes the time of the record that is kept.
std::vector<ZoneOffset> mark_copies(const Streams& streams, std::span<const PartyKey> owners);

/// The other log that has most of this one's contacts in common with it, if it has many.
struct Likeness {
  LogId other;
  bool has_same_records;  ///< So the two have one owner. Otherwise they only may have.
};
std::optional<Likeness> find_like_log(const Streams& streams, LogId id);

}  // namespace umvc::logs
