// The *roles* of a file's fields: which hold the source, the targets and the time. The readers of
// all formats call `choose_roles` for that, once for each file.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "input/bytes/note.hpp"
#include "input/cells/log_cells.hpp"
#include "input/plan/column_names.hpp"
#include "input/plan/sample.hpp"
#include "umvc/io/read.hpp"

namespace umvc {

/// What a format's reader knows about its records: the fields' names, and the first rows.
struct FieldSample {
  Names names;  ///< Empty if the fields have only numbers.
  SampleRows rows;
  bool has_order = true;  ///< False for the keys of objects, whose places mean nothing.
  // The roles that the format itself defines, if it has any.
  std::optional<EndColumns> own_ends{};
  std::optional<std::size_t> own_time{};
};

/// The details of a message that `umvc messages` writes besides its participants. `detail_names`
/// are the names of their columns.
enum class Detail { from_names, to_names, delivered_to, via_list, is_automatic };
inline constexpr std::array<std::string_view, 5> detail_names{
    "from_names", "to_names", "delivered_to", "via_list", "is_automatic"};

/// The further roles in the log of one party (docs/logs.md).
struct LogRoles {
  enum class Owner {
    implied,  ///< No column names it. The source and the target are both the other party's column.
    source,
    either,  ///< The source is the sender, and the owner is whichever end the direction says.
  };
  enum class Ways {
    words,
    sign,    ///< Of an amount.
    debits,  ///< `direction` holds the outgoing amounts, and `measure` the incoming ones.
  };

  Owner owner = Owner::implied;
  std::optional<std::size_t> direction{};
  Ways ways = Ways::words;
  std::optional<std::size_t> measure{};  ///< A duration or an amount.
  bool is_amount = false;
  double seconds_a_unit = 1;  ///< Of a duration.
};

struct Roles {
  std::size_t source = 0;
  std::vector<std::size_t> targets{1};
  std::optional<std::size_t> time{};
  std::optional<std::size_t> clock{};  ///< The time of day, where `time` has the date alone.
  std::optional<std::size_t> group{};  ///< Joins the rows of one message.
  /// A column that counts contacts. It is set only if the sample has no zero in it.
  std::optional<std::size_t> counts{};
  /// Doubts and other notes about this choice. Their file and line are not yet filled in.
  std::vector<Note> doubts{};
  bool has_unknown_names = false;  ///< The header has names, but none that stand for the ends.
  /// It looks like a table of nodes, and is taken for one if there is other data to read.
  bool may_be_node_table = false;
  /// Empty, or the column of each of `detail_names`.
  std::vector<std::optional<std::size_t>> details{};

  std::optional<LogRoles> log{};
  std::optional<std::size_t> zone{};  ///< Of `time` and `clock`.

  bool has_implied_owner() const { return log && log->owner == LogRoles::Owner::implied; }
  EndColumns ends() const { return {source, targets[0]}; }
  bool is_end(std::size_t column) const;
  void doubt(std::string message) {
    doubts.push_back({"", 0, std::move(message), Severity::doubt});
  }
};

/// Which way a record went, by its cell in `LogRoles::direction` and `ReadOptions::outgoing`.
Way way_in_cell(std::string_view cell, LogRoles::Ways ways, const Names& outgoing);

inline bool needs_times(const ReadOptions& options) {
  return options.times == Times::keep || options.since || options.until;
}
inline bool wants_times(const ReadOptions& options) {
  return needs_times(options) || options.times != Times::ignore;
}

/// A misread time is a doubt where the answer rests on times, and in the plan that `inspect` shows.
inline Severity severity_of_time_doubts(const ReadOptions& options) {
  return needs_times(options) || options.times == Times::span ? Severity::doubt : Severity::remark;
}

/// Chooses the roles from the user's options, the format's own rule, the names and the values, in
/// that order of priority. Throws an `InputError` with no file name if they do not determine the
/// ends.
Roles choose_roles(const FieldSample& sample, const ReadOptions& options);

/// The column of that name, or that number from 1.
std::optional<std::size_t> find_column(const std::string& wanted, const Names& names);
/// Whether the columns have no names, or only the defaults of R, pandas or a spreadsheet.
bool is_anonymous(const Names& names);

/// As `find_column`. Throws `InputError`, which names the option.
std::size_t need_column(const std::string& wanted, const Names& names,
                        std::string_view option = "`columns`");

/// Such as `"from"`, or `1`.
std::string column_name(const Names& names, std::size_t column);

/// Such as `"from" and "to"`, or `1 and 2`.
std::string pair_name(const Names& names, EndColumns ends);

/// Such as `source and target in columns "from" and "to"`, for the line that reports a file.
std::string describe_roles(const Roles& roles, const Names& names, bool has_order);

/// The warning about zeros in a column of counts.
std::string describe_zeros(const Names& names, std::size_t column);

/// How `columns` would name the column: by its name if that is plain and unique, else by number.
std::string column_argument(const Names& names, std::size_t column);

/// The names in `options.columns`, with those that `+` joins also taken apart.
Names wanted_names(const ReadOptions& options);

}  // namespace umvc
