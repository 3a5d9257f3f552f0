// A rule shows only that the core lies within a group. The whole group may have been watched, as
// with one country's airports, or a small part, as with some mailboxes of one firm.
#include "rank/rule/effect.hpp"

#include <fmt/format.h>

#include <cmath>

#include "base/text.hpp"

namespace umvc {
namespace {

/// Counts of the records that the group touches, and of those that it misses.
struct Coverage {
  Coverage(const Records& records, std::span<const std::uint8_t> holds, const Tuning& tuning)
      : has_untouched(holds.size()), sole_records(holds.size()) {
    records.for_each([&](std::span<const NodeId> nodes) {
      std::size_t inside = 0;
      for (const NodeId node : nodes) inside += holds[node];
      if (inside >= by_inside.size()) by_inside.resize(inside + 1);
      ++by_inside[inside];
      const auto is_leaf = [&](NodeId node) { return records.degree(node) == 1; };
      if (inside > 0 && std::ranges::all_of(nodes, is_leaf)) ++isolated;
      for (const NodeId node : inside < 2 ? nodes : std::span<const NodeId>()) {
        if (inside == 0) has_untouched[node] = true;
        if (holds[node] != 0 && sole_records[node] < tuning.telling_few) ++sole_records[node];
      }
    });
  }

