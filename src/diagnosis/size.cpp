// The only code that sets the size of the core and its range. docs/diagnose.md explains it.
#include "diagnosis/size.hpp"

#include <algorithm>
#include <cmath>

#include "diagnosis/share.hpp"

namespace umvc {
namespace {

struct Range {
  double low = 0;
  double high = 0;
};

double real(std::size_t count) { return static_cast<double>(count); }

// The posterior's own variance gives far too narrow a range, since most of its error comes from
// members that the model cannot see. So the top rises with that variance, and with two more signs.
// Where many members are quiet, still quieter ones are likely. They hide among the contacts of a
// member who is a large hub. Or their edges pass for strays, which make a minimal cover larger than
// the core, unless every row starts at a member.
Range range_of_fit(const Evidence& evidence, const Tuning& tuning) {
  const FitEvidence& fit = evidence.fit;
  const double size = std::max(fit.size, 1.0);
  const double by_hub = tuning.hub_reach * fit.busiest_share * fit.busiest_share;
  const double by_cover =
      fit.is_one_way ? 0 : tuning.cover_reach * std::log(std::max(evidence.cover_size / size, 1.0));
  const double by_signs =
      (tuning.variance_reach * fit.variance + (by_hub + by_cover) * fit.quiet) / size;
  return {fit.needed * std::exp(-tuning.reach_down), size * std::exp(tuning.reach_up + by_signs)};
}

/// Without senders, a quiet member cannot be told from a mailing list, so as many again may hide.
Range range_of_cut(const CutEvidence& cut) {
  return {real(cut.strict), real(cut.has_senders ? cut.lenient : 2 * cut.usual)};
}

/// A rule may leave out a few members, or take in a few nodes too many.
Range range_under_rule(Range range, const RuleEvidence& rule, const Tuning& tuning) {
  const double room = 1 + tuning.minor_share;
  const double most = room * real(rule.size + rule.exceptions);
  const double shown = real(rule.shown);
  if (rule.extent == RuleExtent::whole) {
    const double sure = rule.is_given_whole ? real(rule.size) : shown - real(rule.isolated);
    return {std::floor(sure / room), most};
  }
  return {std::min(range.low, shown),
          rule.extent == RuleExtent::part ? std::min(range.high, most) : most};
}

/// The answers that show a further member. In mail, an address that was watched may as well be one
/// more of a likely member's.
double further_members(const Evidence& evidence) {
  return evidence.basis == Basis::attribution ? 0 : real(evidence.answers.yes);
}

/// One answer in ten may be wrong, so the answers narrow the range by that many less than they seem
/// to. A wrong no for a hub would make members of all its contacts, so only a yes raises the low
/// end.
Range range_under_answers(Range range, const Evidence& evidence, const Tuning& tuning) {
  const AnswerEvidence& answers = evidence.answers;
  const double wrong = std::ceil(tuning.minor_share * real(answers.yes + answers.no));
  const double earlier_low = real(answers.earlier_low);
  range.low = std::clamp(std::min(range.low, earlier_low + further_members(evidence)) - wrong,
                         std::min(range.low, earlier_low), range.low);
  const double members = real(evidence.members);
  const double own_high = range.high;
  const double earlier_high = real(answers.earlier_high);
  // Only further members are a sign of still more. A no can merely unsettle the fit.
  const double growth = std::max(members / std::max(real(answers.earlier_members), 1.0), 1.0);
  range.high = std::max(std::min(earlier_high, range.high + wrong),
                        std::min(range.high, growth * earlier_high));
  double sure = members - wrong;
  bool is_any_taken = false;
  for (const PoolEvidence& pool : evidence.pools) {
    const PoolShare share(pool, tuning);
    is_any_taken = is_any_taken || share.is_taken;
    if (share.is_taken) range.high = std::max(range.high, own_high);
    // A wider group takes the rule's own with it.
    if (share.is_taken || pool.kind == PoolKind::rule) sure -= (1 - share.low) * real(pool.unknown);
    if (!share.is_taken && (pool.agreeing > 0 || pool.was_in_range))
      range.high = std::max(range.high, members + share.high * real(pool.unknown));
  }
  range.high = std::max({range.high, members, evidence.expected});
  if (is_any_taken) range.low = std::floor(sure / (1 + tuning.minor_share));
  return range;
}

}  // namespace

SizeEstimate estimate_size(const Evidence& evidence, const Tuning& tuning) {
  const double members = real(evidence.members);
  Range range{members, members};
  if (evidence.basis == Basis::fit) range = range_of_fit(evidence, tuning);
  if (evidence.basis == Basis::attribution) range = range_of_cut(evidence.cut);
  if (evidence.rule) range = range_under_rule(range, *evidence.rule, tuning);
  range.low = std::min({range.low, members - real(evidence.cut.twins), evidence.expected});
  range.high =
      std::max({range.high, members, evidence.expected}) + real(evidence.cut.hidden_people);
  if (evidence.answers.yes + evidence.answers.no > 0)
    range = range_under_answers(range, evidence, tuning);
  range.low -= real(evidence.reading.twin_owners);
  const double least = std::max(real(evidence.facts.members) - real(evidence.answers.yes) +
                                    further_members(evidence) - real(evidence.reading.twin_owners),
                                1.0);
  if (evidence.reading.has_only_logs) range.low = least;
  const auto within_facts = [&](double size) {
    const double most = evidence.nodes - real(evidence.facts.outsiders);
    return static_cast<std::size_t>(std::llround(std::min(std::max(size, least), most)));
  };
  return {evidence.expected, within_facts(range.low), within_facts(range.high)};
}

SizeEstimate size_to_report(const Evidence& evidence, const SizeEstimate& estimate) {
  const std::optional<std::size_t> given = evidence.facts.size;
  return given ? SizeEstimate{real(*given), *given, *given} : estimate;
}

}  // namespace umvc
