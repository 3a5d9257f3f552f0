// The logs of a run, cut into *streams*: one log's records with one other party. A record between
// two watched parties stands in two streams, and each of those names the other's owner.
#pragma once

#include <span>
#include <vector>

#include "input/parse/records/party_log.hpp"

namespace umvc::logs {

/// The hash of a label, which the spellings of one number or account share.
using PartyKey = std::uint64_t;
using LogId = std::uint32_t;
using StreamId = std::uint32_t;

struct Stream {
  LogId log;
  PartyKey party;
  std::span<LogRecord> records;  ///< By time.
};

struct Log {
  std::span<const Stream> streams;  ///< By party.
  TimeSpan span{HUGE_VAL, -HUGE_VAL};
  double resolution = 1;  ///< Of its times: a second, a minute or a day.

  bool has_times() const { return span.start <= span.end; }
  bool is_daily() const { return resolution > 60; }
  /// Null if the log has no record with that party.
  const Stream* with(PartyKey party) const;
};

/// It refers to the records of the logs, and puts them in its own order.
class Streams {
 public:
  Streams(std::span<PartyLog> read, const LabelTable& labels);
  Streams(const Streams&) = delete;
  Streams& operator=(const Streams&) = delete;

  PartyKey key_of(Token token) const;
  StreamId id_of(const Stream& stream) const { return static_cast<StreamId>(&stream - all.data()); }
  /// The streams of all logs with that party.
  std::span<const StreamId> with(PartyKey party) const;
  /// How unusual a duration or an amount is among all the records, in nats.
  double surprise_of(float measure) const;

  std::vector<Stream> all;
  std::vector<Log> logs;

 private:
  std::vector<Stream> cut(LogId id, std::vector<LogRecord>& records);

  const LabelTable& labels_;
  std::uint32_t country_code_ = 0;  // of the phone numbers that name none
  std::vector<StreamId> by_party_;
  std::vector<std::uint32_t> measure_counts_;  // by hash
  double measure_count_ = 0;
};

/// The records from one time to another, both included.
std::span<LogRecord> between(std::span<LogRecord> records, double start, double end);

}  // namespace umvc::logs
