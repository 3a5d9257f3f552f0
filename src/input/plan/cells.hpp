// What kind of value a cell holds, and what the cells of a column have in common.
#pragma once

#include <cstdint>

#include "input/plan/sample.hpp"

namespace umvc {

enum class CellKind : std::uint8_t {
  missing,
  mark,  ///< An arrow, a month, or a word such as `in` or `sms`.
  text,
  code,    ///< Other text with a digit in it, such as `u17`.
  time,    ///< A date or a time of day.
  amount,  ///< A number with a fraction or a currency.
  number,
  // The remaining kinds are *identifiers*, which logs use for the parties to a record.
  /// A number with a plus, a leading zero or gaps, which a plain number does not have.
  phone,
  host,     ///< An IP or a hardware address.
  account,  ///< An IBAN or a wallet.
  mail,
};

CellKind kind_of(std::string_view cell);

/// Whether a cell of this kind must be data, because no header would use it as a column's name.
constexpr bool is_value(CellKind kind) { return kind >= CellKind::time; }
inline bool is_value_cell(std::string_view cell) { return is_value(kind_of(cell)); }
constexpr bool is_numeric(CellKind kind) {
  return kind == CellKind::amount || kind == CellKind::number;
}

/// The kind of most of the column's cells that are not missing.
CellKind column_kind(SampleRows rows, std::size_t column);

/// Whether the column holds Unix times from 1990 to 2036, in seconds or milliseconds.
bool holds_epochs(SampleRows rows, std::size_t column);

}  // namespace umvc
