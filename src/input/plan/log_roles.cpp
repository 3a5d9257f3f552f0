#include "input/plan/log_roles.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "base/text.hpp"
#include "input/plan/columns.hpp"
#include "input/plan/shapes.hpp"

namespace umvc {
namespace {

using Words = std::initializer_list<std::string_view>;
using Owner = LogRoles::Owner;
using Ways = LogRoles::Ways;

/// The sampled table, by its columns.
struct LogSample {
  explicit LogSample(const FieldSample& sample)
      : names(sample.names),
        rows(sample.rows),
        columns(profile_columns(rows, std::max(names.size(), usual_width(rows)))) {}

  std::string_view name(std::size_t column) const {
    return column < names.size() ? std::string_view(names[column]) : "?";
  }
  bool has_word(std::size_t column, Words wanted) const {
    return std::ranges::any_of(words_of(name(column)),
                               [&](const std::string& word) { return is_one_of(word, wanted); });
  }
  template <class Test>
  std::optional<std::size_t> first(const Test& test) const {
    for (std::size_t column = 0; column < columns.size(); ++column) {
      if (test(column)) return column;
    }
    return std::nullopt;
  }
  bool is_party_name(std::size_t column) const {
    return topic_of(name(column)) == Topic::party ||
           has_word(column, {"number", "nummer", "rufnummer", "contact", "correspondent", "payee",
                             "other", "remote", "peer", "beneficiary", "merchant"});
  }
  /// Phone numbers, accounts or addresses, and not those of a handset, a cell or a record.
  bool holds_identifiers(std::size_t column) const {
    const ColumnProfile& own = columns[column];
    const bool is_long = own.kind == CellKind::number && own.median >= 1e6 && own.median < 1e14 &&
                         (is_party_name(column) || (!own.is_epoch && !own.is_unique()));
    const Topic topic = topic_of(name(column));
    return (own.kind >= CellKind::phone || is_long) &&
           (topic <= Topic::party || (topic == Topic::index && name(column).empty()));
  }
  /// How well the column does as that of the other party; 0 if it does not at all.
  int party_points(std::size_t column) const {
    const ColumnProfile& own = columns[column];
    if (holds_identifiers(column)) return is_party_name(column) ? 5 : 4;
    if (own.kind != CellKind::text && own.kind != CellKind::code && own.kind != CellKind::number)
      return 0;
    if (topic_of(name(column)) > Topic::party) return 0;
    if (is_party_name(column)) return 3;
    return has_word(column, {"name"}) ? 2 : 0;
  }
  /// By falling points.
  std::vector<std::size_t> party_columns() const {
    std::vector<std::size_t> found;
    for (std::size_t column = 0; column < columns.size(); ++column) {
      if (party_points(column) > 0) found.push_back(column);
    }
    std::ranges::stable_sort(found, std::greater(),
                             [&](std::size_t at) { return party_points(at); });
    return found;
  }
  bool holds_times(std::size_t column) const {
    return column < columns.size() &&
           (columns[column].kind == CellKind::time || is_time_name(name(column)) ||
            (columns[column].is_epoch && !is_party_name(column)));
  }

