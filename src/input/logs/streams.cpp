#include "input/logs/streams.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

#include "base/calendar.hpp"
#include "base/sort.hpp"
#include "base/text.hpp"
#include "input/cells/labels/phone.hpp"

namespace umvc::logs {
namespace {

constexpr std::size_t measure_slots = 1 << 16;

std::size_t slot_of(float measure) {
  return mix_bits(std::bit_cast<std::uint32_t>(measure)) % measure_slots;
}

/// The commonest among the first numbers of each log that name one.
std::uint32_t usual_country_code(std::span<const PartyLog> logs, const LabelTable& labels) {
  std::map<std::uint32_t, std::size_t> counts;
  const auto count = [&](Token token) {
    const std::string label = labels.label_of(token);
    if (label.starts_with('+') || label.starts_with("00")) ++counts[leading_country_code(label)];
  };
  for (const PartyLog& log : logs) {
    count(log.owner);
    for (std::size_t at = 0; at < std::min<std::size_t>(log.records.size(), 50); ++at)
      count(log.records[at].other);
  }
  const auto count_of = [](const auto& entry) { return entry.second; };
  return counts.empty() ? 0 : std::ranges::max_element(counts, {}, count_of)->first;
}

/// Dates are all at midnight, which in a zone with summer time is two times of day.
void measure_times(std::span<const LogRecord> records, Log& log) {
  std::set<std::int64_t> clocks;
  bool has_seconds = false;
  for (const LogRecord& record : records) {
    if (std::abs(record.time) > 1e15) continue;
    log.span = {std::min(log.span.start, record.time), std::max(log.span.end, record.time)};
    const auto seconds = static_cast<std::int64_t>(record.time);
    has_seconds = has_seconds || seconds % 60 != 0;
    if (clocks.size() < 3) clocks.insert(seconds % static_cast<std::int64_t>(seconds_a_day));
  }
  const auto is_midnight_somewhere = [](std::int64_t clock) { return clock % 900 == 0; };
  const bool is_daily = clocks.size() < 3 && std::ranges::all_of(clocks, is_midnight_somewhere);
  log.resolution = is_daily ? seconds_a_day : 60;
  if (has_seconds) log.resolution = 1;
}

}  // namespace

const Stream* Log::with(PartyKey party) const {
  const auto found = std::ranges::lower_bound(streams, party, {}, &Stream::party);
  return found != streams.end() && found->party == party ? &*found : nullptr;
}

Streams::Streams(std::span<PartyLog> read, const LabelTable& labels)
    : logs(read.size()),
      labels_(labels),
      country_code_(usual_country_code(read, labels)),
      measure_counts_(measure_slots) {
  std::vector<std::vector<Stream>> own(read.size());
  parallel_for(read.size(), [&](std::size_t at) {
    own[at] = cut(static_cast<LogId>(at), read[at].records);
    measure_times(read[at].records, logs[at]);
  });
  for (const std::vector<Stream>& streams : own)
    all.insert(all.end(), streams.begin(), streams.end());
  for (std::size_t at = 0, first = 0; at < logs.size(); first += own[at++].size())
    logs[at].streams = std::span(all).subspan(first, own[at].size());
  struct Entry {
    PartyKey party;
    StreamId stream;
  };
  Buffer<Entry> entries(all.size());
  for (const Stream& stream : all) entries[id_of(stream)] = {stream.party, id_of(stream)};
  Buffer<Entry> scratch;
  radix_sort(std::span(entries), scratch, [](const Entry& entry) { return entry.party; });
  by_party_.reserve(entries.size());
  for (const Entry& entry : entries) by_party_.push_back(entry.stream);
  for (const PartyLog& log : read) {
    for (const LogRecord& record : log.records) {
      if (!std::isnan(record.measure)) ++measure_counts_[slot_of(record.measure)];
    }
  }
  measure_count_ = std::accumulate(measure_counts_.begin(), measure_counts_.end(), 0.0);
}

std::vector<Stream> Streams::cut(LogId id, std::vector<LogRecord>& records) {
  Buffer<LogRecord> scratch;
  radix_sort(std::span(records), scratch, [](const LogRecord& record) { return record.other; });
  std::vector<Stream> runs;
  for (auto start = records.begin(); start != records.end();) {
    const auto end = std::find_if(start, records.end(), [&](const LogRecord& record) {
      return record.other != start->other;
    });
    runs.push_back({id, key_of(start->other), {start, end}});
    start = end;
  }
  std::ranges::sort(runs, {}, &Stream::party);
  std::vector<LogRecord> sorted;
  sorted.reserve(records.size());
  std::vector<Stream> streams;
  for (const Stream& run : runs) {
    const auto place = sorted.insert(sorted.end(), run.records.begin(), run.records.end());
    if (streams.empty() || streams.back().party != run.party)
      streams.push_back({id, run.party, {place, place}});
    streams.back().records = {streams.back().records.data(), sorted.data() + sorted.size()};
  }
  // Within a day or a minute, both sides of a stream must come to the same order.
  for (const Stream& stream : streams) {
    std::ranges::sort(stream.records, {}, [](const LogRecord& record) {
      return std::tuple(record.time, std::bit_cast<std::uint32_t>(record.measure), record.way);
    });
  }
  records = std::move(sorted);
  return streams;
}

PartyKey Streams::key_of(Token token) const {
  std::string label = labels_.label_of(token);
  if (label.starts_with('+') && std::all_of(label.begin() + 1, label.end(), is_digit))
    return hash_text(label);
  if (const auto number = international_number(label, country_code_)) return hash_text(*number);
  std::erase(label, ' ');
  return hash_text(ascii_lower(label));
}

std::span<const StreamId> Streams::with(PartyKey party) const {
  const auto party_of = [&](StreamId id) { return all[id].party; };
  return {std::ranges::lower_bound(by_party_, party, {}, party_of),
          std::ranges::upper_bound(by_party_, party, {}, party_of)};
}

double Streams::surprise_of(float measure) const {
  return std::log(measure_count_ / measure_counts_[slot_of(measure)]);
}

std::span<LogRecord> between(std::span<LogRecord> records, double start, double end) {
  const auto first = std::ranges::lower_bound(records, start, {}, &LogRecord::time);
  return {first, std::ranges::upper_bound(first, records.end(), end, {}, &LogRecord::time)};
}

}  // namespace umvc::logs
