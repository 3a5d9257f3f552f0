// Each pair of columns gets points for its names, its position and its values. The points are rough
// log-odds that the pair is the ends, so they are added up. The best score, and its lead over the
// best pair that gives a different graph, decide whether the table is read, read with a warning, or
// refused.
#include "input/plan/ends.hpp"

#include <algorithm>
#include <cmath>

#include "base/text.hpp"
#include "input/plan/columns.hpp"
#include "input/plan/layouts.hpp"

namespace umvc {
namespace {

namespace points {
// Points for the names of the two columns.
constexpr double usual_names = 8;      // source and target, or from and to
constexpr double paired_names = 5;     // caller_id and callee_id
constexpr double twin_names = 3;       // a_no and b_no, or From and TxTo
constexpr double other_word = -0.75;   // each one more, as in ParentTxFrom
constexpr double unpaired_names = -4;  // beside two likely columns whose names do pair up
// Points for their position in the table.
constexpr double first_two = 3.5;
constexpr double first_two_contested = 1;  // if another pair holds identifiers
// Points for the values of the two columns together.
constexpr double same_kind = 2;
constexpr double like_kind = 0.5;
constexpr double other_kind = -1;
constexpr double one_party = -2;   // only one holds identifiers
constexpr double identifiers = 3;  // phones, accounts, hosts or addresses
constexpr double mail = 2.5;       // more, since hosts only carry it
constexpr double one_width = 1;
constexpr double one_long_width = 2;
constexpr double shared_values = 2.5;
constexpr double shared_by_chance = 0.5;
constexpr double shuns_self_loops = 2;
constexpr double self_loops = -4;   // as often as chance would have them
constexpr double one_to_one = -5;   // one column spells the other again
constexpr double both_follow = -4;  // as two banks from two accounts
constexpr double few_nodes = -1.5;  // in both columns together
constexpr double all_rows_empty = -4;
// Points for each column on its own.
constexpr double party_name = 1;
constexpr double place_name = -1.5;
constexpr double detail_name = -4;  // a measure, a count or a time
constexpr double index_name = -1.5;
constexpr double no_node = -7;  // times, amounts, flags or marks
constexpr double record_number = -4.5;
constexpr double never_repeats = -2;
constexpr double count = -2;         // small numbers, most of them the least
constexpr double wide_range = -1.5;  // as durations and sizes have
constexpr double epoch = -4;
// Thresholds on the best score, and on its lead.
constexpr double least_read = 2;
constexpr double least_doubted = 0.5;
constexpr double clear_lead = 2;
constexpr double least_lead = 0.5;
}  // namespace points

constexpr std::size_t most_candidates = 48;

struct ScoredPair {
  EndColumns ends;
  double by_header = 0;  // names and places
  double score = 0;
  double nodes = 0;
};

bool holds_identifiers(const ColumnProfile& column) { return column.kind >= CellKind::phone; }

/// Whether the numbers have 7 to 14 digits, as phone and account numbers without punctuation do.
bool holds_long_numbers(const ColumnProfile& column) {
  return column.kind == CellKind::number && column.median >= 1e6 && column.median < 1e14;
}

/// Whether the median of either column lies roughly within the range of the other.
bool have_one_range(const ColumnProfile& a, const ColumnProfile& b) {
  const auto could_hold = [](const ColumnProfile& own, double value) {
    return value >= own.least / 2 && value <= 2 * own.most;
  };
  return could_hold(a, b.median) || could_hold(b, a.median);
}

/// Whether all the values of both columns have the same length. Ids that a system hands out do, and
/// measurements do not. Years are excluded.
bool have_one_width(const ColumnProfile& a, const ColumnProfile& b) {
  const double least = std::min(a.least, b.least);
  const double most = std::max(a.most, b.most);
  if (a.kind == CellKind::code) return least == most && least >= 4;
  return least >= 1000 && std::min(a.most, b.most) > 2100 &&
         std::floor(std::log10(least)) == std::floor(std::log10(most)) &&
         !(a.is_epoch && a.is_unique());
}

/// The points for how alike the kinds of value in two columns are.
double kind_points(const ColumnProfile& a, const ColumnProfile& b) {
  const auto [low, high] = std::minmax(a.kind, b.kind);
  if (high == CellKind::phone &&
      (low == high ? a.shape != b.shape : holds_long_numbers(a) || holds_long_numbers(b)))
    return points::like_kind + points::identifiers / 2;
  if (low == CellKind::text && high == CellKind::code) return points::like_kind;
  if (low != high)
    return points::other_kind +
           (holds_identifiers(a) || holds_identifiers(b) ? points::one_party : 0);
  if (holds_identifiers(a))
    return points::same_kind + points::identifiers + (low == CellKind::mail ? points::mail : 0);
  if (low != CellKind::code && low != CellKind::number) return points::same_kind;
  const bool is_long = low == CellKind::code ? a.median >= 7 : holds_long_numbers(a);
  if (have_one_width(a, b) && (low == CellKind::code || have_one_range(a, b) || is_long))
    return points::same_kind + (is_long ? points::one_long_width : points::one_width);
  if (low == CellKind::code) return a.shape == b.shape ? points::same_kind : points::like_kind;
  if (have_one_range(a, b)) return points::same_kind;
  return holds_long_numbers(a) == holds_long_numbers(b) ? points::like_kind : points::other_kind;
}

double topic_points(Topic topic) {
  if (topic == Topic::party) return points::party_name;
  if (topic == Topic::place) return points::place_name;
  if (topic == Topic::index) return points::index_name;
  return topic == Topic::unknown ? 0 : points::detail_name;
}

class PairScorer {
 public:
  PairScorer(const Names& names, SampleRows rows, bool has_order)
      : names_(names),
        sample_(rows),
        rows_(static_cast<double>(rows.size())),
        has_order_(has_order),
        has_uniq_counts_(has_uniq_counts(rows) && parse_count(rows[0].cell(0))),
        columns_(profile_columns(rows, names.empty() ? usual_width(rows) : names.size())),
        named_(named_ends(names)) {
    for (std::size_t column = 0; column < columns_.size(); ++column) {
      is_source_.push_back(column < names.size() && names_a_source(names[column]));
      is_target_.push_back(column < names.size() && names_a_target(names[column]));
      const auto has_it = [&](EndColumns ends) { return ends.has(column); };
      if (std::ranges::any_of(named_, has_it) ||
          (candidates_.size() < most_candidates && (columns_[column].filled > 0 || rows.empty())))
        candidates_.push_back(column);
    }
    // An edge list may start with the rows' numbers or times.
    while (first_ + 2 < columns_.size() && precedes_ends(first_)) ++first_;
    causes_.resize(columns_.size());
    for (const std::size_t effect : candidates_) {
      for (const std::size_t cause : candidates_) {
        if (effect != cause && follows_from(columns_[effect], columns_[cause]))
          causes_[effect].push_back(cause);
      }
    }
    opens_with_record_id_ = opens_with_record_id();
  }

