// What the sampled values of a column, and of two columns side by side, show.
#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "input/plan/cells.hpp"

namespace umvc {

struct ColumnProfile {
  CellKind kind = CellKind::missing;
  std::vector<int>
      values;  ///< For each row, its value's number in the whole sample; -1 if missing.
  std::unordered_map<int, double> counts;  ///< Of each value.
  double filled = 0;
  double least = 0;  ///< These three are of the numbers, or else of the cells' lengths.
  double median = 0;
  double most = 0;
  std::string shape;  ///< Of the first cell: `a9-9` for `ab12-3`.
  bool never_falls = true;
  bool never_rises = true;
  bool is_epoch = false;

  double distinct() const { return static_cast<double>(counts.size()); }
  bool is_constant() const { return filled >= 3 && counts.size() == 1; }
  bool is_unique() const { return filled >= 4 && distinct() == filled; }
};

std::vector<ColumnProfile> profile_columns(SampleRows rows, std::size_t width);

/// Whether the value of `cause` fixes that of `effect`, as it would by at most that `chance`.
bool follows_from(const ColumnProfile& effect, const ColumnProfile& cause, double chance = 0.01);

/// Whether one renaming turns the edges `a`-`b` into the edges `c`-`d`, as from ids to names.
bool give_same_graph(const ColumnProfile& a, const ColumnProfile& b, const ColumnProfile& c,
                     const ColumnProfile& d);

}  // namespace umvc
