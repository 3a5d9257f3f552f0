#include "input/plan/time_roles.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <tuple>

#include "base/text.hpp"
#include "input/cells/times/dates.hpp"
#include "input/plan/columns.hpp"
#include "umvc/error.hpp"

namespace umvc {
namespace {

/// Whether a column of plain numbers could be times. Times rise from row to row, or are large, as
/// years are. Counts, weights and scores are neither.
bool may_be_times(SampleRows rows, std::size_t column) {
  const ColumnProfile own = profile_columns(rows, column + 1)[column];
  // Seconds before 1970 are negative.
  const auto is_before_1970 = [&](const SampleRow& row) {
    return parse_number(row.cell(column)).value_or(0) < -1e6;
  };
  if (share_of(rows, is_before_1970) > 0.5) return true;
  if (own.kind == CellKind::amount) {
    return is_rising(rows, column) || std::ranges::any_of(rows, [&](const SampleRow& row) {
             return parse_number(row.cell(column)) > 100;
           });
  }
  return own.filled < 8 || own.least >= 1000 || own.median >= 1e4 ||
         (own.never_falls && own.distinct() > 1);
}

/// Whether the numbers are large, in no order, and no dates in any form that umvc reads.
bool may_be_ids(SampleRows rows, std::size_t column) {
  const ColumnProfile own = profile_columns(rows, column + 1)[column];
  if (own.kind != CellKind::number || own.filled < 8 || own.least < 1e5 || own.never_falls ||
      own.never_rises)
    return false;
  const bool are_digits_of_dates =
      share_of(rows, [&](const SampleRow& row) {
        return own.least >= 19e6 && parse_date(row.cell(column).substr(0, 8));
      }) > 0.9;
  const double seconds =
      own.median / std::pow(1e3, std::max(0.0, std::ceil((std::log10(own.median) - 11) / 3)));
  return !are_digits_of_dates && !(seconds > 3e8 && seconds < 2.1e9);
}

/// The zone in a name such as `Start (CET)` or `time_est`, unless it is UTC.
std::optional<std::string> zone_in_name(std::string name) {
  std::ranges::replace_if(
      name, [](char c) { return contains("()[],", c); }, ' ');
  for (const std::string& word : split(name, ' ')) {
    const std::string lower = ascii_lower(word.substr(word.rfind('_') + 1));
    const bool has_offset = (lower.starts_with("utc") || lower.starts_with("gmt")) &&
                            lower.find_first_of("123456789") != std::string::npos;
    if (has_offset || (contains(word, '/') && find_time_zone(word)) ||
        is_one_of(lower, {"est",  "edt",  "et",      "cst",     "cdt",    "ct",  "mst", "mdt",
                          "pst",  "pdt",  "pt",      "cet",     "cest",   "mez", "eet", "eest",
                          "bst",  "ist",  "jst",     "kst",     "msk",    "sgt", "hkt", "aest",
                          "aedt", "nzst", "eastern", "central", "pacific"}))
      return word;
  }
  return std::nullopt;
}

void detect_time(Roles& roles, const FieldSample& sample, const ReadOptions& options) {
  const Names& names = sample.names;
  const SampleRows rows = sample.rows;
  const auto name_of = [&](std::size_t column) {
    return column < names.size() ? names[column] : "";
  };
  // With no better sign, the time is the numbers after the ends, or else before them.
  const std::size_t usual = is_anonymous(names) && roles.source == 1 ? 0 : roles.targets[0] + 1;
  int best = 0;
  std::string rival;
  for (std::size_t column = 0; column < std::max(names.size(), usual_width(rows)); ++column) {
    if (roles.is_end(column) || (column == roles.group && !is_time_name(name_of(column)))) continue;
    const int by_name = time_name_points(name_of(column));
    const bool has_epochs = (by_name > 0 || is_anonymous(names)) && holds_epochs(rows, column);
    const bool has_dates = column_kind(rows, column) == CellKind::time &&
                           (rows[0].cell(column).empty() || parse_date(rows[0].cell(column)));
    int by_value = has_epochs ? 4 : 0;
    if (has_dates) by_value = 6;
    // Under a name that says nothing, large numbers in no order may as well be ids.
    const bool is_usual =
        sample.has_order && column == usual && is_numeric(column_kind(rows, column)) &&
        (is_anonymous(names) ||
         (topic_of(name_of(column)) == Topic::unknown && !may_be_ids(rows, column))) &&
        (needs_times(options) || may_be_times(rows, column));
    const int by_place = is_usual ? 1 : 0;
    const int points = by_value + (by_name > 0 ? by_name + 2 : by_place);
    if (points == best && points >= 3 && rival.empty()) rival = column_name(names, column);
    if (points > best) std::tie(best, roles.time, rival) = std::tuple(points, column, "");
  }
  if (!rival.empty() && roles.time && needs_times(options)) {
    roles.doubt(fmt::format(
        "column {} was read as the time, but {} could be\nchoose with `columns=SOURCE,TARGET,TIME`",
        column_name(names, *roles.time), rival));
  } else if (best == 1 && roles.time && !may_be_times(rows, *roles.time)) {
    roles.doubt(
        fmt::format("column {} was read as the time, but could be a count or a score\n"
                    "confirm it with `columns=SOURCE,TARGET,TIME`",
                    column_name(names, *roles.time)));
  }
}

/// Whether the column has cells, and nine in ten of them pass the test.
template <class Test>
bool mostly_holds(SampleRows rows, std::size_t column, const Test& test) {
  int passed = 0;
  int filled = 0;
  for (const SampleRow& row : rows.first(std::min<std::size_t>(rows.size(), 40))) {
    filled += row.cell(column).empty() ? 0 : 1;
    passed += !row.cell(column).empty() && test(row.cell(column)) ? 1 : 0;
  }
  return filled > 0 && 10 * passed >= 9 * filled;
}

bool is_clock(std::string_view cell) {
  return contains(cell, ':') && kind_of(cell) == CellKind::time && !parse_date(cell);
}

bool is_zone(std::string_view cell) {
  return cell.size() >= 3 && cell.size() <= 40 &&
         (is_letter(cell[0])
              ? contains(cell, '/') || is_made_of(cell.substr(0, 3), "ABCDEFGHIJKLMNOPQRSTUVWXYZ")
              : contains("+-", cell[0]) && contains(cell, ':')) &&
         find_time_zone(cell);
}

/// The first unused column that could be the time of day of bare dates, from the date on.
std::optional<std::size_t> find_clock(const Roles& roles, std::size_t date,
                                      const FieldSample& sample) {
  // A spreadsheet's day has five digits, and 20240131 has eight.
  const auto is_day_number = [](std::string_view cell) {
    return parse_count(cell) && (cell.size() == 5 || (cell.size() == 8 && parse_date(cell)));
  };
  const bool is_numbered = date < sample.names.size() &&
                           contains(plain_name(sample.names[date]), "dat") &&
                           mostly_holds(sample.rows, date, is_day_number);
  if (sample.rows.empty() || contains(sample.rows[0].cell(date), ':') ||
      (!is_numbered && column_kind(sample.rows, date) != CellKind::time))
    return std::nullopt;
  const std::size_t width = usual_width(sample.rows);
  for (std::size_t step = 1; step < width; ++step) {
    const std::size_t column = (date + step) % width;
    if (!roles.is_end(column) && mostly_holds(sample.rows, column, is_clock) &&
        (column >= sample.names.size() || is_time_name(sample.names[column]) ||
         topic_of(sample.names[column]) != Topic::measure))
      return column;
  }
  return std::nullopt;
}

/// An unused column of zones other than UTC, beside dates that name no zone.
std::optional<std::size_t> find_zone(const Roles& roles, std::size_t date,
                                     const FieldSample& sample) {
  const auto lacks_zone = [](std::string_view cell) {
    const auto in_utc = parse_date(cell);
    const auto elsewhere = parse_date(cell, absl::FixedTimeZone(3600));
    return in_utc && elsewhere &&
           std::fmin(in_utc->day_first, in_utc->month_first) !=
               std::fmin(elsewhere->day_first, elsewhere->month_first);
  };
  if (!mostly_holds(sample.rows, date, lacks_zone)) return std::nullopt;
  for (std::size_t column = 0; column < usual_width(sample.rows); ++column) {
    const std::string name = column < sample.names.size() ? plain_name(sample.names[column]) : "";
    const bool is_named = contains(name, "timezone") || contains(name, "utcoffset") || name == "tz";
    const auto is_in_utc = [&](const SampleRow& row) {
      return is_one_of(row.cell(column),
                       {"", "Z", "UTC", "GMT", "Etc/UTC", "+00:00", "+0000", "0"});
    };
    if (!roles.is_end(column) && share_of(sample.rows, is_in_utc) < 1 &&
        (is_named || mostly_holds(sample.rows, column, is_zone)))
      return column;
  }
  return std::nullopt;
}

void take_wanted_time(Roles& roles, const FieldSample& sample, const std::string& wanted) {
  const Names parts = find_column(wanted, sample.names) ? Names{wanted} : split(wanted, '+');
  if (parts.size() > 3) throw UsageError("`columns` takes the time as at most DATE+CLOCK+ZONE");
  roles.time = need_column(parts[0], sample.names);
  for (const std::string& part : std::span(parts).subspan(1)) {
    const std::size_t column = need_column(part, sample.names);
    const bool is_of_day =
        !roles.clock && (parts.size() == 3 || !mostly_holds(sample.rows, column, is_zone));
    (is_of_day ? roles.clock : roles.zone) = column;
  }
}

/// Warns of a time of day or a zone that the table has, and that was not read.
void check_unused_parts(Roles& roles, std::size_t date, const FieldSample& sample,
                        const ReadOptions& options, bool is_guessed) {
  const Names& names = sample.names;
  const auto warn = [&](std::string message) {
    roles.doubts.push_back({"", 0, std::move(message), severity_of_time_doubts(options)});
  };
  const auto clock = roles.clock || !is_guessed ? roles.clock : find_clock(roles, date, sample);
  const bool has_zone = roles.zone || !options.time_zone.empty();
  const auto zone = has_zone ? std::nullopt : find_zone(roles, date, sample);
  const auto with_time = [&](std::optional<std::size_t> of_day,
                             std::optional<std::size_t> of_zone) {
    const auto argument = [&](std::size_t column) { return column_argument(names, column); };
    Names targets;
    std::ranges::transform(roles.targets, std::back_inserter(targets), argument);
    const std::string source = roles.has_implied_owner() ? "" : argument(roles.source) + ",";
    Names time{argument(date)};
    if (of_day) time.push_back(argument(*of_day));
    if (of_zone) time.push_back(argument(*of_zone));
    return fmt::format("`columns={}{},{}`", source, join(targets, "+"), join(time, "+"));
  };
  if (clock && !roles.clock) {
    warn(
        fmt::format("the column {} looks like the time of day, and was not read\nadd it with {}, "
                    "or confirm the dates alone with {}",
                    column_name(names, *clock), with_time(clock, zone), with_time({}, {})));
  } else if (zone) {
    warn(fmt::format(
        "the column {} looks like a time zone, but the times were read as UTC\n{}",
        column_name(names, *zone),
        mostly_holds(sample.rows, *zone, is_zone)
            ? "add it with " + with_time(clock, zone) + ", or give one zone with `time_zone`"
            : "give the zone with `time_zone`, for example Europe/Paris or -05:00"));
  } else if (!has_zone && date < names.size()) {
    if (const auto named = zone_in_name(names[date] + " " +
                                        (clock && *clock < names.size() ? names[*clock] : ""))) {
      warn(
          fmt::format("the header names the zone {}, but times with no zone of their own were read "
                      "as UTC\ngive the zone with `time_zone`, for example Europe/Paris or -05:00",
                      in_quotes(*named)));
    }
  }
}

}  // namespace

void choose_time(Roles& roles, const FieldSample& sample, const ReadOptions& options,
                 const std::string& wanted) {
  // Logs are matched by their times, whatever the command needs.
  const bool reads_times = wants_times(options) || roles.log;
  if (!wanted.empty()) {
    take_wanted_time(roles, sample, wanted);
  } else if (reads_times) {
    roles.time = sample.own_time;
    if (!roles.time) detect_time(roles, sample, options);
  }
  if (!reads_times) roles.time = roles.clock = roles.zone = std::nullopt;
  if (!roles.time) {
    if (!needs_times(options) || sample.rows.empty()) return;
    throw InputError(
        "the rows have no times\nname the column or the attribute that holds them with "
        "`columns=SOURCE,TARGET,TIME`");
  }
  const std::size_t date = *roles.time;
  if (!roles.clock && (wanted.empty() || !contains(options.time_format, '%')) &&
      find_clock(roles, date, sample) == date + 1 &&
      (date + 1 >= sample.names.size() || is_time_name(sample.names[date + 1])))
    roles.clock = date + 1;
  check_unused_parts(roles, date, sample, options, wanted.empty());
}

}  // namespace umvc
