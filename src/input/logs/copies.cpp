#include "input/logs/copies.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "base/parallel.hpp"
#include "input/logs/alignment.hpp"

namespace umvc::logs {
namespace {

/// An alignment with so much surprise is no accident, between streams of the same two parties.
constexpr double sure_surprise = 15;

/// Two streams between the same two parties. The records of the first are kept.
struct StreamPair {
  const Stream* kept;
  const Stream* other;
  Sides sides;
  Alignment found{};

  std::pair<LogId, LogId> logs() const { return {kept->log, other->log}; }
};

/// The streams between each two parties, paired wherever they overlap in time.
std::vector<StreamPair> pair_streams(const Streams& streams, std::span<const PartyKey> owners) {
  std::map<PartyKey, std::size_t> log_counts;
  for (const PartyKey owner : owners) ++log_counts[owner];
  using Entry =
      std::tuple<std::pair<PartyKey, PartyKey>, double, const Stream*>;  // with its first time
  std::vector<Entry> entries;
  for (const Stream& stream : streams.all) {
    const PartyKey owner = owners[stream.log];
    if (stream.records[0].time != LogRecord::untimed &&
        (log_counts.contains(stream.party) || log_counts[owner] > 1))
      entries.emplace_back(std::minmax(owner, stream.party), stream.records[0].time, &stream);
  }
  std::ranges::sort(entries);
  // The finer times are kept. The rest of the order only makes it independent of the files' order.
  const auto merit = [&](const Stream* stream) {
    const Log& log = streams.logs[stream->log];
    return std::tuple(log.resolution, owners[stream->log], log.span.start, -log.span.end,
                      stream->log);
  };
  std::vector<StreamPair> pairs;
  for (auto entry = entries.begin(); entry != entries.end(); ++entry) {
    const auto& [parties, start, own] = *entry;
    const double end = between(own->records, start, streams.logs[own->log].span.end).back().time +
                       most_booking_delay;
    for (auto next = entry + 1;
         next != entries.end() && std::get<0>(*next) == parties && std::get<1>(*next) <= end;
         ++next) {
      const Stream* kept = own;
      const Stream* other = std::get<2>(*next);
      if (merit(other) < merit(kept)) std::swap(kept, other);
      pairs.push_back(
          {kept, other, own->party == std::get<2>(*next)->party ? Sides::same : Sides::opposite});
    }
  }
  std::ranges::stable_sort(pairs, {}, &StreamPair::logs);
  return pairs;
}

/// Both parties are known, so the times alone may decide where two networks measure differently.
void align_pair(const Streams& streams, StreamPair& pair, double offset) {
  pair.found = align(streams, *pair.kept, *pair.other, {pair.sides, true, offset});
  if (pair.found.matches.size() == std::ranges::min(pair.found.possible) ||
      pair.kept->records[0].is_amount || streams.logs[pair.kept->log].is_daily() ||
      streams.logs[pair.other->log].is_daily())
    return;
  Alignment by_time = align(streams, *pair.kept, *pair.other, {pair.sides, false, offset});
  if (by_time.matches.size() > pair.found.matches.size()) pair.found = std::move(by_time);
}

/// Each log's clock against the others', along a spanning forest of the pairs that are sure.
std::vector<double> clock_offsets(std::size_t log_count, std::span<const StreamPair> pairs) {
  std::vector<std::vector<std::pair<LogId, double>>> links(log_count);
  for (const StreamPair& pair : pairs) {
    if (pair.found.surprise < sure_surprise) continue;
    links[pair.kept->log].emplace_back(pair.other->log, pair.found.offset);
    links[pair.other->log].emplace_back(pair.kept->log, -pair.found.offset);
  }
  std::vector<double> offsets(log_count, NAN);
  for (LogId root = 0; root < log_count; ++root) {
    if (!std::isnan(offsets[root])) continue;
    offsets[root] = 0;
    std::vector<LogId> tree{root};
    for (std::size_t at = 0; at < tree.size(); ++at) {
      for (const auto& [other, offset] : links[tree[at]]) {
        if (std::isnan(offsets[other]))
          offsets[tree.emplace_back(other)] = offsets[tree[at]] + offset;
      }
    }
    // Most logs of each tree are taken to have the right time.
    std::ranges::nth_element(tree, tree.begin() + std::ssize(tree) / 2, {},
                             [&](LogId id) { return offsets[id]; });
    const double usual = offsets[tree[tree.size() / 2]];
    for (const LogId id : tree) offsets[id] -= usual;
  }
  return offsets;
}

/// A log of calls and one of texts have a few records close together too, but only a few.
bool hold_same_records(std::span<const StreamPair> pairs) {
  std::size_t matches = 0;
  std::size_t possible = 0;
  for (const StreamPair& pair : pairs) {
    matches += pair.found.matches.size();
    possible += std::ranges::min(pair.found.possible);
  }
  return 3 * matches >= possible;
}

}  // namespace

std::vector<ZoneOffset> mark_copies(const Streams& streams, std::span<const PartyKey> owners) {
  std::vector<StreamPair> pairs = pair_streams(streams, owners);
  parallel_each(
      pairs.size(), [&](std::size_t at) { align_pair(streams, pairs[at], 0); }, 256);
  const std::vector<double> offsets = clock_offsets(owners.size(), pairs);
  parallel_each(
      pairs.size(),
      [&](std::size_t at) {
        StreamPair& pair = pairs[at];
        const double offset = offsets[pair.other->log] - offsets[pair.kept->log];
        if (pair.found.surprise < sure_surprise &&
            std::abs(offset - pair.found.offset) > time_tolerance / 2) {
          Alignment earlier = std::move(pair.found);
          align_pair(streams, pair, offset);
          if (earlier.matches.size() > pair.found.matches.size() &&
              std::abs(offset) <= most_clock_error)
            pair.found = std::move(earlier);
        }
      },
      256);

  std::vector<ZoneOffset> zones;
  std::vector<std::pair<LogRecord*, double>> times;
  for (auto start = pairs.begin(); start != pairs.end();) {
    const auto end = std::find_if(
        start, pairs.end(), [&](const StreamPair& pair) { return pair.logs() != start->logs(); });
    const std::span<const StreamPair> own(std::exchange(start, end), end);
    if (!hold_same_records(own)) continue;
    if (own[0].found.surprise >= sure_surprise &&
        std::abs(own[0].found.offset) > 2 * most_clock_error)
      zones.push_back({own[0].kept->log, own[0].other->log, own[0].found.offset});
    for (const StreamPair& pair : own) {
      for (const auto& [kept, copy] : pair.found.matches) {
        copy->is_copy = true;
        times.emplace_back(copy, kept->time);
        if (pair.sides == Sides::opposite) kept->is_mirrored = copy->is_mirrored = true;
      }
    }
  }
  for (const auto& [copy, time] : times) copy->time = time;
  return zones;
}

std::optional<Likeness> find_like_log(const Streams& streams, LogId id) {
  // A party that many logs have, such as a hotline, says nothing.
  constexpr std::size_t most_logs_of_party = 64;
  std::map<LogId, std::size_t> shared;
  std::size_t records = 0;
  for (const Stream& stream : streams.logs[id].streams) {
    const std::span<const StreamId> others = streams.with(stream.party);
    if (others.size() > most_logs_of_party) continue;
    records += stream.records.size();
    for (const StreamId other : others) shared[streams.all[other].log] += stream.records.size();
  }
  shared.erase(id);
  const auto best =
      std::ranges::max_element(shared, {}, [](const auto& entry) { return entry.second; });
  if (best == shared.end() || 3 * best->second < records) return std::nullopt;

  // Two people get the same circulars and pay the same bills, so most records of both must match,
  // and some that were sent must be telling.
  const Log& other = streams.logs[best->first];
  std::size_t matches = 0;
  std::size_t possible = 0;
  double surprise = 0;
  for (const Stream& stream : streams.logs[id].streams) {
    possible += between(stream.records, other.span.start, other.span.end).size();
    const Stream* const twin = other.with(stream.party);
    if (twin == nullptr) continue;
    const Alignment found = align(streams, stream, *twin, {Sides::same});
    matches += found.matches.size();
    if (std::ranges::any_of(found.matches,
                            [](const auto& match) { return match.first->way != Way::in; }))
      surprise += std::max(found.surprise, 0.0);
  }
  std::size_t others = 0;
  const TimeSpan span = streams.logs[id].span;
  for (const Stream& stream : other.streams)
    others += between(stream.records, span.start, span.end).size();
  return Likeness{best->first,
                  3 * matches >= 2 * std::max(possible, others) && surprise >= 3 * sure_surprise};
}

}  // namespace umvc::logs
