#include "read/roles/likeness.hpp"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "base/text.hpp"
#include "read/labels/phone.hpp"
#include "read/labels/spelling.hpp"

namespace umvc {
namespace {

bool is_mark(std::string_view cell) {
  return is_made_of(cell, "<>-=") || (cell.starts_with('+') && cell.size() <= 4) ||
         is_one_of(ascii_lower(cell),
                   {"in",   "out",      "incoming", "outgoing", "inbound", "outbound", "missed",
                    "sent", "received", "call",     "voice",    "sms",     "mms",      "text",
                    "jan",  "feb",      "mar",      "apr",      "may",     "jun",      "jul",
                    "aug",  "sep",      "oct",      "nov",      "dec"});
}

ColumnProfile profile_of(SampleRows rows, std::size_t column, std::string_view name) {
  ColumnProfile profile{.is_flag = true};
  std::map<ValueKind, std::size_t> kinds;
  std::unordered_set<std::string_view> values;
  std::string_view previous;
  bool rises = true;
  for (const SampleRow& row : rows) {
    const std::string_view cell = row.cell(column);
    const ValueKind kind = kind_of(cell);
    if (kind == ValueKind::empty) continue;
    ++kinds[kind];
    ++profile.filled;
    values.insert(cell);
    profile.longest = std::max(profile.longest, cell.size());
    profile.is_flag = profile.is_flag && (cell == "0" || cell == "1");
    rises = rises && std::pair(previous.size(), previous) < std::pair(cell.size(), cell);
    previous = cell;
  }
  if (profile.filled == 0) return {};
  const auto [kind, count] =
      *std::ranges::max_element(kinds, {}, [](const auto& entry) { return entry.second; });
  profile.kind = kind;
  if (kind == ValueKind::number && kinds.contains(ValueKind::phone))
    profile.kind = ValueKind::phone;
  if (kind == ValueKind::number && 3 * kinds[ValueKind::fraction] > count)
    profile.kind = ValueKind::fraction;
  if (kind == ValueKind::mark && (count < profile.filled || count < 2))
    profile.kind = ValueKind::text;
  profile.distinct = values.size();
  profile.is_epoch = holds_epochs(rows, column);
  const bool is_opaque = kind == ValueKind::code && profile.longest >= 12;
  profile.is_record_number = profile.filled >= 4 && profile.distinct == profile.filled &&
                             kind != ValueKind::text &&
                             (rises || is_opaque || plain_name(name).ends_with("id"));
  return profile;
}

bool are_alike(const ColumnProfile& a, const ColumnProfile& b) {
  const auto [low, high] = std::minmax(a.kind, b.kind);
  if (low == ValueKind::number && high == ValueKind::phone)
    return std::min(a.longest, b.longest) >= 7 && !a.is_epoch && !b.is_epoch;
  return low == high || (low == ValueKind::code && high == ValueKind::text);
}

/// Whether each value of the first column of a pair always stands beside one value of the second,
/// and the reverse, over all the pairs given.
bool match_one_to_one(SampleRows rows, std::initializer_list<EndColumns> pairs) {
  std::unordered_map<std::string_view, std::string_view> forward;
  std::unordered_map<std::string_view, std::string_view> backward;
  for (const SampleRow& row : rows) {
    for (const auto [first, second] : pairs) {
      const std::string_view a = row.cell(first);
      const std::string_view b = row.cell(second);
      if (forward.emplace(a, b).first->second != b || backward.emplace(b, a).first->second != a)
        return false;
    }
  }
  return true;
}

}  // namespace

ValueKind kind_of(std::string_view cell) {
  if (cell.starts_with('[')) cell.remove_prefix(1);  // [2024-01-31 09:15]
  if (cell.ends_with(']')) cell.remove_suffix(1);
  const CellType type = type_of(cell);
  if (type == CellType::missing) return ValueKind::empty;
  if (is_mark(cell)) return ValueKind::mark;
  const auto colons = std::ranges::count(cell, ':');
  if (is_ip_address(cell.substr(0, cell.find(':'))) ||
      ((colons > 2 || contains(cell, "::")) && is_made_of(cell, "0123456789abcdefABCDEF:")))
    return ValueKind::host;
  // Three bare numbers with dots could as well be a version or a section.
  if ((type == CellType::date && (cell.size() >= 8 || contains(cell, '/'))) ||
      (cell.size() > 3 && contains(cell.substr(1, 2), ':') && is_made_of(cell, "0123456789:.,")))
    return ValueKind::time;
  if (type == CellType::number) {
    if (whole_number(cell)) return ValueKind::number;
    if (!is_made_of(cell, "0123456789")) return ValueKind::fraction;
    return is_phone_number(cell) ? ValueKind::phone : ValueKind::number;
  }
  if (type == CellType::address) return ValueKind::mail;
  if (type == CellType::text) return ValueKind::text;
  return is_phone_number(cell) ? ValueKind::phone : ValueKind::code;
}

const ColumnProfile& ColumnProfiles::operator[](std::size_t column) const {
  const auto [entry, is_new] = profiles_.try_emplace(column);
  if (is_new)
    entry->second = profile_of(rows_, column, column < names_.size() ? names_[column] : "");
  return entry->second;
}

Likeness ColumnProfiles::likeness(EndColumns ends) const {
  const ColumnProfile& a = (*this)[ends.source];
  const ColumnProfile& b = (*this)[ends.target];
  Likeness pair{.ends = ends, .is_alike = are_alike(a, b)};
  const double equal = share_of(rows_, [&](const SampleRow& row) {
    return !row.cell(ends.source).empty() && row.cell(ends.source) == row.cell(ends.target);
  });
  pair.is_repeat = rows_.size() >= 3 &&
                   (equal > 0.9 || (!pair.is_alike && a.distinct >= 3 &&
                                    a.distinct + 1 < a.filled && match_one_to_one(rows_, {ends})));
  if (pair.is_repeat) return pair;

  const auto either = [&](const auto& holds) { return holds(a) || holds(b); };
  pair.are_twins = std::max(ends.source, ends.target) < names_.size() &&
                   are_twin_names(names_[ends.source], names_[ends.target]);
  const bool are_small = is_numeric(a.kind) && std::max(a.longest, b.longest) < 7;
  const bool are_codes = a.has_few_values() && b.has_few_values();
  pair.overlap = overlap(rows_, ends.source, ends.target);
  pair.are_contacts = pair.is_alike && either([](const auto& own) { return is_contact(own.kind); });
  pair.has_suspect = either([](const ColumnProfile& own) {
    return own.is_record_number || own.is_constant() || own.kind == ValueKind::fraction;
  });
  const bool is_void =
      pair.has_suspect || (a.is_flag && b.is_flag) || (pair.overlap > 0 && a.is_epoch);
  if (!pair.is_alike && pair.overlap == 0) return pair;
  const int sharing = pair.overlap == 0 ? 0 : are_small && pair.overlap < 0.15 ? 1 : 2;
  pair.strength = pair.are_contacts ? 3 + sharing - (is_void ? 1 : 0) : is_void ? 1 : 1 + sharing;
  pair.strength += pair.are_twins && a.kind != ValueKind::fraction && !a.is_flag ? 1 : 0;
  pair.is_telling = pair.are_contacts ||
                    (sharing > 0 && !is_void && (pair.are_twins || !(are_small || are_codes)));
  return pair;
}

bool ColumnProfiles::give_same_graph(EndColumns a, EndColumns b) const {
  return !a.has(b.source) && !a.has(b.target) &&
         match_one_to_one(rows_, {{a.source, b.source}, {a.target, b.target}});
}

}  // namespace umvc