  /// All the pairs, by falling score. In a tie, the leftmost pair comes first.
  std::vector<ScoredPair> score_all() const {
    std::vector<ScoredPair> pairs;
    for (auto a = candidates_.begin(); a != candidates_.end(); ++a) {
      for (auto b = a + 1; b != candidates_.end(); ++b) {
        const auto by_names = [&](EndColumns ends) {
          return std::tuple(name_points(ends), is_source_[ends.source] || is_target_[ends.target]);
        };
        const bool is_turned = by_names({*b, *a}) > by_names({*a, *b});
        const EndColumns ends = is_turned ? EndColumns{*b, *a} : EndColumns{*a, *b};
        const double by_header = name_points(ends) + place_points({*a, *b});
        pairs.push_back({ends, by_header, by_header + value_points(*a, *b),
                         columns_[*a].distinct() + columns_[*b].distinct()});
      }
    }
    std::ranges::stable_sort(pairs, std::greater(), &ScoredPair::score);
    favour_paired_names(pairs);
    std::ranges::stable_sort(pairs, std::greater(), &ScoredPair::score);
    return pairs;
  }

  /// Whether the two pairs give the same graph, for example once by ids and once by names.
  bool are_equivalent(EndColumns a, EndColumns b) const {
    if (name(b.source).starts_with(std::string(name(a.source)) + '.') ||
        name(b.target).starts_with(std::string(name(a.target)) + '.'))
      return true;
    const auto& [source, target] = std::tie(columns_[a.source], columns_[a.target]);
    // If no label repeats, any two pairs match by some renaming, so a match would prove nothing.
    const bool has_repeats =
        source.distinct() + target.distinct() - shared_count(source, target) < 2 * rows_;
    const bool is_copy = std::minmax(source.values, target.values) ==
                         std::minmax(columns_[b.source].values, columns_[b.target].values);
    return is_copy || (has_repeats && !a.has(b.source) && !a.has(b.target) &&
                       give_same_graph(source, target, columns_[b.source], columns_[b.target]));
  }