  /// The records, by how many nodes of the group take part.
  std::vector<double> by_inside = std::vector<double>(2);
  std::size_t isolated = 0;  ///< The records that the group touches, and that touch no other.
  std::vector<bool> has_untouched;  ///< The node has a record that the group does not touch.
  /// For each node of the group, the number of records in which it is the group's only node, capped
  /// at `telling_few`.
  std::vector<std::uint8_t> sole_records;
};

/// Each node's `Fate`. A member outside the group stays one if it has a record that the group
/// does not touch. Otherwise it is removed, and a node that is left as the only explanation of one
/// of its records becomes `needed`.
std::vector<Fate> decide_fates(const Records& records, std::span<const std::uint8_t> holds,
                               const Coverage& coverage, std::span<const Belief> beliefs,
                               std::span<const Known> known, bool trusts_sure_members) {
  std::vector<Fate> fates(holds.size());
  bool has_losers = false;
  for (NodeId node = 0; node < holds.size(); ++node) {
    const bool is_inside = holds[node] != 0 && known[node] != Known::fringe;
    const bool is_strong = coverage.has_untouched[node] || known[node] == Known::core ||
                           (trusts_sure_members && beliefs[node] == Belief::sure);
    const bool is_member = beliefs[node] != Belief::outsider;
    fates[node] = is_inside ? Fate::rest : Fate::outside;
    if (is_member && (is_inside || is_strong)) fates[node] = Fate::kept;
    has_losers = has_losers || (is_member && fates[node] == Fate::outside);
  }
  if (!has_losers) return fates;
  records.for_each([&](std::span<const NodeId> nodes) {
    const auto is_believed = [&](NodeId node) { return beliefs[node] != Belief::outsider; };
    const auto is_candidate = [&](NodeId node) { return fates[node] != Fate::outside; };
    if (std::ranges::count_if(nodes, is_candidate) != 1 || std::ranges::none_of(nodes, is_believed))
      return;
    Fate& heir = fates[*std::ranges::find_if(nodes, is_candidate)];
    heir = std::max(heir, Fate::needed);
  });
  return fates;
}

// Decides whether the whole group was watched, or only part. The *rest* is those of its nodes that
// the records do not show to be members.
//
// Had the rest been watched, records among them would be in the data. Their expected number follows
// from the rest's share of the group's record ends. If it is large, only part was watched.
//
// For the whole group to count as watched, the rest must be members who deal only with members.
// Those are common only where many other members have just one or two outside contacts, as unseen
// species are common where many were seen only once (Good, 1953). And a group that leaves out
// many members is not what chose them, so it says nothing of its rest.
RuleExtent judge_extent(const Records& records, std::span<const std::uint8_t> holds,
                        const Coverage& coverage, std::span<const Fate> fates,
                        const Tuning& tuning) {
  double shown = 0;
  double barely_shown = 0;
  double exceptions = 0;
  double rest = 0;
  double rest_ends = 0;
  double ends = 0;
  for (NodeId node = 0; node < holds.size(); ++node) {
    exceptions += holds[node] == 0 && fates[node] == Fate::kept ? 1 : 0;
    if (holds[node] == 0 || records.degree(node) == 0) continue;
    const bool is_rest = fates[node] < Fate::needed;
    ++(is_rest ? rest : shown);
    barely_shown += !is_rest && coverage.sole_records[node] < tuning.telling_few ? 1 : 0;
    rest_ends += is_rest ? static_cast<double>(records.degree(node)) : 0;
    ends += static_cast<double>(records.degree(node));
  }
  double missing = 0;
  for (std::size_t inside = 2; inside < coverage.by_inside.size(); ++inside)
    missing += coverage.by_inside[inside] * std::pow(rest_ends / ends, static_cast<double>(inside));
  if (missing > tuning.telling_missing_records * shown) return RuleExtent::part;
  return shown >= tuning.least_shown_share * (shown + rest) && rest <= barely_shown &&
                 exceptions <= tuning.minor_share * shown
             ? RuleExtent::whole
             : RuleExtent::unknown;
}

std::string explain_extent(const RuleEffect& effect) {
  const std::string group = counted(effect.size, "such node");
  if (effect.is_given_whole) return "all " + group + " count as members, as asked";
  if (effect.is_answered)
    return (effect.extent == RuleExtent::whole
                ? "by the answers, all " + group + " count as members"
                : "by the answers, only a part of the " + group + " was watched");
  if (effect.extent == RuleExtent::whole) return "all " + group + " seem to have been watched";
  if (effect.extent == RuleExtent::part)
    return "only a part of the " + group +
           " seems to have been watched, since the rest have too few records among themselves";
  return "the data cannot tell whether all " + group +
         " were watched, or only some\nif you know that all were, give `rule=whole`";
}

}  // namespace

std::optional<RuleEffect> weigh_rule(const Records& records, const RuleGroup& group,
                                     std::span<const Belief> beliefs, std::span<const Known> known,
                                     UseRule use, const std::optional<PoolShare>& answers,
                                     const Tuning& tuning) {
  const Coverage coverage(records, group.holds, tuning);
  const auto count = static_cast<double>(records.count());
  RuleEffect effect;
  effect.pattern = group.pattern;
  effect.phrase = group.phrase;
  effect.is_weak = group.is_weak;
  effect.coverage = 1 - coverage.by_inside[0] / count;
  effect.fates = decide_fates(records, group.holds, coverage, beliefs, known, false);
  effect.is_given_whole = use == UseRule::whole;
  effect.has_inner_records = coverage.by_inside.size() > 2;
  effect.isolated = coverage.isolated;
  std::int64_t members_inside = 0;  // less those outside
  for (NodeId node = 0; node < beliefs.size(); ++node) {
    if (beliefs[node] != Belief::outsider) members_inside += group.holds[node] != 0 ? 1 : -1;
  }
  effect.is_answered = answers.has_value();
  if (members_inside < 0 && !effect.is_given_whole && !answers) return std::nullopt;

  if (effect.is_given_whole) {
    effect.extent = RuleExtent::whole;
    effect.chance = 1 - 1e-6;
  } else if (answers) {
    effect.extent = answers->is_taken ? RuleExtent::whole : RuleExtent::part;
    effect.chance = std::min(answers->median, tuning.nearly_all);
  } else {
    effect.extent = judge_extent(records, group.holds, coverage, effect.fates, tuning);
    if (effect.extent == RuleExtent::whole) effect.chance = tuning.whole_group_chance;
    if (effect.extent == RuleExtent::unknown) effect.chance = tuning.unknown_group_chance;
  }
  // Where the group is far larger than the core, the records say more than the labels do.
  if (effect.extent == RuleExtent::part)
    effect.fates = decide_fates(records, group.holds, coverage, beliefs, known, true);
  for (NodeId node = 0; node < beliefs.size(); ++node) {
    Fate& fate = effect.fates[node];
    if (records.degree(node) == 0 && fate == Fate::rest) fate = Fate::outside;
    effect.shown += fate >= Fate::needed ? 1 : 0;
    if (fate != Fate::outside) ++(group.holds[node] != 0 ? effect.size : effect.exceptions);
    if (fate != Fate::outside && group.holds[node] != 0) effect.nodes.push_back(node);
  }
  return effect;
}

std::optional<RivalEvidence> weigh_rival(const RuleGroup& group, bool has_member_group,
                                         std::span<const Known> known) {
  RivalEvidence rival{.is_only_group = !has_member_group};
  bool holds_member = false;
  bool lacks_member = false;
  for (NodeId node = 0; node < known.size(); ++node) {
    const bool is_inside = group.holds[node] != 0;
    if (is_inside && known[node] == Known::fringe) return std::nullopt;
    if (known[node] == Known::core) (is_inside ? holds_member : lacks_member) = true;
    rival.size += is_inside ? 1 : 0;
  }
  return lacks_member && !holds_member ? std::nullopt : std::optional(rival);
}

std::string state_rule(const Rule& rule, std::string_view record) {
  // Rounding must not turn nearly all into all.
  const double percent = std::floor(1000 * rule.coverage) / 10;
  return fmt::format("{} of the {}s involve {}",
                     rule.coverage == 1 ? "all" : fmt::format("{:.1f}%", percent), record,
                     rule.phrase);
}

void report_rule(Ranking& ranking, const std::optional<RuleEffect>& effect,
                 std::span<const Belief> beliefs, const RankOptions& options) {
  if (!effect) {
    if (options.rule == UseRule::whole)
      ranking.warnings.emplace_back(
          "`rule=whole` was not used, since no group of labels touches nearly every record\n"
          "if you know the group, list it with `known_core`, or describe it with `node_table`");
    return;
  }
  if (effect->pattern.empty()) return;
  ranking.rule = {effect->pattern, effect->phrase, effect->size, effect->coverage, effect->extent};
  ranking.nodes_of_rule = effect->nodes;
  if (effect->is_weak) {
    ranking.warnings.push_back(fmt::format(
        "`rule=whole` made members of all {} that fit {}, a rule that the records alone do not "
        "show\nif you meant another group, list it with `known_core`",
        counted(effect->size, "node"), printable_name(effect->pattern)));
  }
  for (NodeId node = 0; node < beliefs.size(); ++node) {
    if (effect->is_member(node) && beliefs[node] == Belief::outsider)
      ranking.members_by_rule.push_back(node);
  }
  ranking.notes.push_back(state_rule(*ranking.rule, "record") + "; " + explain_extent(*effect));
}

}  // namespace umvc
