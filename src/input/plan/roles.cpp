#include "input/plan/roles.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "base/text.hpp"
#include "input/plan/cells.hpp"
#include "input/plan/columns.hpp"
#include "input/plan/ends.hpp"
#include "input/plan/layouts.hpp"
#include "input/plan/log_roles.hpp"
#include "input/plan/shapes.hpp"
#include "input/plan/time_roles.hpp"
#include "umvc/error.hpp"

namespace umvc {
namespace {

void take_wanted_ends(Roles& roles, const Names& wanted, const Names& names) {
  roles.source = need_column(wanted[0], names);
  roles.targets.clear();
  for (const std::string& target :
       find_column(wanted[1], names) ? Names{wanted[1]} : split(wanted[1], '+'))
    roles.targets.push_back(need_column(target, names));
  if (std::ranges::count(roles.targets, roles.source) > 0)
    throw UsageError("`columns` names one column as both ends");
}

void need_in_rows(std::size_t column, const FieldSample& sample) {
  const auto has_it = [&](const SampleRow& row) { return column < row.cells.size(); };
  if (column < sample.names.size() || sample.rows.empty() ||
      std::ranges::any_of(sample.rows, has_it))
    return;
  throw InputError(fmt::format(
      "there is no column {}\ncorrect `columns`, or name the delimiter with `delimiter`\n{}",
      column + 1, show_first_rows(sample.names, sample.rows)));
}

[[noreturn]] void refuse(const FieldSample& sample, std::optional<EndColumns> suggestion) {
  const Names& names = sample.names;
  Note note{.message = fmt::format("cannot tell which {} are the two ends\n",
                                   sample.has_order ? "columns" : "keys"),
            .excerpt = show_first_rows(names, sample.rows)};
  if (is_node_table(names, sample.rows)) {
    note.concern = Concern::node_table;
    note.message += "if the table is about the nodes, give it as `node_table`; else ";
  }
  if (suggestion) {
    note.message += fmt::format("name them, for example `columns={},{}`",
                                column_argument(names, suggestion->source),
                                column_argument(names, suggestion->target));
  } else if (note.concern == Concern::node_table) {
    note.message += "name them with `columns=SOURCE,TARGET`";
  } else {
    note.concern = Concern::no_ends;
    note.message +=
        "at most one column seems to hold parties; if each file is the log of one phone or "
        "account, give `owner=file`, or else name two columns with `columns=SOURCE,TARGET`";
  }
  throw Refusal(std::move(note));
}

void detect_ends(Roles& roles, const FieldSample& sample) {
  const Names& names = sample.names;
  // What `umvc messages` writes may have no sender, or no recipient, in any sampled row.
  if (names.size() >= 3 &&
      Names(names.begin(), names.begin() + 3) == Names{"message", "from", "to"}) {
    roles.source = 1;
    roles.targets = {2};
    return;
  }
  if (names.size() >= 3 &&
      Names(names.begin(), names.begin() + 3) == Names{"file", "status", "format"}) {
    throw Refusal(Note{
        .message =
            "this is a table of umvc inspect, and no edge list\nto follow it, give it as `plan`",
        .concern = Concern::node_table});
  }
  const bool has_named_ends = !named_ends(names).empty();
  if (!has_named_ends) refuse_other_shapes(names, sample.rows);
  const auto [status, ends, rival] =
      choose_ends(is_anonymous(names) ? Names() : names, sample.rows, sample.has_order);
  if (!has_named_ends &&
      lacks_owner(sample, status == EndChoice::Status::read ? ends : std::nullopt))
    refuse(sample, std::nullopt);
  if (status == EndChoice::Status::refused || !ends) refuse(sample, ends);
  roles.source = ends->source;
  roles.targets = {ends->target};
  roles.has_unknown_names = !has_named_ends && !is_anonymous(names);
  roles.may_be_node_table = roles.has_unknown_names && is_node_table(names, sample.rows);

  const auto has_dates = [&](std::size_t column) {
    return column_kind(sample.rows, column) == CellKind::time;
  };
  const std::string read = "columns " + pair_name(names, *ends) + " were read as the ends, but ";
  if (rival) {
    roles.doubt(fmt::format("{}{} could be\nchoose those with `columns={},{}`", read,
                            pair_name(names, *rival), column_argument(names, rival->source),
                            column_argument(names, rival->target)));
  } else if (has_dates(ends->source) || has_dates(ends->target)) {
    roles.doubt(read + "dates are seldom nodes\nchoose others with `columns`");
  } else if (status == EndChoice::Status::doubt) {
    roles.doubt(fmt::format("{}they hardly look like nodes\nconfirm them with `columns={},{}`",
                            read, column_argument(names, ends->source),
                            column_argument(names, ends->target)));
  }
}

/// Adds the Cc and Bcc columns to the targets if `are_read`, and otherwise warns that they are not
/// read.
void add_copies(Roles& roles, const FieldSample& sample, bool are_read) {
  for (const std::size_t copies : copy_columns(sample.names, roles.targets[0])) {
    if (roles.is_end(copies)) continue;
    if (are_read) {
      roles.targets.push_back(copies);
    } else if (sample.rows.size() == most_sample_rows ||
               share_of(sample.rows,
                        [&](const SampleRow& row) { return row.cell(copies).empty(); }) < 1) {
      roles.doubt(
          fmt::format("the recipients in the column {} were not read\nread whole messages with "
                      "`messages`, or add the column with `columns`",
                      column_name(sample.names, copies)));
      roles.doubts.back().concern = Concern::unread_recipients;
      return;
    }
  }
}

std::optional<std::size_t> find_message_ids(const Roles& roles, const FieldSample& sample) {
  const Names& names = sample.names;
  for (std::size_t column = 0; column < names.size(); ++column) {
    const std::string name = plain_name(leaf_name(names[column]));
    // Anywhere else, a column of that name holds the text.
    const bool is_own_id =
        name == "message" && column == 0 &&
        share_of(sample.rows, [](const SampleRow& row) { return contains(row.cell(0), ' '); }) == 0;
    if (!roles.is_end(column) &&
        (is_own_id || is_one_of(name, {"messageid", "msgid", "internetmessageid",
                                       "networkmessageid", "queueid"})))
      return column;
  }
  return std::nullopt;
}

/// Warns of rows that are not one contact each: parts of one message, or pairs that never met.
void check_rows(Roles& roles, const FieldSample& sample) {
  const SampleRows rows = sample.rows;
  if (const auto ids = find_message_ids(roles, sample);
      ids && std::ranges::count(roles.doubts, Concern::unread_recipients, &Note::concern) == 0) {
    std::map<std::pair<std::string_view, std::string_view>, std::string_view> first_targets;
    const bool are_shared = std::ranges::any_of(rows, [&](const SampleRow& row) {
      const std::string_view target = row.cell(roles.targets[0]);
      return !row.cell(*ids).empty() &&
             first_targets.emplace(std::pair(row.cell(*ids), row.cell(roles.source)), target)
                     .first->second != target;
    });
    if (are_shared) {
      roles.doubt("several rows share a message id in the column " +
                  column_name(sample.names, *ids) +
                  ", and were read as separate pairs\nread whole messages with `messages`");
      roles.doubts.back().concern = Concern::unread_recipients;
    }
  }
  const Names& names = sample.names;
  const auto column =
      static_cast<std::size_t>(std::ranges::find(names, Topic::count, topic_of) - names.begin());
  if (std::ranges::count(names, Topic::count, topic_of) != 1 || roles.is_end(column)) return;
  if (std::ranges::any_of(
          rows, [&](const SampleRow& row) { return parse_number(row.cell(column)) == 0; })) {
    roles.doubt(describe_zeros(names, column));
  } else {
    roles.counts = column;
  }
}

/// For rows that name both their ends.
Roles choose_ends_of_rows(const FieldSample& sample, const ReadOptions& options, bool uses_wanted) {
  const Names& names = sample.names;
  Roles roles;
  if (uses_wanted) {
    take_wanted_ends(roles, options.columns, names);
    // A message may lack its recipients, and rows that are skipped may lack anything.
    if (!options.messages && !options.skip_bad_lines)
      need_in_rows(std::max(roles.source, roles.targets[0]), sample);
  } else if (sample.own_ends) {
    roles.source = sample.own_ends->source;
    roles.targets = {sample.own_ends->target};
  } else {
    detect_ends(roles, sample);
  }
  // The user's own choice of pairs needs no remark.
  if (options.messages || (!uses_wanted && !sample.own_ends))
    add_copies(roles, sample, options.messages && !uses_wanted);
  if (options.messages) {
    roles.group = options.group_by.empty() ? find_message_ids(roles, sample)
                                           : need_column(options.group_by, names, "`group_by`");
  } else if (!uses_wanted && !sample.own_ends) {
    check_rows(roles, sample);
  }
  if (!uses_wanted && !sample.own_ends && roles.doubts.empty()) {
    if (auto warning = check_layout(sample, roles)) roles.doubt(std::move(*warning));
  }
  for (std::size_t at = 0; at < detail_names.size() && options.messages; ++at) {
    const auto column = std::ranges::find(names, plain_name(detail_names[at]), plain_name);
    if (column == names.end() || roles.is_end(static_cast<std::size_t>(column - names.begin())))
      continue;
    roles.details.resize(detail_names.size());
    roles.details[at] = column - names.begin();
  }
  return roles;
}

}  // namespace

std::optional<std::size_t> find_column(const std::string& wanted, const Names& names) {
  auto found = std::ranges::find(names, wanted);
  const auto number = parse_count(wanted);
  if (number && *number > 0 && (found == names.end() || *number <= names.size()))
    return *number - 1;
  if (found == names.end()) found = std::ranges::find(names, ascii_lower(wanted), ascii_lower);
  if (found == names.end()) found = std::ranges::find(names, wanted, leaf_name);
  if (found == names.end()) return std::nullopt;
  return found - names.begin();
}

bool is_anonymous(const Names& names) {
  return names.empty() ||
         is_one_of(plain_name(names[0]), {"0", "v1", "x1", "col1", "column1", "field1"});
}

std::string column_name(const Names& names, std::size_t column) {
  const bool is_named = column < names.size() && !names[column].empty();
  return is_named ? in_quotes(names[column]) : std::to_string(column + 1);
}

std::size_t need_column(const std::string& wanted, const Names& names, std::string_view option) {
  if (const auto column = find_column(wanted, names)) return *column;
  Names shown;
  for (const std::string& name : names) {
    if (shown.size() < 20) shown.push_back(printable_name(name.substr(0, 60)));
  }
  throw InputError(
      fmt::format("there is no column {} ({})\ngive {} names from the header, or numbers from 1",
                  in_quotes(wanted),
                  names.empty() ? "no header was found" : "found: " + join(shown, ", "), option));
}

bool Roles::is_end(std::size_t column) const {
  return column == source || std::ranges::count(targets, column) > 0;
}

Roles choose_roles(const FieldSample& sample, const ReadOptions& options) {
  const Names& names = sample.names;
  const Names& wanted = options.columns;
  // The same options may be given for tables and graph files together. A format that defines its
  // own ends keeps them, unless it has the field that `columns` names.
  const auto is_found = [&](const std::string& name) {
    return !parse_count(name) && find_column(name, names);
  };
  const bool uses_wanted = !wanted.empty() && (!sample.own_ends || is_found(wanted[0]));
  const std::optional<Roles> of_log =
      sample.own_ends ? std::nullopt : find_log_ends(sample, options);
  Roles roles = of_log ? *of_log : choose_ends_of_rows(sample, options, uses_wanted);
  if (!sample.own_ends && !options.messages) add_log_roles(roles, sample, options);
  const bool has_wanted_time = wanted.size() > (roles.has_implied_owner() ? 1U : 2U) &&
                               (uses_wanted || is_found(wanted.back()));
  choose_time(roles, sample, options, has_wanted_time ? wanted.back() : "");
  return roles;
}

std::string pair_name(const Names& names, EndColumns ends) {
  return column_name(names, ends.source) + " and " + column_name(names, ends.target);
}

std::string describe_roles(const Roles& roles, const Names& names, bool has_order) {
  Names targets;
  for (const std::size_t target : roles.targets) targets.push_back(column_name(names, target));
  const bool has_owner_column = roles.log && roles.log->owner == LogRoles::Owner::source;
  const char* const ends = has_owner_column ? "owner and other party" : "source and target";
  const char* const fields = has_order ? "columns" : "keys";
  std::string text = roles.has_implied_owner()
                         ? "the other party in " + join(targets, " + ")
                         : fmt::format("{} in {} {} and {}", ends, fields,
                                       column_name(names, roles.source), join(targets, " + "));
  if (roles.log && roles.log->direction)
    text += ", direction in " + column_name(names, *roles.log->direction);
  if (roles.group) text += ", rows joined by " + column_name(names, *roles.group);
  if (roles.time) text += ", time in " + column_name(names, *roles.time);
  if (roles.clock) text += " + " + column_name(names, *roles.clock);
  if (roles.zone) text += ", zone in " + column_name(names, *roles.zone);
  return text;
}

std::string describe_zeros(const Names& names, std::size_t column) {
  return "the column " + column_name(names, column) +
         " holds zeros, and those rows are edges too\nif they stand for no contact, remove them; "
         "else confirm the ends with `columns`";
}

std::string column_argument(const Names& names, std::size_t column) {
  const bool is_plain =
      column < names.size() && !names[column].empty() && !is_digit(names[column][0]) &&
      std::ranges::count(names, names[column]) == 1 &&
      std::ranges::all_of(names[column],
                          [](char c) { return is_letter(c) || is_digit(c) || contains("_.", c); });
  return is_plain ? names[column] : std::to_string(column + 1);
}

Names wanted_names(const ReadOptions& options) {
  Names names = options.columns;
  for (const std::string& joined : options.columns) {
    if (contains(joined, '+')) std::ranges::copy(split(joined, '+'), std::back_inserter(names));
  }
  names.insert(names.end(), {options.group_by, options.direction_column});
  std::erase_if(names, [](const std::string& name) { return name.empty() || parse_count(name); });
  return names;
}

}  // namespace umvc
