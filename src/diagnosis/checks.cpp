// The only code that decides a verdict. docs/diagnose.md explains each check.
#include "diagnosis/checks.hpp"

#include <algorithm>
#include <array>

#include "diagnosis/share.hpp"

namespace umvc {
namespace {

/// How much a rule in the labels says. Each level includes those before it.
enum class RuleStrength {
  no_rule,         ///< Or only a part of its group was watched.
  group,           ///< The core may be its whole group.
  shown_whole,     ///< The records show that it is, and some lie within the group.
  answered_whole,  ///< The user's answers for a sample of the group show that it is.
  given_whole,     ///< The user says that it is.
  never,           ///< More than any rule says.
};

RuleStrength strength_of(const Evidence& evidence) {
  // Logs show who was watched as answers for every node would.
  if (evidence.reading.has_only_logs) return RuleStrength::answered_whole;
  const std::optional<RuleEvidence>& rule = evidence.rule;
  if (!rule || rule->extent == RuleExtent::part) return RuleStrength::no_rule;
  if (rule->is_given_whole) return RuleStrength::given_whole;
  if (rule->is_answered) return RuleStrength::answered_whole;
  return rule->extent == RuleExtent::whole && rule->has_inner_records ? RuleStrength::shown_whole
                                                                      : RuleStrength::group;
}

/// The evidence, with a test for each doubt.
struct Case : Evidence {
  const SizeEstimate& size;
  const Tuning& tuning;

  bool shows_flattening(const FlatteningEvidence& shares) const {
    return shares.pair_share <= tuning.most_flattened_pair_share * shares.message_share;
  }
  bool has_busy_outsiders() const { return fit.outsider_degree > tuning.most_outsider_degree; }
  bool is_usual_in_whole_networks(double node_share) const {
    if (basis == Basis::attribution) return node_share >= tuning.whole_mail_share;
    return node_share >= tuning.whole_network_share ||
           std::min(node_share, inner_share) >= tuning.dense_network_share;
  }

  bool is_flattened() const {
    return reading.if_regrouped && shows_flattening(*reading.if_regrouped);
  }
  bool has_few_records() const { return records < tuning.least_telling_records; }
  /// A large core speaks for a whole network only if nothing else accounts for it, and nothing
  /// shows that there was a core.
  bool is_whole_network() const {
    const bool has_facts = facts.members > 0 || facts.outsiders > 0 || facts.size;
    return is_usual_in_whole_networks(explaining_share()) && !has_few_records() &&
           !is_flattened() && !fit.is_one_way && !has_facts;
  }
  bool has_large_core() const {
    return is_usual_in_whole_networks((basis == Basis::attribution ? 2 : 1) * expected / nodes);
  }
  /// If both sides have a group, the labels favour neither, and nodes with one contact are the
  /// likelier outsiders.
  bool has_rival_rule() const {
    return rival && !fit.is_one_way && (rival->is_only_group || has_busy_outsiders());
  }
  bool has_split_answers() const {
    return std::ranges::any_of(pools, [&](const PoolEvidence& pool) {
      const PoolShare share(pool, tuning);
      return pool.is_rival() && pool.agreeing > 0 && !share.is_taken && !share.is_rejected;
    });
  }
  bool has_rival_fit() const {
    return fit.disagreement > tuning.most_disagreement &&
           std::ranges::none_of(pools, [&](const PoolEvidence& pool) {
             return pool.kind == PoolKind::rival_fit && PoolShare(pool, tuning).is_rejected;
           });
  }
  /// Outsiders who only send, each to several members, could as well be the watched side, as
  /// accounts are that pay a few shops.
  bool could_be_mirrored() const {
    return fit.only_sending_share > 1 - tuning.minor_share && has_busy_outsiders() &&
           !fit.has_known_receivers;
  }
  /// The sources of any directed graph are a vertex cover, even in a crawl. So the further a core
  /// exceeds a minimal cover, the less it may deal with itself.
  bool has_inward_core() const {
    return inner_share * expected > tuning.most_inner_share * cover_size;
  }
  bool has_wide_range() const {
    return static_cast<double>(size.high) >
           tuning.most_range_ratio * static_cast<double>(size.low + 1);
  }
  bool disputes_size() const {
    return facts.size && (*facts.size < size.low || *facts.size > size.high);
  }
  bool has_many_strays() const { return strays > tuning.most_stray_share * records; }
  bool is_pairs_of_messages() const { return reading.is_pairs_of_messages; }
  bool may_be_misread() const { return reading.is_in_doubt; }
  /// A small dominating set then passes for the owners, and every dense graph has one.
  bool is_regrouped_by_node() const {
    return reading.most_regrouped_messages &&
           static_cast<double>(*reading.most_regrouped_messages) < tuning.telling_messages;
  }
  bool has_coarse_times() const { return reading.has_coarse_times; }
  bool is_needlessly_regrouped() const {
    return reading.regrouped && !shows_flattening(*reading.regrouped);
  }
};

struct Check {
  Doubt doubt;
  bool (Case::*applies)() const;
  Verdict allows = Verdict::unclear;
  RuleStrength excused_by = RuleStrength::never;
};

constexpr std::array checks{
    Check{Doubt::whole_network, &Case::is_whole_network, Verdict::none, RuleStrength::group},
    Check{Doubt::large_core, &Case::has_large_core, Verdict::unclear, RuleStrength::shown_whole},
    Check{Doubt::inward_core, &Case::has_inward_core, Verdict::unclear, RuleStrength::shown_whole},
    Check{Doubt::rival_rule, &Case::has_rival_rule, Verdict::unclear, RuleStrength::answered_whole},
    Check{Doubt::rival_fit, &Case::has_rival_fit, Verdict::unclear, RuleStrength::answered_whole},
    Check{Doubt::mirror, &Case::could_be_mirrored, Verdict::unclear, RuleStrength::answered_whole},
    Check{Doubt::wide_range, &Case::has_wide_range, Verdict::unclear, RuleStrength::given_whole},
    Check{Doubt::split_answers, &Case::has_split_answers},
    Check{Doubt::flattened_messages, &Case::is_flattened},
    Check{Doubt::few_records, &Case::has_few_records},
    Check{Doubt::disputed_size, &Case::disputes_size},
    Check{Doubt::many_strays, &Case::has_many_strays},
    Check{Doubt::pairs_of_messages, &Case::is_pairs_of_messages},
    Check{Doubt::misread, &Case::may_be_misread},
    Check{Doubt::regrouped_by_node, &Case::is_regrouped_by_node},
    Check{Doubt::coarse_times, &Case::has_coarse_times},
    Check{Doubt::needless_regrouping, &Case::is_needlessly_regrouped},
};

}  // namespace

std::vector<Doubt> find_doubts(const Evidence& evidence, const SizeEstimate& size,
                               const Tuning& tuning) {
  const Case found{evidence, size, tuning};
  std::vector<Doubt> doubts;
  for (const Check& check : checks) {
    if (strength_of(evidence) < check.excused_by && (found.*check.applies)())
      doubts.push_back(check.doubt);
  }
  std::ranges::sort(doubts);
  return doubts;
}

Verdict verdict_under(std::span<const Doubt> doubts) {
  Verdict verdict = Verdict::core;  // a lower verdict comes later in `Verdict`
  for (const Check& check : checks) {
    if (std::ranges::count(doubts, check.doubt) > 0) verdict = std::max(verdict, check.allows);
  }
  return verdict;
}

}  // namespace umvc
