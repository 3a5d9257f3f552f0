// Each doubt in words, with its remedy.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "base/text.hpp"
#include "diagnosis/conclusion.hpp"
#include "diagnosis/share.hpp"
#include "diagnosis/size.hpp"

namespace umvc {
namespace {

struct Words {
  std::string reason;     ///< One sentence: what decided the verdict, and what the user can do.
  std::string warning{};  ///< For a doubt that whoever uses the ranking must hear of.
};

std::string as_percent(double share) {
  return share < 0.01 ? "under 1%" : fmt::format("{:.0f}%", 100 * share);
}

constexpr std::string_view regroup_options = "`regroup=time`, `regroup=sender` or `regroup=clique`";

struct Wording {
  const Measured& measured;
  const Evidence& evidence;
  const SizeEstimate& size;
  const Tuning& tuning;
  bool is_core_but_for_reading;

  std::string rule_statement() const {
    const Rule rule = measured.ranking.rule.value_or(Rule());
    return fmt::format("The rule {} touches {:.0f}% of the records", rule.pattern,
                       std::floor(100 * rule.coverage));
  }

  /// The records cannot show members who deal only with members, however clear the others are.
  std::string clear_core() const {
    const bool may_be_wider = std::ranges::any_of(evidence.pools, [&](const PoolEvidence& pool) {
      const PoolShare share(pool, tuning);
      return share.is_open && !share.is_taken &&
             static_cast<double>(pool.unknown) > tuning.minor_share * evidence.expected;
    });
    return grounds_for_core() + (may_be_wider
                                     ? " The records would look the same with some other members; "
                                       "umvc ask picks a few names whose status settles that."
                                     : "");
  }

  std::string grounds_for_core() const {
    constexpr std::string_view evidence_hint = "umvc explain gives the evidence for each name.";
    if (evidence.reading.has_only_logs)
      return "Every record is from the log of one party; umvc owners says whose each log is.";
    const RuleEvidence rule = evidence.rule.value_or(RuleEvidence());
    if (rule.is_given_whole)
      return rule_statement() + ", and its whole group was given as watched.";
    if (rule.extent == RuleExtent::whole && rule.is_answered) {
      return (measured.ranking.rule ? rule_statement()
                                    : "One side of the network touches nearly every record") +
             ", and the answers show that all of it was watched.";
    }
    if (rule.extent == RuleExtent::whole && rule.has_inner_records) {
      return fmt::format("{}, and the records show most of its nodes to be members; {}",
                         rule_statement(), evidence_hint);
    }
    const double stray_share = evidence.strays / evidence.records;
    return fmt::format(
        "A small, well-defined group ({} of the nodes) takes part in {} of the records; {}",
        as_percent(size.expected / evidence.nodes),
        stray_share < 0.01 ? "over 99%" : as_percent(1 - stray_share), evidence_hint);
  }

  Words flattened_messages() const {
    const FlatteningEvidence found = evidence.reading.if_regrouped.value_or(FlatteningEvidence());
    const std::string core = counted(found.members, "member");
    return {fmt::format("The rows look like messages that were flattened to pairs, most of which "
                        "involve no member; run it again with `regroup=time`, which gives {}.",
                        core),
            fmt::format("the rows look like messages that were flattened to pairs, since many "
                        "share a sender and a time\n`regroup=time` puts them back together, and "
                        "gives a core of {}, which is in {:.0f}% of the messages but only {:.0f}% "
                        "of the pairs",
                        core, 100 * found.message_share, 100 * found.pair_share)};
  }

  Words whole_network() const {
    if (evidence.basis == Basis::attribution) {
      return {
          fmt::format("It takes {} of the nodes to explain the messages, so the data cannot be "
                      "told from a network in which everyone was observed; use the ranking "
                      "only if you know that a core was watched.",
                      as_percent(evidence.explaining_share()))};
    }
    return {fmt::format("It takes {} of the nodes to explain the edges, so the data cannot be told "
                        "from a network in which everyone was observed, or from mail or other "
                        "group records that were flattened to pairs; use the ranking only if you "
                        "know that a core was watched. If the rows were flattened, put them back "
                        "together with {}.",
                        as_percent(evidence.explaining_share()), regroup_options),
            "the graph shows little sign of a small core: it takes a large share of the nodes to "
            "touch every edge\ntreat the ranking and the size as guesses"};
  }

  Words large_core() const {
    return {rule_or(fmt::format(
        "The likely members are {} of the nodes, which a network in which everyone was observed "
        "can also give; treat the names as leads, unless you know that a core was watched.",
        as_percent(std::max(evidence.expected, static_cast<double>(evidence.members)) /
                   evidence.nodes)))};
  }

  Words either_side(const std::string& other_side) const {
    const std::string readings = fmt::format(
        "the {} or {} may have been watched, since each side touches nearly every record",
        counted(evidence.members, "likely member"), other_side);
    const std::string remedy =
        "umvc ask picks a few names from each side, whose status settles that";
    return {"Either " + readings + "; " + remedy + ".", "either " + readings + "\n" + remedy};
  }

  Words inward_core() const {
    return {rule_or(fmt::format(
        "The likely members have {} of their contacts among themselves, as the busy nodes of a "
        "crawl or of flattened mail also do; check how the rows were made. If they come from group "
        "records, put those back together with {}.",
        as_percent(evidence.inner_share), regroup_options))};
  }