 private:
  std::string_view name(std::size_t column) const {
    return column < names_.size() ? std::string_view(names_[column]) : "?";
  }

  /// Beside likely columns whose names pair up, others do not win by their overlap. They still can
  /// by another kind of identifier, or by names for parties, as accounts do beside two banks.
  void favour_paired_names(std::vector<ScoredPair>& pairs) const {
    const auto paired = std::ranges::find_if(pairs, [&](const ScoredPair& pair) {
      const auto [source, target] = pair.ends;
      return name_points(pair.ends) >= points::twin_names &&
             words_beside_opposites(name(source), name(target)) &&
             topic_of(name(source)) <= Topic::party &&
             pair.score - pair.by_header >= points::least_read;
    });
    if (paired == pairs.end()) return;
    const EndColumns named = paired->ends;
    const auto may_be_better = [&](std::size_t column) {
      const ColumnProfile& own = columns_[column];
      return own.kind != columns_[named.source].kind &&
             (holds_identifiers(own) || holds_long_numbers(own) || own.kind == CellKind::code ||
              topic_of(name(column)) == Topic::party);
    };
    for (ScoredPair& pair : pairs) {
      if (name_points(pair.ends) == 0 &&
          !(may_be_better(pair.ends.source) && may_be_better(pair.ends.target)))
        pair.score += points::unpaired_names;
    }
  }

  bool is_named_pair(std::size_t a, std::size_t b) const {
    return std::ranges::any_of(named_, [&](EndColumns ends) { return ends.has(a) && ends.has(b); });
  }

  /// Whether the column is of a kind that may stand before the ends of an edge list: a time, a row
  /// number, a count from `uniq -c`, or a mark such as `sms`.
  bool precedes_ends(std::size_t column) const {
    const ColumnProfile& own = columns_[column];
    const Topic topic = topic_of(name(column));
    const ColumnProfile& next = columns_[column + 1];
    const bool is_distinct = own.distinct() == rows_;
    if (own.kind == CellKind::time || topic == Topic::time) return true;
    if (column == 0 && has_uniq_counts_) return true;
    if (topic == Topic::index && own.never_falls && is_distinct) return true;
    if (own.kind == CellKind::mark) return shared_count(own, next) == 0;
    // Rising numbers are times or row numbers, if two columns of another sort follow.
    const bool rises = own.kind == CellKind::number && own.never_falls && own.distinct() > 1;
    if (!rises || next.kind != columns_[column + 2].kind) return false;
    return own.is_epoch ? !next.is_epoch : next.kind != CellKind::number && is_distinct;
  }

  static double shared_count(const ColumnProfile& a, const ColumnProfile& b) {
    return static_cast<double>(std::ranges::count_if(
        a.counts, [&](const auto& entry) { return b.counts.contains(entry.first); }));
  }

  double name_points(EndColumns ends) const {
    const std::string_view source = name(ends.source);
    const std::string_view target = name(ends.target);
    if (std::ranges::count(named_, ends) > 0) {
      // Of `source` and `Source`, the first is a format's own key and the second an attribute.
      const auto is_outranked = [&](std::string_view own) {
        return ascii_lower(own) != own && std::ranges::count(names_, ascii_lower(own)) > 0;
      };
      const bool is_usual =
          is_one_of(plain_name(source) + plain_name(target), {"sourcetarget", "fromto"}) &&
          !is_outranked(source) && !is_outranked(target);
      return is_usual ? points::usual_names : points::paired_names;
    }
    if (const auto others = words_beside_opposites(source, target))
      return std::max(1.0,
                      points::twin_names + points::other_word * (static_cast<double>(*others) - 1));
    return are_twin_names(source, target) ? points::twin_names : 0;
  }

