// Columns that hold no nodes are set aside. The first two of the rest are the ends, unless their
// values speak against them; then another pair must be clearly the best.
#include "read/roles/unnamed_ends.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "base/text.hpp"

namespace umvc {
namespace {

constexpr std::size_t most_candidates = 48;
constexpr std::size_t wide_table = 6;

/// Whether a table with no header starts with a row number or a time, as in `t i j`.
bool starts_with_index(SampleRows rows, const ColumnProfiles& columns) {
  if (!is_numeric(columns[0].kind) || columns[2].kind <= ValueKind::time) return false;
  const double first = overlap(rows, 0, 1);
  const double later = overlap(rows, 1, 2);
  const auto number = [](const SampleRow& row, std::size_t column) {
    return parse_number(row.cell(column)).value_or(0);
  };
  if (first == 0) {
    const bool has_epoch_alone =
        holds_epochs(rows, 0) && !holds_epochs(rows, 2) &&
        share_of(rows, [&](const SampleRow& row) {
          return std::abs(std::log2(number(row, 1) / number(rows[0], 0))) < 1;
        }) == 0;
    const bool are_texts =
        column_type(rows, 1) != CellType::number && column_type(rows, 2) != CellType::number;
    if (has_epoch_alone && (later > 0 || is_rising(rows, 0, false))) return true;
    if (are_texts && (later > 0 || is_rising(rows, 0, true))) return true;
  }
  if (rows.size() < 8 || later < 0.15 || !is_rising(rows, 0, false)) return false;
  // A path or a tree also numbers its rows, and then nearly all its nodes are in both columns.
  const bool counts_rows = is_rising(rows, 0, true) && (first < 0.7 || later > first) &&
                           number(rows.back(), 0) <= static_cast<double>(rows.size());
  return counts_rows || later > 4 * first;
}

std::vector<std::size_t> find_candidates(const Names& names, SampleRows rows,
                                         const ColumnProfiles& columns, std::size_t width) {
  std::vector<std::size_t> candidates;
  for (std::size_t column = 0; column < width && candidates.size() < most_candidates; ++column) {
    const ColumnProfile& own = columns[column];
    bool is_out = !rows.empty() && own.kind <= ValueKind::mark;
    if (own.kind == ValueKind::mark && column < 2 && overlap(rows, 0, 1) > 0) is_out = false;
    if (names.empty()) {
      is_out = is_out || (column == 0 && starts_with_index(rows, columns));
    } else if (column < names.size()) {
      const std::string& name = names[column];
      is_out = is_out || is_time_name(name) || is_attribute_name(name) ||
               (ends_like_attribute(name) && (is_numeric(own.kind) || own.has_few_values())) ||
               (column == 0 && is_index_name(name) && (name.empty() || is_rising(rows, 0, true)));
    }
    if (!is_out) candidates.push_back(column);
  }
  return candidates;
}

class EndChooser {
 public:
  EndChooser(const Names& names, SampleRows rows, std::size_t width)
      : names_(names),
        rows_(rows),
        columns_(names, rows),
        is_wide_(width >= wide_table),
        candidates_(find_candidates(names, rows, columns_, width)) {}

  EndChoice choose() const {
    if (candidates_.size() < 2) return {};
    const Likeness lead = columns_.likeness({candidates_[0], candidates_[1]});
    if (candidates_.size() == 2) return is_void(lead) ? EndChoice() : EndChoice{lead.ends};
    const Likeness best = best_beside(lead);
    const bool is_better = best.strength > lead.strength;
    if (is_default(lead.ends) && !speaks_against(lead, best)) {
      const bool is_doubted =
          best.strength > 0 && best.overlap > 4 * lead.overlap && !lead.are_contacts &&
          (lead.is_alike
               ? best.overlap >= 0.15 && best.ends == EndColumns{1, 2} && rows_.size() >= 8
               : is_better && best.overlap > 0.02);
      return {lead.ends, is_doubted ? std::optional(best.ends) : std::nullopt};
    }
    const Likeness& first = is_better ? best : lead;
    const Likeness second = best_beside(first);
    const bool is_clear = first.strength > second.strength ||
                          (first.strength == second.strength && first.overlap > 3 * second.overlap);
    const bool has_evidence = (names_.empty() || rows_.size() >= 4 || first.are_contacts) &&
                              (first.overlap > 0 || first.is_telling || first.are_twins ||
                               (!is_default(lead.ends) && second.strength == 0));
    const bool passes = first.strength > 0 && !is_void(first) &&
                        (!first.has_suspect || first.are_contacts || first.are_twins);
    if (passes && is_clear && has_evidence && (!is_better || gives_way(lead, best)))
      return {first.ends};
    return {std::nullopt, passes ? std::optional(first.ends) : std::nullopt};
  }

