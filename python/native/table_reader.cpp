#include "table_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deque>

#include "base/parallel.hpp"
#include "base/progress.hpp"
#include "base/remedies.hpp"
#include "input/cells/times/dates.hpp"
#include "input/collect/input_reader.hpp"

namespace umvc::python {
namespace {

std::string sample_cell(const Column& column, std::int64_t row, bool follows_date) {
  std::string scratch;
  if (!column.is_list())
    return std::string(follows_date ? column.clock(row, scratch) : column.text(row, scratch));
  Names items;
  for (auto [item, end] = column.item_range(row); item < end; ++item)
    items.emplace_back(column.items().text(item, scratch));
  return join(items, ";");
}

std::vector<SampleRow> sample_rows(const std::deque<Batch>& batches) {
  std::vector<SampleRow> rows;
  for (const Batch& batch : batches) {
    for (auto row = batch.start; row < batch.end && rows.size() < most_sample_rows; ++row) {
      Names& cells = rows.emplace_back().cells;
      for (const Column& column : batch.columns)
        cells.push_back(sample_cell(column, row, !cells.empty() && parse_date(cells.back())));
    }
  }
  return rows;
}

std::string column_title(const FramePlan& plan, std::size_t column) {
  return "the column " +
         (column < plan.names.size() ? in_quotes(plan.names[column]) : std::to_string(column + 1));
}

/// Advice on a file's columns, as it holds for a table. There, a name such as 1 beats a number.
std::string for_table(std::string_view message, const Names& names) {
  return spell_options(message, [&](std::string_view option, std::string_view value) {
    if (option == "format") return std::string("a SciPy sparse matrix");
    Names parts = split(value, ',');
    for (std::string& part : parts) {
      const std::size_t number = option == "columns" ? parse_count(part).value_or(0) : 0;
      if (number > 0 && number <= names.size() && parse_count(names[number - 1]))
        part = names[number - 1];
    }
    return fmt::format("`{}{}{}`", option, value.empty() ? "" : "=", join(parts, ","));
  });
}

bool is_split(const Column& target, const ReadOptions& options) {
  return (options.messages || !options.group_by.empty() || options.split) && !target.is_list() &&
         target.type() == ValueType::text;
}

void check_types(FramePlan& plan, const Batch& batch, const ReadOptions& options) {
  const Roles& roles = plan.roles;
  plan.node_types.clear();
  plan.splits_text = false;
  for (const std::size_t index : plan.used_columns()) {
    const Column& column = batch.columns[index];
    const bool is_target = roles.is_end(index) && index != roles.source;
    if (column.is_list() && !is_target)
      throw plan.notes.error(0, column_title(plan, index) + " holds lists, as only targets may");
    const bool is_time = column.type() == ValueType::time || column.type() == ValueType::clock;
    if (column.type() == ValueType::other || (is_time && roles.is_end(index))) {
      throw plan.notes.error(0, column_title(plan, index) +
                                    " holds neither numbers nor text\nconvert it, or choose "
                                    "others with `columns`");
    }
    if (is_target && is_split(column, options)) {
      plan.splits_text = true;
    } else if (roles.is_end(index)) {
      plan.node_types.insert(column.type());
    }
  }
}

/// Some rows of a batch, on their way through the pipeline.
struct Slice {
  Batch batch;
  std::uint64_t first_line = 0;
  RowBatch rows;
  Tally rounded;
  Tally lists;
};

/// Turns rows into records.
class RowStager {
 public:
  RowStager(const RecordSink& sink, const Roles& roles, bool marks_text, Slice& slice)
      : sink_(sink), roles_(roles), marks_text_(marks_text), slice_(slice) {}

  void stage_all() {
    const Column& source = columns_[roles_.source];
    const Column& target = columns_[roles_.targets[0]];
    const bool has_numbers =
        sink_.takes_bare_numbers(roles_) && source.is_plain_integer() && target.is_plain_integer();
    line_ = slice_.first_line;
    for (auto row = slice_.batch.start; row < slice_.batch.end; ++row, ++line_) {
      if (has_numbers && !source.is_null(row) && !target.is_null(row)) {
        const auto from = static_cast<std::uint64_t>(source.integer(row));
        const auto to = static_cast<std::uint64_t>(target.integer(row));
        if (std::max(from, to) < small_number_limit) {
          slice_.rows.ends.add_numbers(static_cast<Token>(from), static_cast<Token>(to));
          slice_.rows.lacks_times = true;
          continue;
        }
      }
      stage(row);
    }
  }

 private:
  std::string& new_scratch() {
    if (scratch_used_ == scratch_.size()) scratch_.emplace_back();
    return scratch_[scratch_used_++];
  }

