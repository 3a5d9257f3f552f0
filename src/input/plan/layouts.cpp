#include "input/plan/layouts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "base/text.hpp"
#include "input/plan/columns.hpp"
#include "input/plan/matrix.hpp"

namespace umvc {
namespace {

using Columns = std::vector<ColumnProfile>;

/// `alter` for `alter_2`; empty for a name that has no number in it.
std::string stem_of(std::string_view name) {
  std::string stem = plain_name(name);
  return std::erase_if(stem, is_digit) > 0 ? stem : "";
}

/// Warns of unread columns that are numbered like the target, as `alter_2` is like `alter_1`. A
/// survey gives each person that a respondent names a column of their own.
std::optional<std::string> check_numbered_columns(const FieldSample& sample, const Roles& roles) {
  const Names& names = sample.names;
  const auto [source, target] = roles.ends();
  const std::string stem = target < names.size() ? stem_of(names[target]) : "";
  if (stem.size() < 2 || is_one_of(stem, {"col", "column", "field", "var", "unnamed"}))
    return std::nullopt;
  Names all;
  std::optional<std::size_t> unread;
  for (std::size_t column = 0; column < names.size(); ++column) {
    if (stem_of(names[column]) != stem) continue;
    all.push_back(column_argument(names, column));
    if (!unread && !roles.is_end(column) && column_kind(sample.rows, column) != CellKind::missing)
      unread = column;
  }
  if (!unread) return std::nullopt;
  return fmt::format(
      "the column {} is numbered like an end, and was not read\nif each such column names a "
      "contact, read them all with `columns={},{}`",
      in_quotes(names[*unread]),
      stem_of(names[source]) == stem ? "SOURCE" : column_argument(names, source), join(all, "+"));
}

/// Warns of a matrix in long form. It has a row for every pair of nodes, and a column that is 0 for
/// the pairs with no edge.
std::optional<std::string> check_every_pair(const FieldSample& sample, const Roles& roles,
                                            const Columns& columns) {
  const ColumnProfile& sources = columns[roles.source];
  const ColumnProfile& targets = columns[roles.targets[0]];
  std::set<std::pair<int, int>> pairs;
  for (std::size_t row = 0; row < sample.rows.size(); ++row)
    pairs.emplace(sources.values[row], targets.values[row]);
  // A triangle of the matrix fills half of the grid of its sources and targets.
  if (pairs.size() < 10 || pairs.size() < sample.rows.size() ||
      2 * static_cast<double>(pairs.size()) < sources.distinct() * targets.distinct())
    return std::nullopt;
  for (std::size_t column = 0; column < columns.size(); ++column) {
    const double absent = share_of(sample.rows, [&](const SampleRow& row) {
      return !row.cell(column).empty() && is_tie(std::string(row.cell(column))) == false;
    });
    if (!roles.is_end(column) && absent >= 0.2 && (absent < 1 || sample.rows.size() >= 100)) {
      return fmt::format(
          "nearly every pair has a row, and column {} is often 0 or false, but those rows are "
          "edges too\nif they stand for no contact, remove them; else confirm the ends with "
          "`columns`",
          column < sample.names.size() ? in_quotes(sample.names[column])
                                       : std::to_string(column + 1));
    }
  }
  return std::nullopt;
}

/// Warns of an adjacency matrix that was not recognised because of one odd label or cell. The sign
/// is that its header holds the labels of its rows.
std::optional<std::string> check_matrix(const FieldSample& sample) {
  if (sample.rows.size() < 3) return std::nullopt;
  // Its header may have passed for a row.
  const Names& header = sample.names.empty() ? sample.rows[0].cells : sample.names;
  std::set<std::string_view> names;
  for (const std::string& name : header) {
    if (kind_of(name) == CellKind::text || kind_of(name) == CellKind::code) names.insert(name);
  }
  const auto is_named = [&](const SampleRow& row) {
    return names.contains(row.cell(0)) && is_numeric(kind_of(row.cell(1)));
  };
  if (names.size() < 4 || share_of(sample.rows, is_named) <= 0.5) return std::nullopt;
  return "the header names the rows, as in an adjacency matrix, but the rows were read as edges\n"
         "give each row the label of its column and only numbers; `format=adjacency-matrix` shows "
         "what differs";
}

/// Warns of a table of nodes, which starts with their ids and names each node once.
std::optional<std::string> check_one_row_each(const FieldSample& sample, const Roles& roles,
                                              const Columns& columns) {
  if (sample.rows.size() < 8 || !named_ends(sample.names).empty()) return std::nullopt;
  // A header of two words above rows of words may have passed for a row.
  const std::string first =
      plain_name(sample.names.empty() ? sample.rows[0].cell(0) : sample.names[0]);
  const ColumnProfile& source = columns[roles.source];
  const ColumnProfile& target = columns[roles.targets[0]];
  const bool are_alike = source.kind == target.kind && source.kind != CellKind::text &&
                         source.kind != CellKind::number;
  if (!(first == "id" || (first.ends_with("id") && !roles.is_end(0))) || !columns[0].is_unique() ||
      source.distinct() < 0.9 * source.filled || are_alike ||
      (!roles.is_end(0) && source.kind == CellKind::number))
    return std::nullopt;
  return fmt::format(
      "each row has its own id and its own source, as in a table about the nodes\ngive such a "
      "table as `node_table`; for edges, confirm the ends with `columns={},{}`",
      column_argument(sample.names, roles.source), column_argument(sample.names, roles.targets[0]));
}

/// Warns of the bill of one phone. It has a single column of phone numbers beside minutes and
/// towns, so one end of each call is missing.
std::optional<std::string> check_one_phone(const FieldSample& sample, const Roles& roles,
                                           const Columns& columns) {
  const auto holds_parties = [](const ColumnProfile& own) {
    return own.kind >= CellKind::phone ||
           (own.kind == CellKind::number && own.median >= 1e6 && !own.is_epoch);
  };
  const auto [source, target] = roles.ends();
  // A long bare number elsewhere in the row may as well be a time.
  const auto phones = std::ranges::find_if(columns, [&](const ColumnProfile& own) {
    return own.kind == CellKind::phone ||
           (own.kind == CellKind::number && own.least >= 2e9 && own.most < 1e12 && !own.is_epoch &&
            roles.is_end(static_cast<std::size_t>(&own - columns.data())));
  });
  if (phones == columns.end() || std::ranges::count_if(columns, holds_parties) > 1 ||
      sample.rows.size() < 4)
    return std::nullopt;
  const bool has_phone_end = roles.is_end(static_cast<std::size_t>(phones - columns.begin()));
  // Named ends may be an extension and a number, and people who stand in both columns are nodes.
  if (has_phone_end ? !named_ends(sample.names).empty() || overlap(sample.rows, source, target) > 0
                    : overlap(sample.rows, source, target) > 0.5)
    return std::nullopt;
  return fmt::format(
      "columns {} were read as the ends, but only one column holds phone numbers, as in the bill "
      "of one phone\ngive `owner=file` if it is one, or confirm the ends with `columns={},{}`",
      pair_name(sample.names, roles.ends()), column_argument(sample.names, source),
      column_argument(sample.names, target));
}

}  // namespace

bool has_uniq_counts(SampleRows rows) {
  return share_of(rows, [](const SampleRow& row) {
           return row.text.size() > 8 && row.text[0] == ' ' && is_digit(row.text[6]) &&
                  row.text[7] == ' ' && row.text[8] != ' ' &&
                  parse_count(trim(row.text.substr(0, 7))).value_or(0) > 0;
         }) == 1;
}

// In a table of nodes, the first column of parties never repeats, and no other column is of its
// kind. A short bill of one phone is like that too, so clock times and durations rule a table out.
bool is_node_table(const Names& names, SampleRows rows) {
  const Columns columns = profile_columns(rows, usual_width(rows));
  const auto topic = [&](std::size_t at) {
    return at < names.size() ? topic_of(names[at]) : Topic::unknown;
  };
  const ColumnProfile* labels = nullptr;
  std::size_t parties = 0;
  for (std::size_t at = 0; at < columns.size(); ++at) {
    const ColumnProfile& own = columns[at];
    if ((own.kind == CellKind::time && contains(rows[0].cell(at), ':')) ||
        (is_numeric(own.kind) && topic(at) == Topic::measure))
      return false;
    if (labels == nullptr && (own.kind >= CellKind::phone || topic(at) == Topic::party))
      labels = &own;
  }
  if (labels == nullptr || names.empty() || labels->distinct() < labels->filled) return false;
  for (const ColumnProfile& own : columns) {
    const bool is_long = own.kind == CellKind::number && own.median >= 1e6;
    parties += own.kind == labels->kind || (is_long && labels->kind == CellKind::phone) ? 1U : 0U;
  }
  return parties == 1;
}

std::optional<std::string> check_layout(const FieldSample& sample, const Roles& roles) {
  if (roles.is_end(0) && has_uniq_counts(sample.rows))
    return "each row starts with a count, as uniq -c writes it, and that was read as part of an "
           "end\nremove the counts, for example with: cut -c 9-";
  const Columns columns = profile_columns(
      sample.rows, std::max({usual_width(sample.rows), roles.source + 1, roles.targets[0] + 1}));
  if (auto warning = check_matrix(sample)) return warning;
  if (auto warning = check_numbered_columns(sample, roles)) return warning;
  if (auto warning = check_one_phone(sample, roles, columns)) return warning;
  if (auto warning = check_one_row_each(sample, roles, columns)) return warning;
  return check_every_pair(sample, roles, columns);
}

}  // namespace umvc
