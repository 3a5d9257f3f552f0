#include "input/logs/join_logs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <unordered_map>

#include "base/parallel.hpp"
#include "input/logs/copies.hpp"
#include "input/logs/identify.hpp"

namespace umvc {
namespace logs {
namespace {

/// Joins the files of one folder, or the sheets of one workbook. They may overlap in time.
std::vector<PartyLog> join_parts(std::vector<PartyLog> parts, const LabelTable& labels,
                                 std::uint64_t& copies) {
  std::map<std::tuple<std::string, OwnerBasis, Token>, PartyKey> places;
  std::vector<PartyKey> wholes;
  wholes.reserve(parts.size());
  for (const PartyLog& part : parts)
    wholes.push_back(
        places.try_emplace({part.name, part.basis, part.owner}, places.size()).first->second);
  if (places.size() == parts.size()) return parts;
  mark_copies(Streams(parts, labels), wholes);
  std::vector<PartyLog> logs;
  for (std::size_t at = 0; at < parts.size(); ++at) {
    std::vector<LogRecord> own = std::move(parts[at].records);
    copies += std::erase_if(own, [](const LogRecord& record) { return record.is_copy; });
    if (wholes[at] == logs.size()) logs.push_back(std::move(parts[at]));
    std::vector<LogRecord>& whole = logs[wholes[at]].records;
    whole.insert(whole.end(), own.begin(), own.end());
  }
  return logs;
}

/// `item1.csv` for `bills/item1.csv`, and `ann/` for `phones/ann/`.
std::string last_part(const std::string& name) {
  return name.substr(name.rfind('/', name.size() < 2 ? 0 : name.size() - 2) + 1);
}

class LogJoiner {
 public:
  LogJoiner(ReadRows& read, LabelTable& labels, const Control& control)
      : read_(read),
        labels_(labels),
        logs_(join_parts(std::move(read.logs), labels, joined_.copies)),
        streams_(logs_, labels),
        found_(logs_.size()) {
    joined_.are_all_records = read.report.rows == 0;
    for (LogId id = 0; id < logs_.size(); ++id) {
      if (logs_[id].basis == OwnerBasis::unknown) continue;
      const PartyKey key = streams_.key_of(logs_[id].owner);
      // The user may give a name, for which the other logs have a number.
      if (logs_[id].basis == OwnerBasis::column || !streams_.with(key).empty()) found_[id] = key;
    }
    identify_owners(streams_, found_, control);
  }

  JoinedLogs join(const ReadOptions& options) {
    name_owners();
    count_possible_twins();
    if (const std::vector<ZoneOffset> zones = mark_copies(streams_, owners_); !zones.empty()) {
      const auto [first, second, seconds] = zones[0];
      read_.notes.push_back({logs_[second].name, 0,
                             fmt::format("its clock is {:.1f} hours {} that of {}; their records "
                                         "were matched all the same, but keep their times\n"
                                         "give each log its `time_zone` in a `plan`",
                                         std::abs(seconds) / 3600,
                                         seconds > 0 ? "ahead of" : "behind", logs_[first].name)});
    }
    for (LogId id = 0; id < logs_.size(); ++id) add_rows(id, options);
    warn_of_unknown_owners();
    return std::move(joined_);
  }

 private:
  /// Of the spellings that the other logs have, an international one, and then the commonest.
  Token spelling_of(PartyKey party) const {
    std::map<Token, std::size_t> counts;
    for (const StreamId stream : streams_.with(party)) {
      for (const LogRecord& record : streams_.all[stream].records) ++counts[record.other];
    }
    return std::ranges::max_element(counts, {},
                                    [&](const auto& entry) {
                                      const std::string label = labels_.label_of(entry.first);
                                      return std::tuple(label.starts_with('+'), entry.second,
                                                        label);
                                    })
        ->first;
  }

  /// Gives each log the key of its owner, and each of those keys one label.
  void name_owners() {
    std::map<Token, PartyKey> given;
    std::map<std::string, std::size_t> name_counts;
    for (LogId id = 0; id < logs_.size(); ++id) {
      if (logs_[id].basis == OwnerBasis::given && found_[id])
        given.emplace(logs_[id].owner, found_[id].value_or(0));
      ++name_counts[last_part(logs_[id].name)];
    }
    for (LogId id = 0; id < logs_.size(); ++id) {
      PartyLog& log = logs_[id];
      if (log.basis == OwnerBasis::unknown && found_[id]) {
        log.basis = OwnerBasis::matched;
        log.owner = spelling_of(found_[id].value_or(0));
      } else if (log.basis == OwnerBasis::unknown) {
        const std::string name =
            name_counts[last_part(log.name)] > 1 ? log.name : last_part(log.name);
        log.owner = labels_.token_of("owner of " + with_backquotes(name));
      }
      const bool is_named_elsewhere = log.basis == OwnerBasis::given && given.contains(log.owner);
      owners_.push_back(
          found_[id].value_or(is_named_elsewhere ? given[log.owner] : streams_.key_of(log.owner)));
    }
    join_like_logs();
    for (const OwnerBasis basis :
         {OwnerBasis::given, OwnerBasis::column, OwnerBasis::matched, OwnerBasis::unknown}) {
      std::map<PartyKey, std::string> least;  // so that the order of the logs has no effect
      for (LogId id = 0; id < logs_.size(); ++id) {
        if (logs_[id].basis != basis) continue;
        const std::string label = labels_.label_of(logs_[id].owner);
        std::string& own = least.try_emplace(owners_[id], label).first->second;
        own = std::min(own, label);
      }
      for (const auto& [key, label] : least) owner_labels_.emplace(key, labels_.token_of(label));
    }
  }