  std::string_view label(const Column& column, std::int64_t row) {
    if (column.is_rounded(row)) slice_.rounded.add(line_);
    const std::string_view text = column.text(row, new_scratch());
    const bool is_marked = marks_text_ && column.type() == ValueType::text &&
                           (text.starts_with('\'') || parse_number(text));
    return is_marked ? new_scratch().assign("'").append(text) : text;
  }

  void add_targets(const Column& column, std::int64_t row) {
    if (!column.is_list()) {
      return targets_.push_back(is_split(column, sink_.options()) ? column.text(row, new_scratch())
                                                                  : label(column, row));
    }
    const auto [start, end] = column.item_range(row);
    const bool is_message = sink_.options().messages;
    if (!is_message && end - start > 1) slice_.lists.add(line_);
    for (auto item = start; item < end; ++item)
      (is_message ? listed_ : targets_).push_back(label(column.items(), item));
  }

  void stage(std::int64_t row) {
    scratch_used_ = 0;
    targets_.clear();
    listed_.clear();
    for (const std::size_t target : roles_.targets) add_targets(columns_[target], row);
    Record record{.source = label(columns_[roles_.source], row),
                  .targets = targets_,
                  .listed_targets = listed_};
    const auto is_time = [&](std::size_t column) {
      return columns_[column].type() == ValueType::time && !columns_[column].is_null(row);
    };
    const auto text = [&](std::size_t column) { return columns_[column].text(row, new_scratch()); };
    if (roles_.clock) record.clock = columns_[*roles_.clock].clock(row, new_scratch());
    if (roles_.zone) record.zone = text(*roles_.zone);
    if (roles_.time && is_time(*roles_.time) && record.clock.empty() && !roles_.zone) {
      record.seconds = columns_[*roles_.time].seconds(row);
    } else if (roles_.time) {
      record.time = text(*roles_.time);
      if (const auto zone = columns_[*roles_.time].zone_of_date(row); !zone.empty())
        record.clock = new_scratch() = fmt::format("{} ({})", record.clock, zone);
    }
    // The text of a time leaves out fractions of a second, which tell two messages apart.
    if (roles_.group) {
      record.group = is_time(*roles_.group)
                         ? new_scratch() = fmt::to_string(columns_[*roles_.group].seconds(row))
                         : text(*roles_.group);
    }
    if (roles_.log && roles_.log->direction) record.direction = text(*roles_.log->direction);
    if (roles_.log && roles_.log->measure) record.measure = text(*roles_.log->measure);
    std::array<std::string_view, detail_names.size()> details;
    for (std::size_t at = 0; at < roles_.details.size(); ++at) {
      if (const auto column = roles_.details[at]) details[at] = text(*column);
    }
    record.details = std::span(details).first(roles_.details.size());
    sink_.stage(slice_.rows, line_, record);
  }