  /// Whether the table starts with a record's id and the party that it belongs to, as in
  /// `trip_id,user_id`. Those two are then not the ends. The id must determine the party and be no
  /// node itself, and some pair of later columns must look like ends.
  bool opens_with_record_id() const {
    if (!has_order_ || first_ + 2 >= columns_.size()) return false;
    const ColumnProfile& id = columns_[first_];
    const ColumnProfile& party = columns_[first_ + 1];
    if (id.filled < 8 || party.distinct() >= id.distinct() || holds_identifiers(id) ||
        !(id.is_unique() || follows_from(party, id)) || shared_count(id, party) > 0 ||
        name_points({first_, first_ + 1}) > 0)
      return false;
    const auto may_be_end = [&](std::size_t column) {
      const CellKind kind = columns_[column].kind;
      return column > first_ && topic_of(name(column)) <= Topic::place && kind != CellKind::mark &&
             kind != CellKind::time && kind != CellKind::amount &&
             (columns_[column].distinct() > 3 || column == first_ + 1);
    };
    const auto are_alike = [&](const ColumnProfile& a, const ColumnProfile& b) {
      return !are_small(a, b) &&
             (shared_count(a, b) > 1 ||
              (a.kind != CellKind::text &&
               kind_points(a, b) > std::max(points::like_kind, kind_points(id, party))));
    };
    for (const std::size_t a : candidates_) {
      for (const std::size_t b : candidates_) {
        if (a < b && may_be_end(a) && may_be_end(b) &&
            (name_points({a, b}) > 0 || are_alike(columns_[a], columns_[b])))
          return true;
      }
    }
    return false;
  }

  /// Whether the values are small numbers or short codes, which two columns can share by chance.
  static bool are_small(const ColumnProfile& a, const ColumnProfile& b) {
    return a.kind == b.kind &&
           (a.kind == CellKind::number
                ? std::min(a.median, b.median) < 100 * a.distinct() * b.distinct()
                : a.kind == CellKind::code && a.most <= 3);
  }

  double place_points(EndColumns ends) const {
    if (!has_order_ || opens_with_record_id_ || ends != EndColumns{first_, first_ + 1}) return 0;
    for (const std::size_t a : candidates_) {
      for (const std::size_t b : candidates_) {
        if (a < b && !ends.has(b) &&
            kind_points(columns_[a], columns_[b]) >
                std::max(points::same_kind, kind_points(columns_[first_], columns_[first_ + 1])))
          return points::first_two_contested;
      }
    }
    return points::first_two;
  }

  /// The points for one column of a pair. `has_roles` says that the pair already looks like sources
  /// and targets. Small or rising numbers are then taken for node ids, and cost no points.
  double column_points(std::size_t column, std::size_t partner, bool has_roles) const {
    const ColumnProfile& own = columns_[column];
    double sum = topic_points(topic_of(name(column)));
    if (column == 0 && has_uniq_counts_) return sum + points::no_node;
    if (column == first_ && opens_with_record_id_) return sum + points::record_number;
    const bool is_number = own.kind == CellKind::number;
    const bool is_ordered = own.never_falls || own.never_rises;
    const bool is_flag = is_number && own.least >= -1 && own.most <= 1 && own.filled >= 3 &&
                         !(column == first_ && has_roles) &&
                         !(own.is_constant() && is_named_pair(column, partner));
    if (own.kind == CellKind::time || own.kind == CellKind::amount || is_flag ||
        (own.kind == CellKind::mark && shared_count(own, columns_[partner]) == 0))
      return sum + points::no_node;
    if (own.is_epoch && own.distinct() > 1 &&
        (is_ordered || !(has_roles || columns_[partner].is_epoch)))
      sum += points::epoch;
    // Long numbers that never repeat may be reference numbers, even in such a pair.
    const bool never_repeats = own.is_unique() && own.filled >= 12;
    if (has_roles)
      return never_repeats && holds_long_numbers(own) ? sum + points::never_repeats : sum;
    const bool is_opaque =
        (own.kind == CellKind::code && own.median >= 16) || own.shape.starts_with('<');
    // The parties that deal with one wallet or phone need not come again.
    const bool may_be_star = holds_identifiers(own) && columns_[partner].is_constant();
    if (own.is_unique() && own.kind != CellKind::text && (is_ordered || is_opaque)) {
      sum += points::record_number;
    } else if (never_repeats && !may_be_star) {
      sum += points::never_repeats;
    }
    if (!is_number || own.filled < 8) return sum;
    if (own.least <= 1 && (own.median <= 3 || own.never_rises)) return sum + points::count;
    return own.most > 6 * own.median ? sum + points::wide_range : sum;
  }

