// All that the size and the verdict rest on. The methods and the jobs measure it, and never judge.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "umvc/rank/rule.hpp"

namespace umvc {

/// The kind of method that did the measuring.
enum class Basis { covers, fit, attribution };

/// From the posterior's fit, before any rule in the labels.
struct FitEvidence {
  double size = 0;  ///< The sum of the nodes' probabilities.
  /// The expected number of members with direct evidence: an outside contact, or many contacts. The
  /// ends of isolated edges are left out.
  double needed = 0;
  double quiet = 0;            ///< The expected number of likely members with few contacts.
  double variance = 0;         ///< Of the size, if the nodes were independent.
  double busiest_share = 0;    ///< The busiest member's share of the core's edge ends.
  double disagreement = 0;     ///< With the other fit: 0 for one core, 1 for disjoint ones.
  bool is_one_way = false;     ///< Nearly every row starts at a member.
  double outsider_degree = 0;  ///< The mean.
  /// Of the outsiders' edge ends, the share at outsiders who only send.
  double only_sending_share = 0;
  /// There are known members, and each mostly receives, from more nodes than an outsider writes to.
  bool has_known_receivers = false;
};

/// From attribution's scores, before any rule in the labels.
struct CutEvidence {
  std::size_t strict = 0;   ///< The people above a higher cut.
  std::size_t usual = 0;    ///< Those above the cut itself.
  std::size_t lenient = 0;  ///< Those above a lower one.
  bool has_senders = true;  ///< Most records name their sender.
  /// The addresses that were counted with another, or left out, and may be an owner of their own.
  std::size_t hidden_people = 0;
  std::size_t twins = 0;  ///< The members that may be a second address of another.
};

struct RuleEvidence {
  std::size_t size = 0;
  double coverage = 0;
  RuleExtent extent = RuleExtent::unknown;
  bool is_given_whole = false;  ///< The user said that the whole group was watched.
  /// Whether any record has two nodes of the group. If none has, the group is one side of a
  /// bipartite network, which shows nothing about who was watched.
  bool has_inner_records = false;
  std::size_t shown = 0;       ///< The nodes that the records show to be members.
  std::size_t exceptions = 0;  ///< Those of them that lie outside the group.
  std::size_t isolated = 0;    ///< The group's records that touch no other, and so may be strays.
  bool is_answered = false;    ///< The user's answers decided the extent.
};

/// A group of labels that touches nearly every record from the outsiders' side.
struct RivalEvidence {
  std::size_t size = 0;
  bool is_only_group = false;  ///< The members have no group of their own.
};

/// What the user knows.
struct FactEvidence {
  std::size_t members = 0;
  std::size_t outsiders = 0;
  std::optional<std::size_t> size{};
};

/// The groups that may have been watched as a whole, in the order in which they are asked about.
enum class PoolKind {
  rival_rule,  ///< A group of labels on the other side of the records.
  rule,
  wider_rule,  ///< A group of labels that holds the rule's group.
  mirror,      ///< All the nodes on the other side of the records.
  weak_rule,   ///< A rule that may be a coincidence.
  rival_fit,   ///< The members of the other fit.
};

/// A *pool* is the nodes on which such a group and the records disagree. Questions are drawn from
/// it at random, so their answers speak for the rest of it.
struct PoolEvidence {
  PoolKind kind = PoolKind::rule;
  std::size_t unknown = 0;      ///< The nodes that the group would add, and that have no answer.
  std::size_t agreeing = 0;     ///< The answers that speak for the group.
  std::size_t disagreeing = 0;  ///< Those that speak against it.
  bool was_in_range = false;    ///< Without the answers, the range allows for the whole group.

  /// Whether the group would replace the likely members, and not only add to them.
  bool is_rival() const {
    return kind == PoolKind::rival_rule || kind == PoolKind::mirror || kind == PoolKind::rival_fit;
  }
};

/// The answers are among the `FactEvidence` too.
struct AnswerEvidence {
  std::size_t yes = 0;
  std::size_t no = 0;
  // The cut and the range without them.
  std::size_t earlier_members = 0;
  std::size_t earlier_low = 0;
  std::size_t earlier_high = 0;
};

/// The shares of the messages, and of the pairs made from them, that some members take part in.
struct FlatteningEvidence {
  std::size_t members = 0;
  double message_share = 0;
  double pair_share = 0;
};

/// From how the input was read.
struct ReadingEvidence {
  bool is_in_doubt = false;
  bool is_pairs_of_messages = false;
  bool has_only_logs = false;  ///< Each record is from the log of one party, who is a known member.
  std::size_t twin_owners = 0;  ///< The owners of logs who may be the same party as another.
  /// For pairs that were regrouped into messages: the most messages that one node sent.
  std::optional<std::size_t> most_regrouped_messages{};
  /// For pairs that were regrouped by time.
  bool has_coarse_times = false;
  std::optional<FlatteningEvidence> regrouped{};
  /// For pairs that could be: what regrouping them by time would give.
  std::optional<FlatteningEvidence> if_regrouped{};
};

/// A size that the user gave is in `facts`. Of the other numbers, it changes only `strays`.
struct Evidence {
  Basis basis = Basis::fit;
  double nodes = 0;
  double records = 0;
  std::size_t members = 0;  ///< The nodes above the cut.
  double expected = 0;      ///< The size, with the members that cannot be named.
  double strays = 0;        ///< The records that touch no likely member.
  // For pairs.
  double inner_share = 0;
  double cover_size = 0;  ///< The mean of the sampled minimal vertex covers.

  FitEvidence fit{};
  CutEvidence cut{};
  std::optional<RuleEvidence> rule{};
  std::optional<RivalEvidence> rival{};
  FactEvidence facts{};
  ReadingEvidence reading{};
  AnswerEvidence answers{};
  /// If the answers take a rival, that is the only one.
  std::vector<PoolEvidence> pools{};

  /// The share of the nodes that it takes to explain the records. The union of many covers has
  /// more.
  double explaining_share() const {
    return (basis == Basis::covers ? cover_size : expected) / nodes;
  }
};

}  // namespace umvc
