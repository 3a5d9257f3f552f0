// Where every format puts its records. The rules for labels and times apply here, once.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "graph/assemble.hpp"
#include "graph/message_store.hpp"
#include "input/bytes/file_notes.hpp"
#include "input/cells/labels/addresses.hpp"
#include "input/cells/labels/speller.hpp"
#include "input/cells/times/time_column.hpp"
#include "input/parse/records/party_log.hpp"
#include "input/plan/flags.hpp"

namespace umvc {

/// The fields of one record that have a role. Any of them may be empty.
struct Record {
  std::string_view source{};
  std::span<const std::string_view> targets{};  ///< Each may be a list.
  std::string_view time{};
  std::string_view clock{};
  std::optional<double> seconds{};  ///< In place of `time`, where the format has read it.
  /// The items of lists that the format has already taken apart.
  std::span<const std::string_view> listed_targets{};
  std::string_view group{};
  std::span<const std::string_view> details{};  ///< Empty, or one for each of `detail_names`.
  // In the log of one party.
  std::string_view direction{};
  std::string_view measure{};
  std::string_view zone{};  ///< Of `time` and `clock`.
};

/// One copy of a message, with its addresses taken apart.
struct ParsedMessage {
  MailboxList mailboxes;
  bool has_sender = false;  ///< It is the first of `mailboxes`.
  std::string holder;       ///< Whose copy it is; empty if that is unknown.
  std::string list;         ///< The mailing list that it came through; often empty.
  bool is_automatic = false;

  void clear() {
    mailboxes.clear();
    holder.clear();
    list.clear();
    has_sender = is_automatic = false;
  }
};

/// A message whose participants are the next `pairs` rows of a batch. If it has a holder or a
/// list, those are one more row.
struct StagedMessage {
  std::uint64_t group;
  std::uint32_t pairs;
  bool has_sender;
  bool has_time;
  bool has_holder;
  bool has_list;
  bool is_automatic;
};

/// Records that one thread has parsed and not yet committed.
struct RowBatch {
  EdgeBatch ends;
  std::vector<TimeCell> times;  ///< One for each row, or for each message that has one.
  std::vector<StagedMessage> messages;
  std::vector<LogRecord> log_records;  ///< In a log, one for each row.
  Tally unknown_ways;
  Tally untimed_rows;
  std::vector<std::pair<std::size_t, std::string>> display_names;  ///< By their place in `ends`.
  std::vector<std::string_view> items;  ///< Scratch space, like the next two.
  ParsedMessage message;
  std::string joined_time;
  std::uint64_t dropped_repeats = 0;
  std::vector<Edge> recent;  ///< Rows of this and earlier batches, by hash.
  bool has_respelled_number = false;
  bool lacks_times = false;
  /// Where times are optional: the first time that cannot be read, and its line. If there is none,
  /// the line is that of the first record with an empty time.
  std::string bad_time;
  std::optional<std::uint64_t> untimed_line;
  Tally empty_ends;
  std::uint64_t lone_ends = 0;  ///< Those of `empty_ends` that have their other end.
  Tally bad_lines;
  std::string first_bad_cause;

  bool is_full() const { return ends.size() >= 16384 || ends.text_size() >= 1 << 24; }
  void reject(std::uint64_t line, std::string_view cause) {
    if (bad_lines.count == 0) first_bad_cause = cause;
    bad_lines.add(line);
  }
};

inline constexpr std::string_view mail_format = "mail";

/// What the files of one run share.
struct ReadContext {
  const ReadOptions& options;
  const Speller& speller;
  LabelTable& labels;
  FileChoice* choice = nullptr;  ///< If set, the sink writes down there how the file is read.
  /// For the survey. The formats push their records, so the sink stops one by throwing
  /// `ChoiceIsMade` before it takes the first.
  bool stops_at_choice = false;
};

struct ChoiceIsMade {};

/// What one file or several gave.
struct ReadRows {
  TokenRows rows;
  MessageStore messages;
  std::vector<PartyLog> logs;  ///< Their records are not yet among the rows.
  ReadReport report;           ///< Its warnings and its doubt are still in `notes`.
  std::vector<Note> notes;
  std::uint64_t declared_nodes = 0;  ///< As many as a file says it has, with or without an edge.
  bool has_times = true;             ///< Every row had one that could be read, if they are wanted.
  bool has_fields = false;           ///< Some file has columns to choose from.
  bool is_undirected = false;        ///< A file says that the order of the ends means nothing.
  std::set<std::string> formats;
  std::string untimed_file;  ///< The first that has no times at all.
  bool has_time_column = false;

  void add(ReadRows other);
  void widen_time_span(double time);
};

/// Collects the records of one file.
class RecordSink {
 public:
  RecordSink(const ReadContext& context, FileNotes& notes);

  const ReadOptions& options() const { return options_; }
  FileNotes& notes() { return notes_; }

  /// Plans the roles of the file's fields, and reports them. `line` is for messages.
  Roles choose_roles(const FieldSample& sample, std::uint64_t line);
  void follow(const TablePlan& plan);
  void expect_fields(const Roles& roles) {
    rows_read_.has_fields = true;
    rows_read_.has_time_column = roles.time.has_value();
    log_ = roles.log;
  }
  void set_undirected(bool is_undirected = true) { rows_read_.is_undirected = is_undirected; }
  void set_time_name(std::string_view name) { times_.set_name(name); }
  void set_time_zone(absl::TimeZone zone) { times_.set_zone(zone); }
  /// The two columns number different things, so their labels get `left:` and `right:`.
  void set_two_mode();
  /// The ends may be ids, which keep their spelling until `rename` or `finish`.
  void expect_ids();
  /// The source has types, so a label such as "1.0" is text and no number.
  void expect_types() { has_types_ = true; }
  void declare_nodes(std::uint64_t count) {
    rows_read_.declared_nodes = std::max(rows_read_.declared_nodes, count);
  }