  /// Whether the pair is the first two columns of a plain edge list. In such a list, numbers are
  /// node ids even if they are small, rising or of different sizes. The first column must not look
  /// like a row number or a count of contacts.
  bool opens_edge_list(std::size_t first, std::size_t second) const {
    const ColumnProfile& a = columns_[first];
    const ColumnProfile& b = columns_[second];
    if (place_points({first, second}) != points::first_two || a.kind != b.kind ||
        holds_identifiers(a))
      return false;
    if (std::min(a.least, b.least) < -1 || (a.never_rises && a.distinct() > 1 && a.filled >= 8))
      return false;
    // The first column may be the seconds since a study began, followed by two columns of similar
    // ids.
    if (second + 1 < columns_.size() && a.never_falls && a.distinct() >= 12 &&
        a.median > 2 * b.most) {
      const ColumnProfile& c = columns_[second + 1];
      if (shared_count(b, c) > 0 &&
          std::max(b.median, c.median) <= 2 * std::min(b.median, c.median))
        return false;
    }
    const bool counts_rows =
        a.is_unique() && a.never_falls && !b.is_unique() && second + 1 < columns_.size();
    return !counts_rows || shared_count(b, columns_[second + 1]) == 0 ||
           columns_[second + 1].most <= b.most / 3;
  }

  double value_points(std::size_t first, std::size_t second) const {
    const ColumnProfile& a = columns_[first];
    const ColumnProfile& b = columns_[second];
    double full_rows = 0;
    double loops = 0;
    double loops_by_chance = 0;
    // Extensions beside whole phone numbers look like small counts, but those would not be shared.
    bool shares_long_number = false;
    for (std::size_t row = 0; row < a.values.size(); ++row) {
      if (a.values[row] < 0 || b.values[row] < 0) continue;
      ++full_rows;
      loops += a.values[row] == b.values[row] ? 1 : 0;
      const auto other = b.counts.find(a.values[row]);
      if (other == b.counts.end()) continue;
      loops_by_chance += other->second / b.filled;
      shares_long_number |= a.kind == CellKind::number && !a.is_epoch &&
                            a.values[row] != b.values[row] && sample_[row].cell(first).size() >= 7;
    }
    const bool shuns_loops = loops_by_chance >= 2.5 && 5 * loops <= loops_by_chance;
    const bool is_plain = opens_edge_list(first, second);
    const bool has_roles = shuns_loops || is_plain || (shares_long_number && loops == 0);
    double sum = column_points(first, second, has_roles) + column_points(second, first, has_roles);
    if (rows_ == 0) return sum;
    sum += points::all_rows_empty * (1 - full_rows / rows_) +
           (shuns_loops ? points::shuns_self_loops : 0);
    if (loops >= 2 && 2 * loops >= loops_by_chance && 20 * loops >= full_rows)
      sum += points::self_loops * (2 * loops > full_rows ? 2 : 1);

    // Columns of different kinds can still be the ends, if some labels occur in both.
    const double shared = shared_count(a, b);
    double by_kind = kind_points(a, b);
    if (shared > 0) by_kind = std::max(by_kind, points::like_kind);
    if (is_plain) by_kind = std::max(by_kind, points::same_kind);
    sum += by_kind;
    if (shared > 0)
      sum +=
          are_small(a, b) && !shares_long_number ? points::shared_by_chance : points::shared_values;

    if ((a.is_constant() && b.is_constant()) ||
        (!is_plain && !shuns_loops && follows_from(a, b, 0.2) && follows_from(b, a, 0.2)))
      sum += points::one_to_one;
    // A pair loses points if other columns determine both of its own, as accounts determine banks.
    // One such column is not enough: each watched phone may match one town, but nothing more
    // detailed determines a true contact.
    const auto follows = [&](std::size_t column, std::size_t partner) {
      const ColumnProfile& own = columns_[column];
      return own.is_constant() || std::ranges::any_of(causes_[column], [&](std::size_t cause) {
               return cause != partner && (own.distinct() < columns_[cause].distinct() ||
                                           own.distinct() < columns_[partner].distinct());
             });
    };
    if (follows(first, second) && follows(second, first)) sum += points::both_follow;
    const double nodes = a.distinct() + b.distinct() - shared;
    return rows_ >= 12 && nodes <= 4 + std::sqrt(rows_) ? sum + points::few_nodes : sum;
  }