  Words wide_range() const {
    if (evidence.reading.has_only_logs) {
      return {fmt::format(
          "The logs may be those of {} to {} parties, since many owners are unknown; put each "
          "party's logs in one folder and give `owner=folder`, or name the owners in a `plan`.",
          size.low, size.high)};
    }
    return {rule_or(fmt::format(
        "The data allows anything from {} to {} members, since quiet members look like outsiders "
        "here; trust the top of the ranking. umvc ask picks the names that are most worth "
        "checking.",
        size.low, size.high))};
  }

  /// Where the extent of a rule is open, the user's word on it is the shortest way to an answer.
  std::string rule_or(std::string reason) const {
    if (!evidence.rule || evidence.rule->extent != RuleExtent::unknown) return reason;
    return fmt::format(
        "{}, but the data cannot tell whether all its {} nodes were watched or only some; umvc ask "
        "picks a few whose status settles that, or give `rule=whole` if you know that all were.",
        rule_statement(), evidence.rule->size);
  }

  Words disputed_size() const {
    const std::size_t given = evidence.facts.size.value_or(0);
    return {fmt::format("The data suggests {} to {} members, and not the {} that were given; check "
                        "that number, or leave out `core_size`.",
                        size.low, size.high, given),
            fmt::format("the core size {} was used as given, but the data alone suggests {} to {}",
                        given, size.low, size.high)};
  }

  Words about_reading(const std::string& cause, const std::string& remedy) const {
    return {"The records look like those of a core, but " + cause + "; " + remedy + ".",
            is_core_but_for_reading
                ? "the verdict is unclear and not core, because " + cause + "\n" + remedy
                : ""};
  }

  Words of(Doubt doubt) const {
    switch (doubt) {
      case Doubt::flattened_messages:
        return flattened_messages();
      case Doubt::few_records:
        return {
            fmt::format("Fewer than {} distinct records can take any shape by chance; add more "
                        "if you have them.",
                        tuning.least_telling_records)};
      case Doubt::whole_network:
        return whole_network();
      case Doubt::large_core:
        return large_core();
      case Doubt::split_answers:
        return {
            "Some answers speak for the likely members, and some for the other side of the "
            "records; check them, and give them to umvc ask for further names."};
      case Doubt::rival_rule:
        return either_side(fmt::format("the {} nodes that fit {}",
                                       evidence.rival.value_or(RivalEvidence()).size,
                                       measured.rival_pattern));
      case Doubt::rival_fit:
        return {
            "Fits from two starting points found different cores; umvc ask picks a few names whose "
            "status tells them apart.",
            "fits from two starting points found different cores\ntrust only probabilities near 1; "
            "umvc ask picks a few names whose status may settle the rest"};
      case Doubt::mirror:
        return either_side(fmt::format("the {:.0f} nodes that send to them",
                                       evidence.nodes - static_cast<double>(evidence.members)));
      case Doubt::inward_core:
        return inward_core();
      case Doubt::wide_range:
        return wide_range();
      case Doubt::disputed_size:
        return disputed_size();
      case Doubt::many_strays:
        return {
            fmt::format("{} of the records involve no likely member; check that all the files "
                        "come from one recording.",
                        as_percent(evidence.strays / evidence.records))};
      case Doubt::pairs_of_messages:
        return about_reading("most pairs of a message may involve no member", "leave out `pairs`");
      case Doubt::misread:
        return about_reading("the input may have been misread",
                             "follow the advice in the warnings about the input, and run it again");
      case Doubt::regrouped_by_node:
        return about_reading(
            "any dense network looks so once each node's rows are regrouped into one message or a "
            "few",
            "trust the names only if you know that a core was watched");
      case Doubt::coarse_times:
        return {
            "The times are a week or more apart, so the rows with one sender and one time may "
            "be many messages; compare the answer without `regroup`."};
      case Doubt::needless_regrouping:
        return {
            "The likely members take part in most of the pairs too, so the rows may not be "
            "flattened messages; compare the answer without `regroup`."};
    }
    return {};
  }
};

}  // namespace

std::string_view verdict_name(Verdict verdict) {
  return std::array{"core", "unclear", "none"}.at(static_cast<std::size_t>(verdict));
}

Ranking conclude(Measured measured, const Tuning& tuning) {
  Ranking& ranking = measured.ranking;
  if (!measured.evidence) return std::move(ranking);
  const Evidence& evidence = *measured.evidence;
  const SizeEstimate size = estimate_size(evidence, tuning);
  const std::vector<Doubt> doubts = find_doubts(evidence, size, tuning);
  ranking.verdict = verdict_under(doubts);
  const bool is_about_reading = !doubts.empty() && doubts[0] >= Doubt::pairs_of_messages;
  const Wording wording{measured, evidence, size, tuning, is_about_reading};
  ranking.reason = doubts.empty() ? wording.clear_core() : wording.of(doubts[0]).reason;
  if (evidence.basis == Basis::covers) {
    if (!doubts.empty() && !is_about_reading)
      ranking.notes.emplace_back(
          "there is little sign of a small core; umvc diagnose says how far to trust the ranking");
    return std::move(ranking);
  }
  ranking.size = size_to_report(evidence, size);
  for (const Doubt doubt : doubts) {
    if (std::string warning = wording.of(doubt).warning; !warning.empty())
      ranking.warnings.push_back(std::move(warning));
  }
  return std::move(ranking);
}

}  // namespace umvc
