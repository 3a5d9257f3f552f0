// A *lead* is a stream of an unknown log, with another log that may hold its other end. Leads come
// from a search among the unknown logs, and then from each owner that is found: every stream with
// that party should have its other end in that log. docs/logs.md gives the method.
#include "input/logs/identify.hpp"

#include <algorithm>
#include <map>
#include <mutex>
#include <set>

#include "base/progress.hpp"
#include "base/sort.hpp"
#include "input/logs/alignment.hpp"
#include "input/logs/similar_streams.hpp"

namespace umvc::logs {
namespace {

/// The log-odds against chance that an owner needs, beyond the cost of the search: 400 to 1.
constexpr double least_surprise = 6;
/// The longest leads of a log say all that there is to say.
constexpr std::size_t most_leads = 16;

struct Lead {
  StreamId stream;
  LogId other;
  bool is_searched;  ///< The other log's owner is not known to be the stream's party.

  bool operator==(const Lead&) const = default;
  bool operator<(const Lead& later) const {
    return std::tie(stream, other, is_searched) <
           std::tie(later.stream, later.other, later.is_searched);
  }
};

/// What the leads of one log say for one party.
struct Candidate {
  PartyKey party = 0;
  double surprise = 0;
  std::size_t matches = 0;
  std::size_t telling = 0;
};

class Identifier {
 public:
  Identifier(const Streams& streams, Owners& owners)
      : streams_(streams),
        owners_(owners),
        leads_(owners.size()),
        moments_(owners.size()),
        is_timed_(owners.size()) {
    for (const Stream& stream : streams.all) long_streams_ += stream.records.size() >= 3 ? 1 : 0;
  }

  void run(const Control& control) {
    ProgressMeter meter(control, "finding owners", owners_.size());
    settle(spread_all(), meter);
    // The long streams are few, and mostly lead to all the other owners.
    for (const std::size_t least_records : {12U, 3U}) settle(search(least_records), meter);
    // An early decision had few leads, and took the owners of the other logs on trust.
    std::vector<LogId> due;
    for (LogId id = 0; id < owners_.size(); ++id) {
      if (owners_[id] && !is_stated_[id]) due.push_back(id);
    }
    decide_all(due);
  }

 private:
  struct Moment {
    const LogRecord* record;
    StreamId stream;
  };
  using Ends = std::vector<std::pair<const Stream*, Alignment>>;

  /// So many pairs of streams were searched for this log.
  double search_cost(LogId id) const {
    const auto own = std::ranges::count_if(
        streams_.logs[id].streams, [](const Stream& stream) { return stream.records.size() >= 3; });
    return std::log(static_cast<double>(own) * long_streams_ + 1);
  }

  std::set<LogId> search(std::size_t least_records) {
    std::vector<LogId> unknown;
    std::vector<double> costs(owners_.size());
    for (LogId id = 0; id < owners_.size(); ++id) {
      if (owners_[id] || !streams_.logs[id].has_times()) continue;
      unknown.push_back(id);
      costs[id] = search_cost(id);
    }
    const auto pairs = find_similar_streams(streams_, unknown, least_records);
    std::vector<double> surprises(pairs.size());
    parallel_each(
        pairs.size(),
        [&](std::size_t at) {
          surprises[at] =
              align(streams_, streams_.all[pairs[at].first], streams_.all[pairs[at].second])
                  .surprise;
        },
        256);
    std::set<LogId> changed;
    for (std::size_t at = 0; at < pairs.size(); ++at) {
      for (const auto& [own, other] : {pairs[at], {pairs[at].second, pairs[at].first}}) {
        const LogId id = streams_.all[own].log;
        if (surprises[at] > costs[id] &&
            leads_[id].insert({own, streams_.all[other].log, true}).second)
          changed.insert(id);
      }
    }
    return changed;
  }

  std::set<LogId> spread_all() {
    std::set<LogId> changed;
    for (LogId id = 0; id < owners_.size(); ++id) {
      if (owners_[id]) spread(id, changed);
    }
    return changed;
  }