  const Names& names_;
  SampleRows sample_;
  double rows_;
  bool has_order_;
  bool has_uniq_counts_;
  bool opens_with_record_id_ = false;
  std::vector<ColumnProfile> columns_;
  std::vector<EndColumns> named_;
  std::vector<bool> is_source_;  // by its name alone
  std::vector<bool> is_target_;
  std::vector<std::size_t> candidates_;
  std::vector<std::vector<std::size_t>> causes_;  // the columns that each follows from
  std::size_t first_ = 0;                         // after the rows' numbers and times
};

}  // namespace

EndChoice choose_ends(const Names& names, SampleRows rows, bool has_order) {
  using Status = EndChoice::Status;
  const PairScorer scorer(names, rows, has_order);
  const std::vector<ScoredPair> pairs = scorer.score_all();
  const std::size_t width = names.empty() ? usual_width(rows) : names.size();
  if (width <= 2) return {Status::read, pairs.empty() ? EndColumns{0, 1} : pairs[0].ends};
  if (pairs.empty()) return {};

  ScoredPair best = pairs[0];
  const ScoredPair* rival = nullptr;
  for (const ScoredPair& pair : std::span(pairs).subspan(1)) {
    if (scorer.are_equivalent(best.ends, pair.ends) ||
        scorer.are_equivalent(pair.ends, best.ends)) {
      if (pair.by_header > best.by_header)
        best = {pair.ends, pair.by_header, best.score, best.nodes};
    } else if (rival == nullptr) {
      rival = &pair;
    }
  }
  const double lead = best.score - (rival == nullptr ? -HUGE_VAL : rival->score);
  // A pair that the header clearly names as the ends is read whatever its values, if need be with a
  // warning.
  const bool is_named = best.by_header >= points::paired_names;
  if (best.score < points::least_doubted && !is_named) return {};
  EndChoice choice{Status::read, best.ends};
  if (rival != nullptr) {
    // If the header and the values favour different pairs, the user gets a warning.
    const bool has_better_values =
        !is_named && rival->score - rival->by_header >=
                         std::max(best.score - best.by_header + 1, points::least_read);
    const bool has_better_names = rival->by_header >= points::paired_names &&
                                  rival->by_header > best.by_header &&
                                  rival->score >= points::least_read;
    // A rival with more nodes and long ids may be the accounts, where the best pair is their banks.
    // A short sample cannot show that the one determines the other.
    const bool is_finer =
        !is_named && rival->nodes > best.nodes &&
        rival->score - rival->by_header >= points::same_kind + points::one_long_width;
    if (lead < points::clear_lead || is_finer || has_better_values || has_better_names)
      choice.rival = rival->ends;
  }
  if (choice.rival || best.score < (is_named ? points::least_doubted : points::least_read))
    choice.status = Status::doubt;
  if (lead < points::least_lead && best.by_header <= points::first_two_contested)
    choice.status = Status::refused;
  return choice;
}

}  // namespace umvc
