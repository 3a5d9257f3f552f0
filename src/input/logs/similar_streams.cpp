// Three nearby records of a stream give a *fingerprint*: the two gaps between them, which no clock
// error and no time zone changes. Where the times are dates, it is the measures of the first two.
// The fingerprints are sorted, so that each meets only those that are like it and near it in time.
#include "input/logs/similar_streams.hpp"

#include <algorithm>

#include "base/sort.hpp"
#include "input/logs/alignment.hpp"

namespace umvc::logs {
namespace {

enum class Feature { gaps, measures, gaps_in_days };

struct Fingerprint {
  std::uint64_t key;  ///< The hash of the two values' bins, above the time in minutes.
  std::array<float, 2> values;
  StreamId stream;
  std::array<Way, 3> ways;
};

constexpr int minute_bits = 26;

/// Values within this of each other share a bin.
double tolerance_of(Feature feature) {
  if (feature == Feature::gaps) return time_tolerance;
  return feature == Feature::measures ? duration_tolerance : 0;
}

/// How far apart in time the two sides of a record can be logged.
double reach_of(Feature feature) {
  if (feature == Feature::gaps) return most_zone_offset;
  return feature == Feature::measures ? most_booking_delay : 0;
}

void add_fingerprints(const Streams& streams, const Stream& stream, Feature feature,
                      std::vector<Fingerprint>& prints) {
  const Log& log = streams.logs[stream.log];
  const std::span<const LogRecord> records = between(stream.records, log.span.start, log.span.end);
  const double tolerance = tolerance_of(feature);
  const auto bin_of = [&](double value) {
    return static_cast<std::uint64_t>(value / (8 * tolerance + 1));
  };
  const auto time_of = [&](std::size_t at) {
    return feature == Feature::gaps ? records[at].time : day_of(records[at].time, log);
  };
  const auto add = [&](std::size_t a, std::size_t b, std::size_t c) {
    const auto measure_of = [&](std::size_t at) {
      return records[at].measure * (records[at].is_amount ? 100.0 : 1.0);
    };
    const std::array values = feature == Feature::measures
                                  ? std::array{measure_of(a), measure_of(b)}
                                  : std::array{time_of(b) - time_of(a), time_of(c) - time_of(b)};
    if (std::isnan(values[0] + values[1])) return;
    const auto minute = static_cast<std::uint64_t>(static_cast<std::int64_t>(time_of(a) / 60)) %
                        (1U << minute_bits);
    for (std::uint64_t first = bin_of(values[0]); first <= bin_of(values[0] + tolerance); ++first) {
      for (std::uint64_t second = bin_of(values[1]); second <= bin_of(values[1] + tolerance);
           ++second) {
        // A long stream needs only a few. Both its ends keep the same ones, since the hash chooses.
        constexpr std::size_t enough = 32;
        const std::uint64_t hash = mix_bits(mix_bits(first + 1) + second);
        if ((hash >> 32) * records.size() >> 32 >= enough) continue;
        prints.push_back({hash << minute_bits | minute,
                          {static_cast<float>(values[0]), static_cast<float>(values[1])},
                          streams.id_of(stream),
                          {records[a].way, records[b].way,
                           feature == Feature::measures ? Way::unknown : records[c].way}});
      }
    }
  };
  // Each may leave out a record, since the other log may have lost it.
  for (std::size_t at = 0; at + 2 < records.size(); ++at) {
    add(at, at + 1, at + 2);
    if (at + 3 == records.size()) break;
    if (feature != Feature::measures) add(at, at + 1, at + 3);
    add(at, at + 2, at + 3);
  }
}

bool are_alike(const Fingerprint& a, const Fingerprint& b, Feature feature) {
  for (std::size_t at = 0; at < a.ways.size(); ++at) {
    if (a.ways[at] == b.ways[at] && a.ways[at] != Way::unknown) return false;
  }
  return std::max(std::abs(a.values[0] - b.values[0]), std::abs(a.values[1] - b.values[1])) <=
         tolerance_of(feature);
}

void add_similar(const Streams& streams, std::span<const Fingerprint> prints, Feature feature,
                 std::vector<std::pair<StreamId, StreamId>>& pairs) {
  // A fingerprint that many streams have at one time tells nothing, so the nearest few are enough.
  constexpr std::size_t most_met = 24;
  const double reach = reach_of(feature);
  for (std::size_t at = 0; at < prints.size(); ++at) {
    const Fingerprint& own = prints[at];
    for (const Fingerprint& other :
         prints.subspan(at + 1, std::min(most_met, prints.size() - at - 1))) {
      if (static_cast<double>(other.key - own.key) > reach / 60) break;
      if (are_alike(own, other, feature) &&
          streams.all[own.stream].log != streams.all[other.stream].log)
        pairs.emplace_back(std::minmax(own.stream, other.stream));
    }
  }
}

}  // namespace

std::vector<std::pair<StreamId, StreamId>> find_similar_streams(const Streams& streams,
                                                                std::span<const LogId> logs,
                                                                std::size_t least_records) {
  const auto is_daily = [&](LogId id) { return streams.logs[id].is_daily(); };
  std::vector<std::pair<StreamId, StreamId>> pairs;
  for (const Feature feature : {Feature::gaps, Feature::measures, Feature::gaps_in_days}) {
    if (feature != Feature::gaps && std::ranges::none_of(logs, is_daily)) break;
    std::vector<Fingerprint> prints;
    for (const LogId id : logs) {
      if (feature == Feature::gaps && is_daily(id)) continue;
      for (const Stream& stream : streams.logs[id].streams) {
        if (stream.records.size() >= least_records)
          add_fingerprints(streams, stream, feature, prints);
      }
    }
    Buffer<Fingerprint> scratch;
    radix_sort(std::span(prints), scratch, [](const Fingerprint& print) { return print.key; });
    add_similar(streams, prints, feature, pairs);
  }
  std::ranges::sort(pairs);
  pairs.erase(std::unique(pairs.begin(), pairs.end()), pairs.end());
  return pairs;
}

}  // namespace umvc::logs