 private:
  /// The first two columns, or those after a time or an index where no header could name others.
  bool is_default(EndColumns ends) const {
    return ends.target == ends.source + 1 &&
           (names_.empty() || ends.source == 0 || (ends.source == 1 && names_[0].empty()));
  }

  /// Whether the pair is no graph even where it has no rival.
  bool is_void(const Likeness& pair) const {
    const ColumnProfile& source = columns_[pair.ends.source];
    const ColumnProfile& target = columns_[pair.ends.target];
    if (pair.is_repeat) return !pair.is_alike;
    if (pair.is_alike || pair.overlap > 0) return false;
    // Such as the numbers and the durations in the log of one phone.
    return (target.is_flag && target.filled >= 3) ||
           (pair.ends.target > pair.ends.source + 1 &&
            (pair.has_suspect || is_contact(source.kind) || is_contact(target.kind)));
  }

  /// The strongest other pair that gives another graph.
  Likeness best_beside(const Likeness& other) const {
    Likeness best{other.ends};
    for (auto a = candidates_.begin(); a != candidates_.end(); ++a) {
      for (auto b = a + 1; b != candidates_.end(); ++b) {
        const Likeness pair = columns_.likeness({*a, *b});
        if (std::tie(pair.strength, pair.overlap) > std::tie(best.strength, best.overlap) &&
            pair.ends != other.ends &&
            !(other.overlap > 0 && columns_.give_same_graph(other.ends, pair.ends))) {
          best = pair;
        }
      }
    }
    return best;
  }

  bool speaks_against(const Likeness& lead, const Likeness& best) const {
    const ColumnProfile& source = columns_[lead.ends.source];
    const ColumnProfile& target = columns_[lead.ends.target];
    if (is_void(lead) || (source.is_flag && target.is_flag && rows_.size() >= 4)) return true;
    if (lead.are_contacts && !best.are_contacts) return false;
    if (best.strength <= lead.strength) {
      const auto is_no_node = [](const ColumnProfile& own) {
        return own.is_constant() || own.is_record_number;
      };
      return is_wide_ && lead.overlap == 0 && !lead.are_contacts && is_no_node(source) &&
             (target.is_constant() || !lead.is_alike);
    }
    if (lead.overlap > 0) {
      if (best.are_contacts && best.overlap > 0 && is_numeric(source.kind) && source.longest < 7)
        return true;
      // Record numbers meet small ids by chance. In a tree they are nodes, and hold every parent.
      const double shared = lead.overlap * static_cast<double>(source.distinct + target.distinct) /
                            (1 + lead.overlap);
      const bool holds_all = shared >= 0.9 * static_cast<double>(target.distinct);
      return source.is_record_number && best.overlap > 0 &&
             (rows_.size() >= 8 || !names_.empty()) &&
             (best.is_telling || (best.overlap >= 0.15 && best.overlap > lead.overlap) ||
              (!names_.empty() && !holds_all));
    }
    if (best.is_telling || lead.is_repeat || (best.overlap > 0 && !names_.empty())) return true;
    const bool has_code = lead.has_suspect || source.has_few_values();
    if (best.overlap >= 0.15)
      return (lead.is_alike ? 0 : 1) + (has_code ? 1 : 0) + (is_wide_ ? 1 : 0) >= 2;
    // With no shared value, only names or the kind of the values can tell.
    const bool are_counts =
        is_numeric(columns_[best.ends.source].kind) && columns_[best.ends.source].longest < 7;
    return best.are_twins ? has_code || !lead.is_alike
                          : !lead.is_alike && !best.has_suspect && has_code &&
                                (!are_counts || source.is_record_number);
  }

  /// Whether the leading pair is so faulty that a better one replaces it, and is no mere rival.
  bool gives_way(const Likeness& lead, const Likeness& best) const {
    if (lead.overlap > 0 || lead.are_contacts)
      return lead.has_suspect && best.is_telling && best.overlap > 0;
    if (!best.is_telling && !best.are_twins && best.overlap < 0.15) return false;
    const bool skips_code =
        best.ends.source == lead.ends.source && columns_[lead.ends.target].has_few_values();
    return lead.has_suspect || lead.is_repeat || skips_code || !is_default(lead.ends) ||
           ((best.is_telling || best.are_twins) && (!lead.is_alike || best.strength > 3));
  }

  const Names& names_;
  SampleRows rows_;
  ColumnProfiles columns_;
  bool is_wide_;
  std::vector<std::size_t> candidates_;
};

}  // namespace

EndChoice choose_unnamed_ends(const Names& names, SampleRows rows) {
  const std::size_t width = names.empty() ? usual_width(rows) : names.size();
  return width <= 2 ? EndChoice{EndColumns{0, 1}} : EndChooser(names, rows, width).choose();
}

}  // namespace umvc