  /// Whether a row of two small numbers needs nothing but `EdgeBatch::add_numbers`. Such a
  /// row has no time, which the caller must note in its batch.
  bool takes_bare_numbers(const Roles& roles) const {
    return !is_two_mode_ && !log_ && !roles.time && roles.targets.size() == 1 &&
           !needs_times(options_) && options_.missing.empty() && !speller_.is_active() &&
           !options_.messages;
  }
  /// Adds a record to a batch, or notes there why it cannot. This and `resolve` may run in
  /// parallel.
  void stage(RowBatch& batch, std::uint64_t line, const Record& record) const;
  /// The same for `batch.message`, with the time and the group of `record`.
  void stage_parsed(RowBatch& batch, std::uint64_t line, const Record& record) const;
  void resolve(RowBatch& batch) const;
  /// Takes the rows of a resolved batch, whose lines count from `line_offset`, and empties it.
  /// Throws `InputError` for a bad line, unless those are to be skipped.
  void commit(RowBatch& batch, std::uint64_t line_offset = 0);

  /// For a reader that works alone: `fill` stages records, and the other steps follow when due.
  template <class Fill>
  void add_with(const Fill& fill) {
    if (choice_ != nullptr) finish_choice();
    fill(own_batch_);
    if (own_batch_.bad_lines.count > 0 || own_batch_.is_full()) flush();
  }
  void add_edge(std::uint64_t line, std::string_view source, std::string_view target) {
    add_with([&](RowBatch& batch) { stage(batch, line, {source, {&target, 1}}); });
  }
  void reject(std::uint64_t line, std::string_view cause) {
    add_with([&](RowBatch& batch) { batch.reject(line, cause); });
  }
  void add_lone_node(std::uint64_t line, std::string_view label);
  /// The rows committed so far, in the time window or not.
  std::uint64_t rows_seen() const { return rows_seen_; }

  /// Compaction is parallel, so a parallel reader pauses to run it.
  bool is_due_for_compaction() const { return rows_read_.rows.edges.is_due_for_compaction(); }
  void compact() { rows_read_.rows.edges.compact(); }

  /// Whether a row so far has the label.
  bool has_label(std::string_view label);
  /// Visits each label read so far once, in no particular order.
  void for_each_label(const std::function<void(const std::string&)>& visit);
  /// Gives new labels to the nodes read so far. Distinct labels may become one.
  void rename(const std::function<std::string(const std::string&)>& new_label);

  ReadRows finish();

 private:
  void follow(const Roles& roles, const Names& names, bool has_order, std::uint64_t line);
  /// For the survey, which does not get as far as the check of all the times.
  void check_sampled_times(const Roles& roles, SampleRows rows);
  void finish_choice();
  bool is_missing(std::string_view label) const {
    return label.empty() || (may_mark_missing_ && is_marked_missing(label));
  }
  bool is_marked_missing(std::string_view label) const;
  bool spells_now() const { return spellings_ && !is_spelling_due_; }
  void stage_pair(RowBatch& batch, std::string_view source, std::string_view target) const;
  void parse_message(RowBatch& batch, const Record& record) const;
  /// Returns false, having rejected the record, if it lacks a time that is needed.
  bool take_time(RowBatch& batch, std::uint64_t line, const Record& record,
                 std::optional<TimeCell>& time) const;
  bool keeps_messages() const { return options_.messages && !options_.pairs; }
  void commit_messages(RowBatch& batch);
  void stage_log_record(RowBatch& batch, std::uint64_t line, const Record& record,
                        std::span<const std::string_view> others) const;
  void commit_log_records(RowBatch& batch, std::uint64_t line_offset);
  void finish_logs();
  void commit_timed(RowBatch& batch, std::uint64_t line_offset);
  /// Lets the waiting rows in, as soon as the meaning of their times is certain.
  void settle_times(std::span<const TimeCell> times);
  void give_up_times(const std::string& cause, std::uint64_t line = 0);
  void append(std::span<const Edge> edges);
  void flush();
  /// Whether `test` holds for any row, committed or waiting.
  bool any_row(const std::function<bool(Edge)>& test);
  std::vector<Token> distinct_tokens();
  void respell_numbers();

  const ReadOptions& options_;
  const Speller& speller_;
  LabelTable& labels_;
  // From each label as it is written to the token of its spelling. Null if those are the same.
  std::unique_ptr<LabelTable> spellings_ =
      speller_.is_active() ? std::make_unique<LabelTable>() : nullptr;
  bool may_mark_missing_ = options_.normalize || !options_.missing.empty();
  FileChoice* choice_;  // null once it is made
  bool stops_at_choice_;
  FileNotes& notes_;
  ReadRows rows_read_;
  RowBatch own_batch_;
  Tally skipped_;
  Tally empty_ends_;
  std::uint64_t lone_ends_ = 0;
  std::uint64_t rows_seen_ = 0;
  bool is_two_mode_ = false;
  bool has_types_ = false;
  bool is_spelling_due_ = false;
  bool has_respelled_number_ = false;
  bool has_told_of_bad_time_ = false;

  TimeColumn times_;
  // Rows that wait for a date which shows whether the day comes first.
  std::vector<Edge> waiting_edges_;
  std::vector<MessageId> waiting_messages_;
  std::vector<TimeCell> waiting_times_;

  // The rows of a log all wait until its end.
  std::optional<LogRoles> log_;
  std::vector<LogRecord> log_records_;
  Tally unknown_ways_;
  Tally untimed_rows_;
  std::string bad_times_;  // why none can be used
};

}  // namespace umvc
