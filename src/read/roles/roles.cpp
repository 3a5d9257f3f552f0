#include "read/roles/roles.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "base/text.hpp"
#include "read/roles/shapes.hpp"
#include "read/roles/unnamed_ends.hpp"
#include "umvc/error.hpp"

namespace umvc {
namespace {

std::string column_name(const Names& names, std::size_t column) {
  const bool is_named = column < names.size() && !names[column].empty();
  return is_named ? in_quotes(names[column]) : std::to_string(column + 1);
}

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

std::size_t need_column(const std::string& wanted, const Names& names,
                        std::string_view option = "`columns`") {
  if (const auto column = find_column(wanted, names)) return *column;
  Names shown;
  for (const std::string& name : names) {
    if (shown.size() < 20) shown.push_back(printable(name.substr(0, 60)));
  }
  throw InputError(
      fmt::format("there is no column {} ({})\ngive {} names from the header, or numbers from 1",
                  in_quotes(wanted),
                  names.empty() ? "no header was found" : "found: " + join(shown, ", "), option));
}

void take_wanted_ends(Roles& roles, const Names& wanted, const Names& names) {
  roles.source = need_column(wanted[0], names);
  roles.targets.clear();
  for (const std::string& target :
       find_column(wanted[1], names) ? Names{wanted[1]} : split(wanted[1], '+'))
    roles.targets.push_back(need_column(target, names));
  if (std::ranges::count(roles.targets, roles.source) > 0)
    throw UsageError("`columns` names one column as both ends");
}

/// The first of the named pairs, unless a later one is plainly better and gives another graph.
EndChoice choose_named_ends(const std::vector<EndColumns>& pairs, const Evidence& evidence,
                            const ColumnProfiles& columns) {
  const Names& names = evidence.names;
  std::size_t fullest = 0;
  for (const auto [source, target] : pairs)
    fullest = std::max(fullest, std::min(columns[source].filled, columns[target].filled));
  const auto merit = [&](EndColumns ends) {
    const ColumnProfile& source = columns[ends.source];
    const ColumnProfile& target = columns[ends.target];
    const Likeness pair = columns.likeness(ends);
    const bool holds_nodes = 2 * std::min(source.filled, target.filled) >= fullest &&
                             source.kind != ValueKind::time && source.kind != ValueKind::fraction &&
                             !pair.is_repeat && !(source.is_constant() && target.is_constant());
    const auto is_capital = [&](std::size_t column) { return leaf_name(names[column]) < "a"; };
    // Of `source` and `Source`, the first is a format's own key and the second an attribute.
    const auto is_outranked = [&](std::size_t column) {
      const std::string lower = ascii_lower(names[column]);
      return !evidence.has_order && lower != names[column] && std::ranges::count(names, lower) > 0;
    };
    return std::tuple(holds_nodes, !is_outranked(ends.source) && !is_outranked(ends.target),
                      is_capital(ends.source) == is_capital(ends.target),
                      is_bare_end_name(names[ends.source]), source.kind == ValueKind::mail);
  };
  EndColumns best = pairs[0];
  for (const EndColumns pair : pairs) {
    if (merit(pair) > merit(best) && !(overlap(evidence.rows, best.source, best.target) > 0 &&
                                       columns.give_same_graph(best, pair)))
      best = pair;
  }
  // The keys inside an end, as in `from.name`, are no rivals of it.
  const auto rival = std::ranges::find_if(pairs, [&](EndColumns pair) {
    return pair != best && !names[pair.source].starts_with(names[best.source] + '.');
  });
  return {best, rival == pairs.end() ? std::nullopt : std::optional(*rival)};
}

[[noreturn]] void refuse(const Evidence& evidence, std::optional<EndColumns> suggestion) {
  const Names& names = evidence.names;
  const auto argument = [&](std::size_t column) {
    const bool is_plain =
        column < names.size() && !names[column].empty() && !is_digit(names[column][0]) &&
        std::ranges::all_of(
            names[column], [](char c) { return is_letter(c) || is_digit(c) || contains("_.", c); });
    return is_plain ? names[column] : std::to_string(column + 1);
  };
  throw InputError(fmt::format(
      "cannot tell which {} are the two ends\n{}\n{}", evidence.has_order ? "columns" : "keys",
      suggestion ? fmt::format("name them, for example `columns={},{}`",
                               argument(suggestion->source), argument(suggestion->target))
                 : "an edge needs two columns of nodes; if there are two, name them with "
                   "`columns=SOURCE,TARGET`",
      show_first_rows(names, evidence.rows)));
}

/// The names that R, pandas and spreadsheets give to columns that have none.
bool is_anonymous(const Names& names) {
  return names.empty() ||
         is_one_of(plain_name(names[0]), {"0", "v1", "x1", "col1", "column1", "field1"});
}

void detect_ends(Roles& roles, const Evidence& evidence) {
  const Names& names = evidence.names;
  std::vector<EndColumns> named = named_ends(names);
  const ColumnProfiles columns(names, evidence.rows);
  // `from` and `to` can also be the dates between which a tie held.
  const auto has_dates = [&](EndColumns ends) {
    return columns[ends.source].kind == ValueKind::time ||
           columns[ends.target].kind == ValueKind::time;
  };
  if (const auto numbered = numbered_ends(names);
      numbered && !is_anonymous(names) && std::ranges::all_of(named, has_dates))
    named.push_back(*numbered);
  if (named.empty()) refuse_other_shapes(names, evidence.rows);
  const auto [ends, rival] =
      !named.empty() ? choose_named_ends(named, evidence, columns)
                     : choose_unnamed_ends(is_anonymous(names) ? Names() : names, evidence.rows);
  if (!ends) refuse(evidence, rival);
  roles.source = ends->source;
  roles.targets = {ends->target};
  if (rival || (named.empty() && is_anonymous(names) && *ends != EndColumns{0, 1})) {
    roles.doubts.push_back(fmt::format(
        "columns {} were read as the ends, {}\nchoose others with `columns`",
        pair_name(names, *ends),
        rival ? "but " + pair_name(names, *rival) + " could be" : "going by their values"));
  } else if (has_dates(*ends)) {
    roles.doubts.push_back(
        fmt::format("columns {} were read as the ends, but dates are seldom nodes\nchoose others "
                    "with `columns`",
                    pair_name(names, *ends)));
  }
  roles.has_unknown_names = named.empty() && !is_anonymous(names);
}

void detect_time(Roles& roles, const Evidence& evidence, const ReadOptions& options) {
  const Names& names = evidence.names;
  const SampleRows rows = evidence.rows;
  const auto name_of = [&](std::size_t column) {
    return column < names.size() ? names[column] : "";
  };
  // With no better sign, the time is the column after the ends, or an index before them.
  const std::size_t usual = is_anonymous(names) && roles.source == 1 ? 0
                            : names.empty() || !names[0].empty()     ? 2
                                                                     : 3;
  int best = 0;
  std::string rival;
  for (std::size_t column = 0; column < std::max(names.size(), usual_width(rows)); ++column) {
    if (roles.is_end(column) || (column == roles.group && !is_time_name(name_of(column)))) continue;
    const int by_name = time_name_points(name_of(column));
    const bool has_epochs = (by_name > 0 || is_anonymous(names)) && holds_epochs(rows, column);
    const int by_value = column_type(rows, column) == CellType::date ? 6 : has_epochs ? 4 : 0;
    const bool is_usual =
        evidence.has_order && column == usual && !is_attribute_name(name_of(column));
    const int points = by_value + (by_name > 0 ? by_name + 2 : is_usual ? 1 : 0);
    if (points == best && points >= 3 && rival.empty()) rival = column_name(names, column);
    if (points > best) std::tie(best, roles.time, rival) = std::tuple(points, column, "");
  }
  if (!rival.empty() && roles.time && needs_times(options)) {
    roles.doubts.push_back(fmt::format(
        "column {} was read as the time, but {} could be\nchoose with `columns=SOURCE,TARGET,TIME`",
        column_name(names, *roles.time), rival));
  }
}

/// Takes the columns of copies and blind copies as recipients, or warns that they are not read.
void add_copies(Roles& roles, const Evidence& evidence, bool are_read) {
  for (const std::size_t copies : copy_columns(evidence.names, roles.targets[0])) {
    if (roles.is_end(copies)) continue;
    if (are_read) {
      roles.targets.push_back(copies);
    } else if (evidence.rows.size() == most_sample_rows ||
               share_of(evidence.rows,
                        [&](const SampleRow& row) { return row.cell(copies).empty(); }) < 1) {
      roles.doubts.push_back(
          fmt::format("the recipients in the column {} were not read\nread whole messages with "
                      "`messages`, or add the column with `columns`",
                      column_name(evidence.names, copies)));
      roles.leaves_recipients = true;
      return;
    }
  }
}

/// The user's column, or one of message ids.
std::optional<std::size_t> find_group(const Roles& roles, const Evidence& evidence,
                                      const ReadOptions& options) {
  const Names& names = evidence.names;
  if (!options.group_by.empty()) return need_column(options.group_by, names, "`group_by`");
  for (std::size_t column = 0; column < names.size(); ++column) {
    const std::string name = plain_name(leaf_name(names[column]));
    // Anywhere else, a column of that name holds the text.
    const bool is_own_id =
        name == "message" && column == 0 && share_of(evidence.rows, [](const SampleRow& row) {
                                              return contains(row.cell(0), ' ');
                                            }) == 0;
    if (!roles.is_end(column) &&
        (is_own_id || is_one_of(name, {"messageid", "msgid", "internetmessageid"})))
      return column;
  }
  return std::nullopt;
}

/// The time of day in the column after a column of bare dates.
std::optional<std::size_t> find_clock(const Roles& roles, const Evidence& evidence) {
  if (!roles.time || evidence.rows.empty()) return std::nullopt;
  const SampleRow& row = evidence.rows[0];
  const std::size_t next = *roles.time + 1;
  const bool is_clock = !roles.is_end(next) && contains(row.cell(next), ':') &&
                        column_type(evidence.rows, next) == CellType::coded &&
                        (next >= evidence.names.size() || is_time_name(evidence.names[next]));
  const bool is_bare_date = !contains(row.cell(*roles.time), ':') &&
                            column_type(evidence.rows, *roles.time) == CellType::date;
  return is_clock && is_bare_date ? std::optional(next) : std::nullopt;
}

}  // namespace

bool Roles::is_end(std::size_t column) const {
  return column == source || std::ranges::count(targets, column) > 0;
}

Roles choose_roles(const Evidence& evidence, const ReadOptions& options) {
  const Names& names = evidence.names;
  const Names& wanted = options.columns;
  // One set of options may serve tables and graph files together, so their own ends stand in.
  const auto is_found = [&](const std::string& name) {
    return !parse_count(name) && find_column(name, names);
  };
  const bool uses_wanted = !wanted.empty() && (!evidence.own_ends || is_found(wanted[0]));
  Roles roles;
  if (uses_wanted) {
    take_wanted_ends(roles, wanted, names);
  } else if (evidence.own_ends) {
    roles.source = evidence.own_ends->source;
    roles.targets = {evidence.own_ends->target};
  } else {
    detect_ends(roles, evidence);
  }
  // The user's own choice of pairs needs no remark.
  if (options.messages || (!uses_wanted && !evidence.own_ends))
    add_copies(roles, evidence, options.messages && !uses_wanted);
  if (options.messages) roles.group = find_group(roles, evidence, options);
  for (std::size_t at = 0; at < detail_names.size() && options.messages; ++at) {
    const auto column = std::ranges::find(names, plain_name(detail_names[at]), plain_name);
    if (column == names.end() || roles.is_end(static_cast<std::size_t>(column - names.begin())))
      continue;
    roles.details.resize(detail_names.size());
    roles.details[at] = column - names.begin();
  }
  if (wanted.size() > 2 && (uses_wanted || is_found(wanted[2]))) {
    roles.time = need_column(wanted[2], names);
  } else if (wants_times(options)) {
    roles.time = evidence.own_time;
    if (!roles.time) detect_time(roles, evidence, options);
    roles.clock = find_clock(roles, evidence);
  }
  if (!wants_times(options)) roles.time.reset();
  return roles;
}

std::string pair_name(const Names& names, EndColumns ends) {
  return column_name(names, ends.source) + " and " + column_name(names, ends.target);
}

std::string describe_roles(const Roles& roles, const Evidence& evidence,
                           const ReadOptions& options) {
  Names targets;
  for (const std::size_t target : roles.targets)
    targets.push_back(column_name(evidence.names, target));
  std::string text =
      fmt::format("source and target in {} {} and {}", evidence.has_order ? "columns" : "keys",
                  column_name(evidence.names, roles.source), join(targets, " + "));
  if (roles.group) text += ", rows joined by " + column_name(evidence.names, *roles.group);
  if (roles.time && wants_times(options))
    text += ", time in " + column_name(evidence.names, *roles.time);
  return text;
}

Names wanted_names(const ReadOptions& options) {
  Names names = options.columns;
  if (names.size() > 1 && contains(names[1], '+'))
    std::ranges::copy(split(options.columns[1], '+'), std::back_inserter(names));
  names.push_back(options.group_by);
  std::erase_if(names, [](const std::string& name) { return name.empty() || parse_count(name); });
  return names;
}

}  // namespace umvc
