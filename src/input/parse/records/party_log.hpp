// The log of one party as it was read, before its owner is known.
#pragma once

#include <cmath>
#include <vector>

#include "graph/label_table.hpp"
#include "input/cells/log_cells.hpp"
#include "umvc/io/log_owner.hpp"

namespace umvc {

struct LogRecord {
  /// It lies past the end of every log, so such a record never matches.
  static constexpr double untimed = HUGE_VAL;

  double time = untimed;
  Token other = 0;
  float measure = NAN;  ///< The duration in seconds, or the size of the amount.
  bool is_amount = false;
  Way way = Way::unknown;
  bool is_mirrored = false;  ///< The other party's log holds it too.
  bool is_copy = false;      ///< It is counted in another log.
};

struct PartyLog {
  std::string name;  ///< Files that have one name and one owner are parts of one log.
  OwnerBasis basis = OwnerBasis::unknown;
  Token owner = 0;  ///< Unless the basis is unknown.
  std::vector<LogRecord> records{};
  /// It applies after the matching, which gains from the records outside it.
  TimeSpan window{-HUGE_VAL, HUGE_VAL};
};

}  // namespace umvc