  /// An unknown log that holds the same records as another has that one's owner.
  void join_like_logs() {
    likenesses_.resize(logs_.size());
    parallel_for(logs_.size(), [&](std::size_t id) {
      if (logs_[id].basis == OwnerBasis::unknown)
        likenesses_[id] = find_like_log(streams_, static_cast<LogId>(id));
    });
    for (LogId id = 0; id < logs_.size(); ++id) {
      const std::optional<Likeness> like = likenesses_[id];
      if (!like || !like->has_same_records || logs_[id].basis != OwnerBasis::unknown) continue;
      const PartyKey own = owners_[id];
      for (LogId each = 0; each < logs_.size(); ++each) {
        if (owners_[each] != own) continue;
        owners_[each] = owners_[like->other];
        if (logs_[like->other].basis != OwnerBasis::unknown)
          logs_[each].basis = OwnerBasis::matched;
      }
    }
  }

  /// Two logs are surely of two parties only if they cover one time, and have other contacts.
  void count_possible_twins() {
    std::set<PartyKey> named;
    std::set<PartyKey> doubted;
    std::map<PartyKey, TimeSpan> spans;
    for (LogId id = 0; id < logs_.size(); ++id) {
      if (logs_[id].basis != OwnerBasis::unknown) named.insert(owners_[id]);
      const std::optional<Likeness> like = likenesses_[id];
      if (like && owners_[like->other] != owners_[id] && !doubted.contains(owners_[like->other]))
        doubted.insert(owners_[id]);
      const TimeSpan span = streams_.logs[id].span;
      TimeSpan& whole = spans.try_emplace(owners_[id], span).first->second;
      whole = {std::min(whole.start, span.start), std::max(whole.end, span.end)};
    }
    std::vector<std::pair<double, int>> changes;
    for (const auto& [owner, span] : spans) {
      if ((named.contains(owner) || !doubted.contains(owner)) && span.start < span.end)
        changes.insert(changes.end(), {{span.start, 1}, {span.end, -1}});
    }
    std::ranges::sort(changes);
    std::size_t least = std::max<std::size_t>(named.size(), 1);
    int open = 0;
    for (const auto& [time, change] : changes) {
      open += change;
      least = std::max(least, static_cast<std::size_t>(open));
    }
    joined_.possible_twins = spans.size() - least;
  }

  void add_rows(LogId id, const ReadOptions& options) {
    const PartyLog& log = logs_[id];
    const Token owner = owner_labels_.at(owners_[id]);
    LogOwner& row = joined_.owners.emplace_back(
        LogOwner{with_backquotes(log.name), labels_.label_of(owner), log.basis});
    std::uint64_t matches = 0;
    std::vector<Edge> edges;
    for (const Stream& stream : streams_.logs[id].streams) {
      const auto named = owner_labels_.find(stream.party);
      for (const LogRecord& record : stream.records) {
        const bool is_timed = record.time != LogRecord::untimed;
        if (record.time < log.window.start || record.time > log.window.end) {
          ++read_.report.rows_outside_window;
          continue;
        }
        ++row.records;
        matches += record.is_mirrored ? 1 : 0;
        const TimeSpan span = row.time_span.value_or(TimeSpan{record.time, record.time});
        if (is_timed)
          row.time_span = {std::min(span.start, record.time), std::max(span.end, record.time)};
        joined_.copies += record.is_copy ? 1 : 0;
        if (record.is_copy) continue;
        const Token other = named == owner_labels_.end() ? record.other : named->second;
        edges.push_back(record.way == Way::in ? Edge{other, owner} : Edge{owner, other});
        read_.report.self_loops += other == owner ? 1 : 0;
        if (is_timed && options.times >= Times::keep_if_present)
          read_.rows.events.push_back({record.time, edges.back()});
      }
    }
    row.matches = matches;
    if (row.time_span && wants_times(options)) {
      read_.widen_time_span(row.time_span->start);
      read_.widen_time_span(row.time_span->end);
    }
    read_.report.rows += edges.size();
    read_.rows.edges.append(edges);
  }

  void warn_of_unknown_owners() {
    const auto unknown = std::ranges::count(logs_, OwnerBasis::unknown, &PartyLog::basis);
    if (unknown == 0 || (logs_.size() == 1 && joined_.are_all_records)) return;
    read_.notes.push_back(
        {"", 0,
         fmt::format("the owner of {} is unknown, such as {}, so that party may also be among the "
                     "others' contacts\n"
                     "umvc owners lists the logs; if you know an owner, give it as `owner_label` "
                     "in the log's row of a `plan`",
                     counted(static_cast<std::uint64_t>(unknown), "log"),
                     std::ranges::find(logs_, OwnerBasis::unknown, &PartyLog::basis)->name)});
  }

  ReadRows& read_;
  LabelTable& labels_;
  JoinedLogs joined_;
  std::vector<PartyLog> logs_;
  const Streams streams_;
  Owners found_;
  std::vector<PartyKey> owners_;
  std::unordered_map<PartyKey, Token> owner_labels_;
  std::vector<std::optional<Likeness>> likenesses_;
};

}  // namespace
}  // namespace logs

std::string_view basis_name(OwnerBasis basis) {
  return std::array{"column", "given", "matched", "mail", "unknown"}.at(
      static_cast<std::size_t>(basis));
}

JoinedLogs join_logs(ReadRows& read, LabelTable& labels, const ReadOptions& options,
                     const Control& control) {
  if (options.keep_counts) read.rows.edges.count_rows();
  return logs::LogJoiner(read, labels, control).join(options);
}

}  // namespace umvc