  const Names& names;
  SampleRows rows;
  std::vector<ColumnProfile> columns;
};

bool is_amount_column(const LogSample& table, std::size_t column) {
  return table.has_word(column,
                        {"amount", "betrag", "umsatz", "montant", "importe", "importo", "bedrag"});
}

/// A column of words goes before two columns of amounts, and those before an amount's sign.
void find_direction(LogRoles& log, const LogSample& table, const ReadOptions& options) {
  const auto share_going = [&](std::size_t column, Ways ways, Way way) {
    return share_of(table.rows, [&](const SampleRow& row) {
      return way_in_cell(row.cell(column), ways, {}) == way;
    });
  };
  const auto holds_ways = [&](std::size_t column) {
    const double out = share_going(column, Ways::words, Way::out);
    const double in = share_going(column, Ways::words, Way::in);
    if (table.has_word(column,
                       {"direction", "dir", "richtung", "sens", "debit", "dc", "cd", "soll"}))
      return out + in > 0.5;
    const auto is_letter_alone = [&](const SampleRow& row) { return row.cell(column).size() == 1; };
    return out + in >= 0.8 && share_of(table.rows, is_letter_alone) == 0 &&
           ((out > 0 && in > 0) || table.has_word(column, {"type"}));
  };
  const auto amounts_called = [&](Words words) {
    return table.first([&](std::size_t column) {
      const CellKind kind = table.columns[column].kind;
      return (is_numeric(kind) || kind == CellKind::missing) && table.has_word(column, words);
    });
  };
  const auto debits =
      amounts_called({"debit", "debits", "withdrawal", "withdrawals", "out", "soll"});
  const auto credits = amounts_called({"credit", "credits", "deposit", "deposits", "in", "haben"});
  const bool has_both = debits && credits && debits != credits &&
                        std::ranges::none_of(table.rows, [&](const SampleRow& row) {
                          return parse_amount(row.cell(*debits)).value_or(0) != 0 &&
                                 parse_amount(row.cell(*credits)).value_or(0) != 0;
                        });
  if (options.direction_column == "none") return;
  if (!options.direction_column.empty()) {
    log.direction = need_column(options.direction_column, table.names, "`direction_column`");
  } else if (!(log.direction = table.first(holds_ways))) {
    log.direction = has_both ? debits : table.first([&](std::size_t column) {
      return is_amount_column(table, column) && share_going(column, Ways::sign, Way::out) > 0;
    });
  }
  if (!log.direction) return;
  const bool is_signed = options.outgoing.empty()
                             ? is_numeric(column_kind(table.rows, *log.direction))
                             : is_one_of(options.outgoing[0], {"positive", "negative"});
  log.ways = is_signed ? Ways::sign : Ways::words;
  if (has_both && log.direction == debits) log.ways = Ways::debits;
  if (log.ways != Ways::words) log.measure = log.ways == Ways::debits ? credits : log.direction;
  const double unknown = share_of(table.rows, [&](const SampleRow& row) {
    return way_in_cell(row.cell(*log.direction), log.ways, options.outgoing) != Way::out;
  });
  const bool is_code = log.ways == Ways::sign && !is_amount_column(table, *log.direction);
  if (!options.direction_column.empty() && options.outgoing.empty() && unknown == 1 &&
      (is_code || share_going(*log.direction, log.ways, Way::in) == 0))
    throw InputError(fmt::format(
        "cannot tell which values of the column {} stand for outgoing\nlist them with `outgoing`",
        column_name(table.names, *log.direction)));
}

void find_measure(LogRoles& log, const LogSample& table) {
  const auto duration = table.first([&](std::size_t column) {
    return table.has_word(column,
                          {"duration", "dur", "dauer", "seconds", "secs", "minutes", "mins"});
  });
  // On a phone bill, the amount is the price of the call, which the other side does not share.
  log.is_amount = log.measure || !duration;
  if (!log.measure)
    log.measure =
        duration ? duration
                 : table.first([&](std::size_t column) { return is_amount_column(table, column); });
  if (duration && table.has_word(*duration, {"minutes", "mins", "min"})) log.seconds_a_unit = 60;
}

/// Whether one label is an end of nearly every row.
bool has_common_party(const LogSample& table, EndColumns ends) {
  if (table.rows.empty()) return false;
  return std::ranges::any_of(std::array{ends.source, ends.target}, [&](std::size_t column) {
    const std::string_view label = table.rows[0].cell(column);
    return share_of(table.rows, [&](const SampleRow& row) {
             return row.cell(ends.source) == label || row.cell(ends.target) == label;
           }) >= 0.9;
  });
}

/// A direction may say which end is the owner, beside a sender and a receiver. Or it may say which
/// way the record went, beside an owner and another party. The reading that needs the fewest owners
/// is right. Returns nothing unless the table is plainly a log, or `is_asked`.
std::optional<Owner> find_owner(Roles& roles, const LogSample& table, const LogRoles& log,
                                const ReadOptions& options, bool is_asked) {
  const auto [source, target] = roles.ends();
  std::array<std::set<std::string_view>, 3>
      owners;  // if they are the sources, the targets, or either
  for (const SampleRow& row : table.rows) {
    const Way way = log.direction
                        ? way_in_cell(row.cell(*log.direction), log.ways, options.outgoing)
                        : Way::unknown;
    owners[0].insert(row.cell(source));
    owners[1].insert(row.cell(target));
    if (way != Way::unknown) owners[2].insert(row.cell(way == Way::out ? source : target));
  }
  const bool is_named = std::ranges::count(named_ends(table.names), roles.ends()) > 0;
  const bool is_turned =
      owners[1].size() < owners[0].size() && (options.columns.empty() || owners[1].size() == 1);
  const std::size_t in_column = owners[is_turned ? 1 : 0].size();
  const std::size_t others = owners[is_turned ? 0 : 1].size();
  std::optional<Owner> owner;
  if (!log.direction) {
    if (in_column == 1 && !is_named) {
      owner = Owner::source;
    } else if (has_common_party(table, roles.ends())) {
      owner = Owner::either;
    }
  } else if (is_named ? log.ways == Ways::words && 2 * in_column <= owners[2].size()
                      : in_column <= owners[2].size()) {
    if (is_asked || in_column == 1 || 2 * in_column <= others) owner = Owner::source;
  } else if (is_asked || (owners[2].size() == 1 && in_column > 1)) {
    owner = Owner::either;
  }
  if (owner == Owner::source && is_turned) std::swap(roles.source, roles.targets[0]);
  return owner;
}

}  // namespace

Way way_in_cell(std::string_view cell, Ways ways, const Names& outgoing) {
  if (ways == Ways::debits) return parse_amount(cell).value_or(0) != 0 ? Way::out : Way::in;
  if (ways == Ways::sign) {
    const double amount = parse_amount(cell).value_or(0);
    const bool is_positive_out = !outgoing.empty() && outgoing[0] == "positive";
    if (amount == 0) return Way::unknown;
    return (amount > 0) == is_positive_out ? Way::out : Way::in;
  }
  if (outgoing.empty() || cell.empty()) return way_in_words(cell, true);
  return std::ranges::count(outgoing, ascii_lower(cell), ascii_lower) > 0 ? Way::out : Way::in;
}

bool lacks_owner(const FieldSample& sample, std::optional<EndColumns> ends) {
  const LogSample table(sample);
  std::vector<std::size_t> parties = table.party_columns();
  std::erase_if(parties, [&](std::size_t column) { return !table.holds_identifiers(column); });
  LogRoles log;
  if (parties.size() == 1 && !table.columns[parties[0]].is_constant())
    find_direction(log, table, {});
  if (!log.direction) return false;
  if (!ends || !ends->has(parties[0])) return true;
  // The other end may be an owner with a plain name. A currency or the party's own name is none.
  const std::size_t other = ends->source + ends->target - parties[0];
  return topic_of(table.name(other)) > Topic::party ||
         (follows_from(table.columns[other], table.columns[parties[0]]) &&
          follows_from(table.columns[parties[0]], table.columns[other]));
}

std::optional<Roles> find_log_ends(const FieldSample& sample, const ReadOptions& options) {
  if (options.owner == LogUnit::none || options.messages) return std::nullopt;
  const LogSample table(sample);
  const Names& wanted = options.columns;
  const auto implied = [](std::size_t other) {
    return Roles{.source = other, .targets = {other}, .log = LogRoles()};
  };
  if (!wanted.empty()) {
    const bool names_two =
        wanted.size() == 3 ||
        (wanted.size() == 2 &&
         !table.holds_times(need_column(
             find_column(wanted[1], sample.names) ? wanted[1] : split(wanted[1], '+')[0],
             sample.names)));
    return names_two ? std::nullopt : std::optional(implied(need_column(wanted[0], sample.names)));
  }
  const std::vector<std::size_t> parties = table.party_columns();
  if (!named_ends(sample.names).empty() &&
      (parties.size() != 1 || !table.holds_identifiers(parties[0]) ||
       !named_ends(sample.names)[0].has(parties[0]) || options.owner == LogUnit::detect))
    return std::nullopt;
  if (parties.empty() && options.owner == LogUnit::detect) return std::nullopt;
  if (parties.empty()) {
    throw InputError(
        "cannot tell which column holds the other party\nname it with `columns=OTHER,TIME`\n" +
        show_first_rows(sample.names, sample.rows));
  }
  Roles roles = implied(parties[0]);
  if (parties.size() == 1 || table.party_points(parties[1]) + 1 < table.party_points(parties[0]) ||
      table.holds_identifiers(parties[0]) != table.holds_identifiers(parties[1]))
    return roles;
  // Of two such columns, one may be the owner's, or only spell the other again.
  const auto [first, second] = std::minmax(parties[0], parties[1]);
  const auto& [a, b] = std::tie(table.columns[first], table.columns[second]);
  if (a.distinct() > 1 && follows_from(a, b, 1.1) && follows_from(b, a, 1.1)) return roles;
  return Roles{.source = first, .targets = {second}};
}

void add_log_roles(Roles& roles, const FieldSample& sample, const ReadOptions& options) {
  const bool must_be_log = options.owner != LogUnit::none && options.owner != LogUnit::detect;
  const bool has_own_direction =
      !options.direction_column.empty() && options.direction_column != "none";
  if (roles.targets.size() > 1 || (options.owner == LogUnit::none && usual_width(sample.rows) < 3))
    return;
  const LogSample table(sample);
  LogRoles log;
  find_direction(log, table, options);
  if (log.direction && roles.is_end(*log.direction)) log = {};
  if (!roles.log) {
    if (!log.direction && options.owner == LogUnit::none) return;
    const auto owner = find_owner(roles, table, log, options, must_be_log || has_own_direction);
    if (!owner && must_be_log && !sample.rows.empty()) {
      throw InputError(fmt::format(
          "columns {} both hold parties, and none is in every row, so this is not the log of one "
          "party\nname the other party with `columns=OTHER,TIME`; to mix logs with other tables, "
          "use `plan`",
          pair_name(sample.names, roles.ends())));
    }
    if (!owner) return;
    log.owner = *owner;
  }
  find_measure(log, table);
  roles.log = log;
  if (!log.direction && log.owner != Owner::either && options.direction_column.empty()) {
    roles.doubts.push_back(
        {.message = "no column says which way each record went, so none counts as sent or "
                    "received\nname it with `direction_column`, and its values with `outgoing`"});
  }
}

}  // namespace umvc