  /// Adds the leads that a known owner gives, and notes the unknown logs that got one.
  void spread(LogId known, std::set<LogId>& changed) {
    const TimeSpan span = streams_.logs[known].span;
    for (const StreamId id : streams_.with(owners_[known].value_or(0))) {
      const Stream& stream = streams_.all[id];
      if (is_stated_[stream.log] || stream.log == known ||
          between(stream.records, span.start - most_zone_offset, span.end + most_zone_offset)
              .empty())
        continue;
      leads_[stream.log].erase({id, known, true});
      leads_[stream.log].insert({id, known, false});
      if (!owners_[stream.log]) changed.insert(stream.log);
    }
  }

  /// They are all decided from the same owners, so their order has no effect.
  void decide_all(std::span<const LogId> due) {
    std::vector<std::optional<PartyKey>> found(due.size());
    parallel_for(due.size(), [&](std::size_t at) { found[at] = decide(due[at]); });
    for (std::size_t at = 0; at < due.size(); ++at) owners_[due[at]] = found[at];
  }

  void settle(std::set<LogId> changed, ProgressMeter& meter) {
    while (!changed.empty()) {
      const std::vector<LogId> due(changed.begin(), changed.end());
      decide_all(due);
      changed.clear();
      for (const LogId id : due) {
        if (owners_[id]) spread(id, changed);
        meter.advance(owners_[id] ? 1 : 0);
      }
    }
  }

  std::optional<PartyKey> decide(LogId id) {
    std::vector<Lead> leads(leads_[id].begin(), leads_[id].end());
    std::erase_if(leads, [&](const Lead& lead) { return lead.is_searched && owners_[lead.other]; });
    const auto length_of = [&](const Lead& lead) {
      return streams_.all[lead.stream].records.size();
    };
    std::ranges::stable_sort(leads, std::greater(), length_of);
    leads.resize(std::min(leads.size(), most_leads));
    std::map<PartyKey, Candidate> by_party;
    for (const Lead& lead : leads) {
      const double cost =
          lead.is_searched
              ? search_cost(id)
              : std::log(static_cast<double>(streams_.logs[lead.other].streams.size()));
      for (const auto& [end, found] : other_ends(streams_.all[lead.stream], lead.other)) {
        Candidate& own = by_party[end->party];
        own.party = end->party;
        own.matches += found.matches.size();
        if (found.surprise <= cost || (lead.is_searched && found.telling < 3)) continue;
        own.surprise += found.surprise - cost;
        own.telling += found.telling;
      }
    }
    std::vector<Candidate> candidates;
    for (const auto& [party, own] : by_party) {
      // Nobody deals much with their own number.
      const Stream* const with_itself = streams_.logs[id].with(party);
      if (with_itself == nullptr || 2 * with_itself->records.size() < own.matches)
        candidates.push_back(own);
    }
    const auto is_clear = [](const Candidate& own) {
      return own.surprise >= least_surprise && own.telling >= 2;
    };
    std::size_t most_matches = 0;
    for (const Candidate& own : candidates)
      most_matches = std::max(most_matches, is_clear(own) ? own.matches : 0);
    if (most_matches == 0) return std::nullopt;
    std::erase_if(candidates, [&](const Candidate& own) { return 2 * own.matches < most_matches; });
    const Candidate* const best =
        candidates.size() == 1 ? candidates.data() : choose(id, candidates);
    return best != nullptr && is_clear(*best) ? std::optional(best->party) : std::nullopt;
  }

  /// A message to several people matches for each of them. The owner is the one whose records in
  /// all the other logs are in this one, by a lead that lost records would not give. Null if none
  /// leads.
  const Candidate* choose(LogId id, std::span<const Candidate> rivals) {
    constexpr std::size_t most_rivals = 24;
    if (rivals.size() > most_rivals) return nullptr;
    const TimeSpan span = streams_.logs[id].span;
    std::vector<std::tuple<double, double, const Candidate*>>
        scores;  // matches less misses, and matches
    for (const Candidate& rival : rivals) {
      std::vector<std::pair<std::size_t, StreamId>> own;
      for (const StreamId stream : streams_.with(rival.party))
        own.emplace_back(between(streams_.all[stream].records, span.start, span.end).size(),
                         stream);
      std::ranges::sort(own, std::greater());
      auto& [lead, matches, candidate] = scores.emplace_back(0, 0, &rival);
      for (const auto& [count, stream] :
           std::span(own).first(std::min(own.size(), 4 * most_leads))) {
        const std::optional<PartyKey> sender = owners_[streams_.all[stream].log];
        std::size_t most = 0;
        if (streams_.all[stream].log == id) continue;
        for (const auto& [end, found] : other_ends(streams_.all[stream], id)) {
          if (sender.value_or(end->party) == end->party)
            most = std::max(most, found.matches.size());
        }
        lead += 2 * static_cast<double>(most) - static_cast<double>(count);
        matches += static_cast<double>(most);
      }
    }
    std::ranges::sort(scores, std::greater());
    const auto [lead, matches, best] = scores[0];
    const double margin = std::max(3.0, std::sqrt(matches));
    for (const auto& [other_lead, other_matches, rival] : std::span(scores).subspan(1)) {
      if (other_lead > lead - margin || other_matches > matches + margin) return nullptr;
    }
    return best;
  }

