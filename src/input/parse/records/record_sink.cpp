#include "input/parse/records/record_sink.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "base/text.hpp"
#include "input/bytes/limits.hpp"
#include "input/cells/labels/spelling.hpp"
#include "input/plan/cells.hpp"
#include "input/plan/flags.hpp"
#include "umvc/error.hpp"

namespace umvc {
namespace {

std::string explain_bad_time(std::string_view cell) {
  return "cannot read the time " + in_quotes(cell) +
         "\ngive its form with `time_format`, or another column with `columns`";
}

}  // namespace

void ReadRows::widen_time_span(double time) {
  const TimeSpan span = report.time_span.value_or(TimeSpan{time, time});
  report.time_span = {std::min(span.start, time), std::max(span.end, time)};
}

void ReadRows::add(ReadRows other) {
  rows.edges.append(std::move(other.rows.edges));
  if (rows.edges.is_due_for_compaction()) rows.edges.compact();
  messages.append(std::move(other.messages));
  std::ranges::move(other.logs, std::back_inserter(logs));
  if (rows.events.empty()) rows.events.swap(other.rows.events);
  rows.events.insert(rows.events.end(), other.rows.events.begin(), other.rows.events.end());
  rows.has_thinned_events = rows.has_thinned_events || other.rows.has_thinned_events;
  declared_nodes = std::max(declared_nodes, other.declared_nodes);
  report.has_calendar_times |= other.report.has_calendar_times;
  has_times = has_times && other.has_times;
  if (untimed_file.empty()) untimed_file = std::move(other.untimed_file);
  is_undirected = is_undirected || other.is_undirected;
  has_fields = has_fields || other.has_fields;
  has_time_column = has_time_column || other.has_time_column;
  formats.merge(other.formats);
  for (const auto count :
       {&ReadReport::rows, &ReadReport::self_loops, &ReadReport::rows_outside_window})
    report.*count += other.report.*count;
  if (const auto span = other.report.time_span) {
    widen_time_span(span->start);
    widen_time_span(span->end);
  }
  std::ranges::move(other.report.files, std::back_inserter(report.files));
  std::ranges::move(other.notes, std::back_inserter(notes));
}

RecordSink::RecordSink(const ReadContext& context, FileNotes& notes)
    : options_(context.options),
      speller_(context.speller),
      labels_(context.labels),
      choice_(context.choice),
      stops_at_choice_(context.stops_at_choice),
      notes_(notes),
      times_(options_.time_format, options_.time_zone, options_.time_origin) {
  if (options_.keep_counts) rows_read_.rows.edges.count_rows();
}

Roles RecordSink::choose_roles(const FieldSample& sample, std::uint64_t line) {
  Roles roles;
  try {
    roles = umvc::choose_roles(sample, options_);
  } catch (const InputError& error) {
    throw Refusal(Refusal::note_of(error, notes_.name, line));
  }
  check_sampled_times(roles, sample.rows);
  follow(roles, sample.names, sample.has_order, line);
  if (roles.time == sample.own_time) set_time_name("");
  return roles;
}

void RecordSink::follow(const TablePlan& plan) {
  if (plan.body.empty()) return;
  if (choice_ != nullptr) choice_->shown.options += table_flags(plan);
  check_sampled_times(plan.roles, plan.body);
  follow(plan.roles, plan.names, true, plan.header_line);
}

void RecordSink::check_sampled_times(const Roles& roles, SampleRows rows) {
  if (!stops_at_choice_ || !roles.time) return;
  TimeColumn column = times_;
  std::vector<TimeCell> cells;
  for (const SampleRow& row : rows) {
    if (const auto cell = column.parse(row.cell(*roles.time))) cells.push_back(*cell);
  }
  if (column.observe(cells)) return;
  if (const auto doubt = column.doubt()) notes_.doubt(0, *doubt);
}

void RecordSink::follow(const Roles& roles, const Names& names, bool has_order,
                        std::uint64_t line) {
  for (Note doubt : roles.doubts) {
    std::tie(doubt.file, doubt.line) = std::pair(notes_.name, line);
    notes_.all.push_back(std::move(doubt));
  }
  expect_fields(roles);
  if (roles.time && *roles.time < names.size()) set_time_name(names[*roles.time]);
  notes_.description.push_back(describe_roles(roles, names, has_order));
  if (choice_ == nullptr) return;
  choice_->describe(roles, names, has_order);
  finish_choice();
}

void RecordSink::finish_choice() {
  std::exchange(choice_, nullptr)->is_made = true;
  if (stops_at_choice_) throw ChoiceIsMade();
}

void RecordSink::set_two_mode() {
  is_two_mode_ = true;
  notes_.description.emplace_back("two-mode");
}

void RecordSink::expect_ids() {
  if (own_batch_.ends.size() > 0) flush();
  is_spelling_due_ = speller_.is_active();
}

bool RecordSink::is_marked_missing(std::string_view label) const {
  const auto is_marked = [&](std::string_view text) {
    return text.empty() || std::find(options_.missing.begin(), options_.missing.end(), text) !=
                               options_.missing.end();
  };
  return is_marked(label) || (options_.normalize && is_marked(normalized(label)));
}

void RecordSink::stage_pair(RowBatch& batch, std::string_view source,
                            std::string_view target) const {
  for (const std::string_view label : {source, target}) {
    if (!batch.has_respelled_number && (is_digit(label[0]) || label[0] == '-'))
      batch.has_respelled_number = is_respelled_number(label);
  }
  const auto add = spells_now() ? &EdgeBatch::add_as_texts : &EdgeBatch::add;
  if (!is_two_mode_) return (batch.ends.*add)(source, target);
  (batch.ends.*add)(std::string("left:").append(source), std::string("right:").append(target));
}

bool RecordSink::take_time(RowBatch& batch, std::uint64_t line, const Record& record,
                           std::optional<TimeCell>& time) const {
  if (!wants_times(options_) && !log_) return true;
  std::string_view text = record.time;
  if (!record.clock.empty() || !record.zone.empty()) {
    std::string& joined = batch.joined_time.assign(text);
    if (!record.clock.empty()) joined.append(" ").append(record.clock);
    if (!record.zone.empty())
      joined.append(contains(joined, ':') ? " (" : " 00:00 (").append(record.zone).append(")");
    text = joined;
  }
  time = record.seconds ? TimeCell{{*record.seconds, *record.seconds}, false} : times_.parse(text);
  if (time) return true;
  if (!needs_times(options_)) {
    const bool is_first_bad =
        batch.bad_time.empty() && !record.time.empty() && kind_of(record.time) != CellKind::missing;
    if (is_first_bad) batch.bad_time = text;
    if (is_first_bad || !batch.untimed_line) batch.untimed_line = line;
    return true;
  }
  batch.reject(line, record.time.empty()
                         ? "the row has no time\ngive every row one, or use `skip_bad_lines`"
                         : explain_bad_time(text));
  return false;
}

void RecordSink::stage(RowBatch& batch, std::uint64_t line, const Record& record) const {
  if (options_.messages) {
    parse_message(batch, record);
    return stage_parsed(batch, line, record);
  }
  std::span<const std::string_view> targets = record.targets;
  if (options_.split) {
    batch.items.clear();
    for (const std::string_view cell : targets) split_at(*options_.split, cell, batch.items);
    targets = batch.items;
  }
  const auto is_void = [&](std::string_view label) { return is_missing(label); };
  const bool has_source =
      !is_missing(record.source) || (log_ && log_->owner == LogRoles::Owner::implied);
  const bool has_target = !std::ranges::all_of(targets, is_void);
  // Many records of a log have no other party, as data sessions and cash have none.
  if (has_source != has_target && !(log_ && has_source)) ++batch.lone_ends;
  if (!has_source || !has_target) return batch.empty_ends.add(line);
  const std::string_view longest = std::ranges::max(targets, {}, &std::string_view::size);
  for (const std::string_view label : {record.source, longest}) {
    if (label.size() > max_label_bytes) return batch.reject(line, label_too_long(label));
  }
  if (record.source.size() * targets.size() > 16 * max_line_bytes)
    return batch.reject(line,
                        "the row gives more than 256 MiB of labels\ncheck its list of targets");

  if (log_) return stage_log_record(batch, line, record, targets);
  std::optional<TimeCell> time;
  if (!take_time(batch, line, record, time)) return;
  batch.lacks_times = batch.lacks_times || !time;
  for (const std::string_view target : targets) {
    if (targets.size() == 1 || !is_missing(target)) stage_pair(batch, record.source, target);
  }
  while (time && batch.times.size() < batch.ends.size()) batch.times.push_back(*time);
}

void RecordSink::resolve(RowBatch& batch) const {
  if (spells_now()) {
    spellings_->resolve(batch.ends,
                        [&](std::string_view label) { return labels_.token_of(speller_(label)); });
  } else {
    labels_.resolve(batch.ends);
  }
  if (wants_times(options_) || options_.keep_counts || is_spelling_due_ || keeps_messages() || log_)
    return;
  // Most rows of a log repeat a recent one. Dropping those here spares sorting them later.
  constexpr int recent_bits = 12;
  batch.recent.resize(std::size_t{1} << recent_bits, Edge{0, 0});
  std::vector<Edge>& edges = batch.ends.edges();
  std::size_t kept = 0;
  for (const Edge edge : edges) {
    const auto bits = std::bit_cast<std::uint64_t>(edge);
    const Edge last =
        std::exchange(batch.recent[bits * 0x9e3779b97f4a7c15 >> (64 - recent_bits)], edge);
    edges[kept] = edge;
    kept += static_cast<std::size_t>(std::bit_cast<std::uint64_t>(last) != bits) |
            static_cast<std::size_t>(edge.source == edge.target);
  }
  batch.dropped_repeats = edges.size() - kept;
  edges.resize(kept);
}

void RecordSink::append(std::span<const Edge> edges) {
  rows_read_.report.rows += edges.size();
  rows_read_.report.self_loops += static_cast<std::uint64_t>(
      std::ranges::count_if(edges, [](Edge edge) { return edge.source == edge.target; }));
  rows_read_.rows.edges.append(edges);
}

void RecordSink::give_up_times(const std::string& cause, std::uint64_t line) {
  if (needs_times(options_)) throw notes_.error(0, cause);
  if (!cause.empty()) notes_.remark(line, "the times were not used: " + cause);
  rows_read_.has_times = false;
  if (cause.empty()) rows_read_.untimed_file = notes_.name;

  append(waiting_edges_);
  release(waiting_edges_);
  for (const MessageId message : std::exchange(waiting_messages_, {}))
    rows_read_.messages.keep(message);
}

void RecordSink::commit_timed(RowBatch& batch, std::uint64_t line_offset) {
  waiting_edges_.insert(waiting_edges_.end(), batch.ends.edges().begin(), batch.ends.edges().end());
  if (batch.lacks_times) {
    const bool has_some = !batch.times.empty() || rows_seen_ > batch.ends.size();
    std::string cause = has_some ? "not every row has one" : "";
    if (!batch.bad_time.empty()) cause = explain_bad_time(batch.bad_time);
    return give_up_times(cause, batch.untimed_line ? line_offset + *batch.untimed_line : 0);
  }
  settle_times(batch.times);
}

void RecordSink::settle_times(std::span<const TimeCell> times) {
  if (const auto cause = times_.observe(times)) return give_up_times(*cause);
  waiting_times_.insert(waiting_times_.end(), times.begin(), times.end());
  if (!times_.is_settled()) return;
  const bool keeps_times = options_.times >= Times::keep_if_present;
  // Untouched memory is free, and each move to a larger array has the kernel clear it anew.
  if (auto& events = rows_read_.rows.events; keeps_times && !keeps_messages()) {
    const std::size_t needed = events.size() + waiting_times_.size();
    if (needed > events.capacity()) events.reserve(needed * (needed < (1U << 22) ? 8 : 2));
  }
  std::size_t kept = 0;
  for (std::size_t row = 0; row < waiting_times_.size(); ++row) {
    const double time = times_.seconds(waiting_times_[row]);
    if (time < options_.since.value_or(time) || time > options_.until.value_or(time)) {
      ++rows_read_.report.rows_outside_window;
      continue;
    }
    rows_read_.widen_time_span(time);
    rows_read_.report.has_calendar_times |= !waiting_times_[row].is_number;
    if (keeps_messages()) {
      rows_read_.messages.keep(waiting_messages_[row],
                               keeps_times ? std::optional(time) : std::nullopt);
      continue;
    }
    if (keeps_times) rows_read_.rows.events.push_back({time, waiting_edges_[row]});
    waiting_edges_[kept++] = waiting_edges_[row];
  }
  append(std::span(waiting_edges_).first(kept));
  if (options_.thin_times) rows_read_.rows.thin_events();
  waiting_edges_.clear();
  waiting_messages_.clear();
  waiting_times_.clear();
}

void RecordSink::commit(RowBatch& batch, std::uint64_t line_offset) {
  if (batch.bad_lines.count > 0 && !options_.skip_bad_lines)
    throw notes_.error(line_offset + batch.bad_lines.first_line, batch.first_bad_cause);
  skipped_.merge(std::exchange(batch.bad_lines, {}), line_offset);
  empty_ends_.merge(std::exchange(batch.empty_ends, {}), line_offset);
  lone_ends_ += std::exchange(batch.lone_ends, 0);
  rows_seen_ += batch.ends.size() + batch.dropped_repeats;
  if (keeps_messages()) {
    if (!batch.bad_time.empty() && !std::exchange(has_told_of_bad_time_, true))
      notes_.remark(line_offset + batch.untimed_line.value_or(0),
                    "some messages count as undated: " + explain_bad_time(batch.bad_time));
    commit_messages(batch);
  } else if (log_) {
    commit_log_records(batch, line_offset);
  } else if (wants_times(options_) && rows_read_.has_times) {
    commit_timed(batch, line_offset);
  } else {
    append(batch.ends.edges());
    rows_read_.report.rows += std::exchange(batch.dropped_repeats, 0);
  }
  has_respelled_number_ = has_respelled_number_ || batch.has_respelled_number;
  batch.ends.edges().clear();
  batch.times.clear();
  batch.untimed_line.reset();
  batch.bad_time.clear();
}

void RecordSink::flush() {
  resolve(own_batch_);
  commit(own_batch_);
  if (is_due_for_compaction()) compact();
}

// The graph's builder counts the labels that it sees in self-loops alone.
void RecordSink::add_lone_node(std::uint64_t line, std::string_view label) {
  if (label.size() > max_label_bytes) return reject(line, label_too_long(label));
  if (keeps_messages()) return;
  const Token token = labels_.token_of(speller_(label));
  const Edge loop{token, token};
  rows_read_.rows.edges.append({&loop, 1});
}

bool RecordSink::any_row(const std::function<bool(Edge)>& test) {
  flush();
  for (std::size_t block = 0; block < rows_read_.rows.edges.block_count(); ++block) {
    if (std::ranges::any_of(rows_read_.rows.edges.block(block), test)) return true;
  }
  for (const MessageStore::Row& row : rows_read_.messages.rows()) {
    const std::span<const Token> tokens = rows_read_.messages.participants(row);
    const auto passes = [&](Token token) { return token != no_token && test({tokens[0], token}); };
    if (std::ranges::any_of(tokens, passes) || passes(row.origin.holder) || passes(row.origin.list))
      return true;
  }
  return std::ranges::any_of(waiting_edges_, test);
}

bool RecordSink::has_label(std::string_view label) {
  const Token token = labels_.token_of(speller_(label));
  return any_row([&](Edge edge) { return edge.source == token || edge.target == token; });
}

std::vector<Token> RecordSink::distinct_tokens() {
  std::unordered_set<Token> tokens;
  any_row([&](Edge edge) {
    tokens.insert({edge.source, edge.target});
    return false;
  });
  return {tokens.begin(), tokens.end()};
}

void RecordSink::for_each_label(const std::function<void(const std::string&)>& visit) {
  for (const Token token : distinct_tokens()) visit(labels_.label_of(token));
}

void RecordSink::rename(const std::function<std::string(const std::string&)>& new_label) {
  std::unordered_map<Token, Token> renamed;
  for (const Token token : distinct_tokens()) {
    const std::string label = new_label(labels_.label_of(token));
    renamed[token] = labels_.token_of(speller_(label).empty() ? label : speller_(label));
    has_respelled_number_ = has_respelled_number_ || is_respelled_number(label);
  }
  is_spelling_due_ = false;
  const auto apply = [&](Edge edge) {
    return Edge{renamed.at(edge.source), renamed.at(edge.target)};
  };
  std::atomic<std::uint64_t> new_loops = 0;
  rows_read_.rows.edges.transform([&](Edge edge) {
    const Edge changed = apply(edge);
    if (edge.source != edge.target && changed.source == changed.target) ++new_loops;
    return changed;
  });
  rows_read_.report.self_loops += new_loops;
  rows_read_.messages.rename(renamed);
  for (Event& event : rows_read_.rows.events) event.edge = apply(event.edge);
  for (Edge& edge : waiting_edges_) edge = apply(edge);
}

void RecordSink::respell_numbers() {
  const auto is_whole = [&](Token token) {
    return !is_text(token) || whole_number(labels_.label_of(token));
  };
  // Self-loops have no say, since `umvc edges` drops them and its output must read back the same.
  if (any_row([&](Edge edge) {
        return edge.source != edge.target && !(is_whole(edge.source) && is_whole(edge.target));
      })) {
    return;
  }
  // Of the labels in doubt, the greatest is named, so that the message does not follow the threads.
  std::string rounded;
  std::string grouped;
  bool has_plain_label = false;
  rename([&](const std::string& label) {
    std::string plain = whole_number(label).value_or(label);
    if (plain.size() > 11 && plain.size() > label.size() && contains(label, '.'))
      rounded = std::max(rounded, label);
    if (label.ends_with(".000") && label.size() <= 7) grouped = std::max(grouped, label);
    has_plain_label = has_plain_label || plain == label;
    return plain;
  });
  notes_.description.emplace_back("labels such as 1.0 read as whole numbers");
  const auto warn = [&](const std::string& label, std::string_view doubt) {
    if (label.empty()) return;
    notes_.doubt(
        0, fmt::format("labels such as {} {}, which merges nodes\nexport the column again as text",
                       in_quotes(label), doubt));
  };
  warn(rounded, "look rounded by a spreadsheet");
  if (has_plain_label) warn(grouped, "lost their zeros even if the point separates thousands");
}

ReadRows RecordSink::finish() {
  flush();
  if (rows_read_.has_times && !times_.is_settled()) {
    const std::string cause =
        "no date shows whether the day or the month comes first\n"
        "say which with `time_format=day-first` or `time_format=month-first`, or else give "
        "`time_format=year-first`";
    log_ ? void(bad_times_ = cause) : give_up_times(cause);
  }
  if (rows_read_.has_times && bad_times_.empty() && !times_.description().empty())
    notes_.description.push_back(times_.description());
  if (auto doubt = rows_read_.has_times && bad_times_.empty() ? times_.doubt() : std::nullopt)
    notes_.all.push_back({notes_.name, 0, std::move(*doubt), severity_of_time_doubts(options_)});
  if (is_spelling_due_) rename([](const std::string& label) { return label; });
  if (has_respelled_number_ && !has_types_) respell_numbers();
  rows_read_.messages.join_groups();
  if (log_) finish_logs();
  // Rows that the user asked to skip, or that lack an end which they named, leave no doubt.
  const bool expects_gaps = !options_.columns.empty() || !options_.missing.empty();
  const std::uint64_t odd_rows = notes_.odd_rows + (expects_gaps ? 0 : lone_ends_);
  const bool has_many_odd_rows = odd_rows > 4 && 10 * odd_rows > rows_seen_;
  const char* const remedy =
      has_many_odd_rows && !expects_gaps && rows_read_.has_fields
          ? "if another column holds that end, fill it in; else confirm the ends with `columns`"
          : "";
  notes_.report_rows(empty_ends_, "skipped", "row",
                     log_ ? " with no other party" : " with an empty or missing source or target",
                     remedy);
  for (Note& note : notes_.all) {
    if (has_many_odd_rows && note.concern == Concern::odd_rows) note.severity = Severity::doubt;
  }
  notes_.report_rows(skipped_, "skipped", "bad line", "");
  rows_read_.notes = std::exchange(notes_.all, {});
  return std::move(rows_read_);
}

}  // namespace umvc
