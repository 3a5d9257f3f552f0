// How much two columns look like the ends of edges, by their sampled values.
#pragma once

#include <cstddef>
#include <map>
#include <string_view>
#include <vector>

#include "read/roles/column_names.hpp"
#include "read/roles/sample.hpp"

namespace umvc {

/// A `mark` is an arrow, a country code, a month, or a word such as `in` or `sms`. A `host` is an
/// IP or a hardware address, and a `code` is other text with a digit in it.
enum class ValueKind { empty, time, mark, fraction, number, code, text, phone, host, mail };

ValueKind kind_of(std::string_view cell);

/// Phone numbers and addresses, which a log seldom holds for anything but its parties.
constexpr bool is_contact(ValueKind kind) { return kind >= ValueKind::phone; }
constexpr bool is_numeric(ValueKind kind) {
  return kind == ValueKind::number || kind == ValueKind::fraction;
}

struct ColumnProfile {
  ValueKind kind = ValueKind::empty;  ///< That of most cells.
  std::size_t filled = 0;
  std::size_t distinct = 0;
  std::size_t longest = 0;
  bool is_record_number = false;  ///< No value comes twice, and they rise or are named as an id.
  bool is_epoch = false;          ///< The numbers could be seconds or milliseconds since 1970.
  bool is_flag = false;           ///< Zeros and ones.

  bool is_constant() const { return filled >= 3 && distinct == 1; }
  bool has_few_values() const { return filled >= 4 && distinct <= 2 + filled / 20; }
};

struct Likeness {
  EndColumns ends;
  double overlap = 0;  ///< 0 if one column repeats the other.
  bool is_alike = false;
  bool are_contacts = false;
  bool are_twins = false;    ///< By their names.
  bool is_repeat = false;    ///< One column spells the other again, as a name does its number.
  bool has_suspect = false;  ///< A record number, a constant or a measure.
  bool is_telling = false;   ///< Unlike the overlap of small counts or of codes, it is no accident.
  int strength = 0;          ///< All of these in one figure, to compare pairs.
};

/// The columns of one sample.
class ColumnProfiles {
 public:
  ColumnProfiles(const Names& names, SampleRows rows) : names_(names), rows_(rows) {}

  const ColumnProfile& operator[](std::size_t column) const;
  Likeness likeness(EndColumns ends) const;
  /// Whether the two pairs give one graph under different labels, as ids and names do.
  bool give_same_graph(EndColumns a, EndColumns b) const;

 private:
  const Names& names_;
  SampleRows rows_;
  mutable std::map<std::size_t, ColumnProfile> profiles_;
};

}  // namespace umvc