  const RecordSink& sink_;
  const Roles& roles_;
  const bool marks_text_;
  Slice& slice_;
  const std::vector<Column>& columns_ = slice_.batch.columns;
  std::uint64_t line_ = 0;
  std::deque<std::string> scratch_;
  std::size_t scratch_used_ = 0;
  std::vector<std::string_view> targets_;
  std::vector<std::string_view> listed_;
};

void read_rows(Table& table, const Roles& roles, bool marks_text, RecordSink& sink,
               const Control& control) {
  constexpr std::int64_t slice_rows = 8192;
  ProgressMeter meter(control, "reading", 0);
  std::uint64_t line = 1;
  Tally rounded;
  Tally lists;
  // Batches are fetched on this thread alone, since their source may be Python code.
  while (std::optional<Batch> batch = table.next()) {
    while (batch->start < batch->end) {
      std::atomic<bool> pause = false;
      run_pipeline<Slice>(
          [&](Slice& slice) {
            if (batch->start == batch->end || pause) return false;
            const std::int64_t rows = std::min(slice_rows, batch->end - batch->start);
            slice.batch = {batch->columns, batch->start, batch->start + rows};
            slice.first_line = std::exchange(line, line + static_cast<std::uint64_t>(rows));
            batch->start += rows;
            meter.advance(static_cast<std::uint64_t>(rows));
            return true;
          },
          [&](Slice& slice) {
            RowStager(sink, roles, marks_text, slice).stage_all();
            sink.resolve(slice.rows);
          },
          [&](Slice& slice) {
            sink.commit(slice.rows);
            rounded.merge(std::exchange(slice.rounded, {}), 0);
            lists.merge(std::exchange(slice.lists, {}), 0);
            pause = sink.is_due_for_compaction();
          });
      if (sink.is_due_for_compaction()) sink.compact();
    }
  }
  sink.notes().report_rows(
      rounded, "found", "floating-point id", " too large to be exact",
      "rounding may have merged nodes; load the column as integers or as text");
  sink.notes().report_rows(lists, "read", "list", " of targets as pairs",
                           "keep each row whole with `messages`");
}

}  // namespace

std::vector<std::size_t> FramePlan::used_columns() const {
  std::set<std::size_t> used(roles.targets.begin(), roles.targets.end());
  used.insert(roles.source);
  const LogRoles log = roles.log.value_or(LogRoles());
  for (const std::optional<std::size_t> column :
       {roles.time, roles.clock, roles.zone, roles.group, log.direction, log.measure}) {
    if (column) used.insert(*column);
  }
  for (const std::optional<std::size_t> column : roles.details) {
    if (column) used.insert(*column);
  }
  return {used.begin(), used.end()};
}

FramePlan FramePlan::narrowed() const {
  const std::vector<std::size_t> used = used_columns();
  const auto move = [&](std::size_t& column) {
    column = static_cast<std::size_t>(std::ranges::find(used, column) - used.begin());
  };
  FramePlan plan = *this;
  move(plan.roles.source);
  std::ranges::for_each(plan.roles.targets, move);
  for (auto* column : {&plan.roles.time, &plan.roles.clock, &plan.roles.zone, &plan.roles.group}) {
    if (*column) move(**column);
  }
  for (std::optional<std::size_t>& column : plan.roles.details) {
    if (column) move(*column);
  }
  if (plan.roles.log && plan.roles.log->direction) move(*plan.roles.log->direction);
  if (plan.roles.log && plan.roles.log->measure) move(*plan.roles.log->measure);
  plan.names.resize(names.empty() ? 0 : used.size());
  for (std::size_t at = 0; at < plan.names.size(); ++at) plan.names[at] = names[used[at]];
  return plan;
}

FramePlan plan_frame(Table& head, const std::string& name, const Names& names, bool has_own_ends,
                     const ReadOptions& options) {
  FramePlan plan{{printable(name)}, names, {}};
  const std::deque<Batch>& batches = head.peek(most_sample_rows);
  if (batches.empty()) throw plan.notes.error(0, "there is no row");
  const std::size_t width = batches[0].columns.size();
  if (width < 2)
    throw plan.notes.error(0, "there is " + counted(width, "column") + ", and an edge needs two");
  const std::vector<SampleRow> rows = sample_rows(batches);
  FieldSample evidence{names, rows, !has_own_ends};
  if (has_own_ends) evidence.own_ends = EndColumns{0, 1};

  InputReader reader(options);
  try {
    plan.roles = RecordSink(reader.context(), plan.notes).choose_roles(evidence, 0);
  } catch (const InputError& error) {
    throw InputError(for_table(error.what(), names));
  }
  for (Note& note : plan.notes.all) note.message = for_table(note.message, names);
  if (const std::size_t last = plan.used_columns().back(); last >= width) {
    throw plan.notes.error(0, fmt::format("there is no column {}, since there are only {}\ngive "
                                          "`columns` names, or numbers from 1",
                                          last + 1, width));
  }
  if (plan.roles.time && !options.time_zone.empty() &&
      batches[0].columns[*plan.roles.time].type() == ValueType::time) {
    throw UsageError(
        "`time_zone` is for times that are written as text, and this column has a type for times\n"
        "give the column its zone instead, as pandas' tz_localize does");
  }
  // Times that nobody asked for are no reason to refuse the edges.
  if (plan.roles.time && !needs_times(options) && !plan.roles.log &&
      batches[0].columns[*plan.roles.time].type() == ValueType::other) {
    ReadOptions timeless = options;
    timeless.times = Times::ignore;
    return plan_frame(head, name, names, has_own_ends, timeless);
  }
  return with_types(plan, head, options);
}

FramePlan with_types(FramePlan plan, Table& table, const ReadOptions& options) {
  if (!table.peek(1).empty()) check_types(plan, table.peek(1)[0], options);
  return plan;
}

Input read_table(Table& table, const FramePlan& plan, bool marks_text, const ReadOptions& options,
                 const Control& control) {
  InputReader reader(options);
  FileNotes notes = plan.notes;
  RecordSink sink(reader.context(), notes);
  sink.expect_types();
  sink.expect_fields(plan.roles);
  if (plan.roles.time && !plan.names.empty()) sink.set_time_name(plan.names[*plan.roles.time]);
  read_rows(table, plan.roles, marks_text, sink, control);
  ReadRows collected = sink.finish();
  collected.report.files = {{notes.name, join(notes.description, ", ")}};
  reader.add(std::move(collected));
  return reader.finish(control);
}

}  // namespace umvc::python