  /// The log's records by time. They are sorted when they are first needed.
  std::span<const Moment> moments_of(LogId id) {
    std::call_once(is_timed_[id], [&] {
      for (const Stream& stream : streams_.logs[id].streams) {
        for (const LogRecord& record : stream.records)
          moments_[id].push_back({&record, streams_.id_of(stream)});
      }
      Buffer<Moment> scratch;
      radix_sort(std::span(moments_[id]), scratch,
                 [](const Moment& own) { return sort_key(own.record->time); });
    });
    return moments_[id];
  }

  /// The streams of a log that match some of a stream's records. None, if very many are as likely.
  Ends other_ends(const Stream& stream, LogId id) {
    constexpr std::size_t most_sampled = 12;
    constexpr std::ptrdiff_t most_scanned = 1000;
    constexpr std::size_t most_aligned = 200;
    const Log& log = streams_.logs[id];
    const bool is_daily = log.is_daily() || streams_.logs[stream.log].is_daily();
    const std::span<const LogRecord> records =
        between(stream.records, log.span.start - most_zone_offset, log.span.end + most_zone_offset);
    // One record cannot show an offset.
    const double clock_offset = records.size() > 1 ? most_zone_offset : most_clock_error;
    const double reach = is_daily ? most_booking_delay : clock_offset;
    const std::span<const Moment> moments = moments_of(id);
    const auto from = [&](double time) {
      return std::ranges::lower_bound(moments, time, {},
                                      [](const Moment& own) { return own.record->time; }) -
             moments.begin();
    };
    // For each stream, a bit for each sampled record that it has a record near.
    std::vector<std::uint16_t> hits(log.streams.size());
    const std::size_t sampled = std::min(records.size(), most_sampled);
    int most_hits = 1;
    for (std::size_t at = 0; at < sampled; ++at) {
      const LogRecord& record = records[at * records.size() / sampled];
      const std::ptrdiff_t start =
          std::max(from(record.time - reach), from(record.time) - most_scanned);
      const std::ptrdiff_t end =
          std::min(from(record.time + reach + 1), from(record.time) + most_scanned);
      for (const Moment& moment : std::span(moments.begin() + start, moments.begin() + end)) {
        if (!could_match(record, *moment.record, {})) continue;
        std::uint16_t& own = hits[moment.stream - streams_.id_of(log.streams[0])];
        own = static_cast<std::uint16_t>(own | 1U << at);
        most_hits = std::max(most_hits, std::popcount(own));
      }
    }
    const auto is_likely = [&](std::uint16_t own) { return 2 * std::popcount(own) > most_hits; };
    Ends ends;
    if (static_cast<std::size_t>(std::ranges::count_if(hits, is_likely)) > most_aligned)
      return ends;
    for (std::size_t at = 0; at < hits.size(); ++at) {
      if (!is_likely(hits[at])) continue;
      Alignment found = align(streams_, stream, log.streams[at]);
      if (!found.matches.empty()) ends.emplace_back(&log.streams[at], std::move(found));
    }
    return ends;
  }

  const Streams& streams_;
  Owners& owners_;
  const Owners is_stated_ = owners_;  // by a column or by the user
  std::vector<std::set<Lead>> leads_;
  std::vector<std::vector<Moment>> moments_;
  std::vector<std::once_flag> is_timed_;
  double long_streams_ = 0;
};

}  // namespace

void identify_owners(const Streams& streams, Owners& owners, const Control& control) {
  Identifier(streams, owners).run(control);
}

}  // namespace umvc::logs
