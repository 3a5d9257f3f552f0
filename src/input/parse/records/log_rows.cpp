// The part of `RecordSink` that takes the log of one party.
#include <algorithm>
#include <map>

#include "base/file_names.hpp"
#include "input/parse/records/record_sink.hpp"

namespace umvc {
namespace {

using Owner = LogRoles::Owner;

std::string name_of_log(const FileNotes& notes, LogUnit unit) {
  const std::string file = without_sheet(notes.name, notes.sheet);
  if (unit == LogUnit::folder)
    return contains(file, '/') ? file.substr(0, file.rfind('/') + 1) : "./";
  return unit == LogUnit::file || notes.sheet.empty() ? file : with_sheet(file, notes.sheet);
}

/// The end that most rows have. Of two that are in all, the one that sends more.
Token commonest_end(std::span<const Edge> edges, const LabelTable& labels) {
  std::map<Token, std::pair<std::size_t, std::size_t>> counts;
  for (const auto [source, target] : edges) {
    ++counts[source].first;
    ++counts[source].second;
    if (target != source) ++counts[target].first;
  }
  return std::ranges::max_element(counts, {},
                                  [&](const auto& entry) {
                                    return std::pair(entry.second, labels.label_of(entry.first));
                                  })
      ->first;
}

}  // namespace

void RecordSink::stage_log_record(RowBatch& batch, std::uint64_t line, const Record& record,
                                  std::span<const std::string_view> others) const {
  const LogRoles log = log_.value_or(LogRoles());
  std::optional<TimeCell> time;
  if (!take_time(batch, line, record, time)) return;
  if (!time) batch.untimed_rows.add(line);
  LogRecord own{.time = time ? 0 : LogRecord::untimed, .is_amount = log.is_amount};
  if (log.direction) own.way = way_in_cell(record.direction, log.ways, options_.outgoing);
  if (log.direction && own.way == Way::unknown) batch.unknown_ways.add(line);
  const std::string_view cell =
      log.ways == LogRoles::Ways::debits && own.way == Way::out ? record.direction : record.measure;
  const std::optional<double> measure =
      log.is_amount ? parse_amount(cell) : parse_duration(cell, log.seconds_a_unit);
  if (measure && std::abs(*measure) < 1e15) own.measure = static_cast<float>(std::abs(*measure));
  for (const std::string_view other : others) {
    if (is_missing(other)) continue;
    stage_pair(batch, log.owner == Owner::implied ? "0" : record.source, other);
    batch.log_records.push_back(own);
    if (time) batch.times.push_back(*time);
  }
}

void RecordSink::commit_log_records(RowBatch& batch, std::uint64_t line_offset) {
  unknown_ways_.merge(std::exchange(batch.unknown_ways, {}), line_offset);
  untimed_rows_.merge(std::exchange(batch.untimed_rows, {}), line_offset);
  waiting_edges_.insert(waiting_edges_.end(), batch.ends.edges().begin(), batch.ends.edges().end());
  waiting_times_.insert(waiting_times_.end(), batch.times.begin(), batch.times.end());
  log_records_.insert(log_records_.end(), batch.log_records.begin(), batch.log_records.end());
  batch.log_records.clear();
  if (bad_times_.empty()) bad_times_ = times_.observe(batch.times).value_or("");
}

void RecordSink::finish_logs() {
  const LogRoles log = log_.value_or(LogRoles());
  if (waiting_edges_.empty()) return;
  if (waiting_times_.empty() && !needs_times(options_)) {
    bad_times_ =
        "no time was read\nname their column with `columns`, and their form with `time_format`";
    untimed_rows_ = {};
  }
  if (!bad_times_.empty() && needs_times(options_)) throw notes_.error(0, bad_times_);
  if (!bad_times_.empty())
    notes_.doubt(0, "the log cannot be matched with others, since " + bad_times_);
  notes_.report_rows(untimed_rows_, "used no times, because of", "row",
                     " with none that can be read",
                     "give their form with `time_format`, or leave them out with `skip_bad_lines`");
  notes_.report_rows(
      unknown_ways_, "counted", "row", " of unknown direction as outgoing",
      "list the values for outgoing with `outgoing`; all others then count as incoming");
  rows_read_.has_times = bad_times_.empty() && untimed_rows_.count == 0;
  rows_read_.is_undirected = !log.direction && log.owner != Owner::either;
  rows_read_.report.has_calendar_times = !waiting_times_.empty() && !waiting_times_[0].is_number;

  PartyLog blank{.name = name_of_log(notes_, options_.owner),
                 .basis = log.owner != Owner::implied ? OwnerBasis::column : OwnerBasis::unknown,
                 .window = {options_.since.value_or(-HUGE_VAL), options_.until.value_or(HUGE_VAL)}};
  if (log.owner == Owner::implied && !options_.owner_label.empty()) {
    blank.basis = OwnerBasis::given;
    blank.owner = labels_.token_of(speller_(options_.owner_label));
  }
  const bool needs_common = log.owner == Owner::either && !log.direction;
  const Token common = needs_common ? commonest_end(waiting_edges_, labels_) : 0;
  std::map<Token, PartyLog> logs;
  auto time = waiting_times_.begin();
  for (std::size_t row = 0; row < waiting_edges_.size(); ++row) {
    LogRecord& record = log_records_[row];
    auto [owner, other] = waiting_edges_[row];
    if (record.time != LogRecord::untimed)
      record.time = bad_times_.empty() ? times_.seconds(*time++) : LogRecord::untimed;
    if (needs_common) record.way = owner != common && other == common ? Way::in : Way::out;
    if (log.owner == Owner::either && record.way == Way::in) std::swap(owner, other);
    record.other = other;
    if (log.owner != Owner::implied) blank.owner = owner;
    logs.try_emplace(blank.owner, blank).first->second.records.push_back(record);
  }
  // Tokens follow the threads' timing, so the order is that of the labels.
  for (auto& [owner, own] : logs) rows_read_.logs.push_back(std::move(own));
  std::ranges::sort(rows_read_.logs, {},
                    [&](const PartyLog& own) { return labels_.label_of(own.owner); });
}

}  // namespace umvc
