// Statistics of the sampled values in a column, and tests of how columns relate.
#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "input/plan/cells.hpp"

namespace umvc {

struct ColumnProfile {
  CellKind kind = CellKind::missing;
  /// For each row, an id of its value, or -1 if it is missing. Equal values have the same id in
  /// all columns.
  std::vector<int> values;
  std::unordered_map<int, double> counts;  ///< Of each value.
  double filled = 0;
  /// The least, median and greatest number in the column. If it does not hold numbers, they are
  /// those of the cells' lengths.
  double least = 0;
  double median = 0;
  double most = 0;
  /// The pattern of letters and digits in the first cell: `a9-9` for `ab12-3`.
  std::string shape;
  bool never_falls = true;
  bool never_rises = true;
  bool is_epoch = false;

  double distinct() const { return static_cast<double>(counts.size()); }
  bool is_constant() const { return filled >= 3 && counts.size() == 1; }
  bool is_unique() const { return filled >= 4 && distinct() == filled; }
};

std::vector<ColumnProfile> profile_columns(SampleRows rows, std::size_t width);

/// Whether `effect` is functionally dependent on `cause`: rows that agree in `cause` also agree in
/// `effect`. The probability that they do so by accident must be at most `chance`.
bool follows_from(const ColumnProfile& effect, const ColumnProfile& cause, double chance = 0.01);

/// Whether the columns `a` and `b` give the same edges as `c` and `d` once the nodes are renamed,
/// as a pair of ids and a pair of names do.
bool give_same_graph(const ColumnProfile& a, const ColumnProfile& b, const ColumnProfile& c,
                     const ColumnProfile& d);

}  // namespace umvc
