// Every constant that shapes a ranking, a range or a verdict, and was chosen by looking at data.
// `scripts/posterior-suite DIR corrections` switches the corrections among them off, one at a time.
// Tolerances that only keep the arithmetic stable stand beside the code that needs them.
//
// These words are used throughout src/rank and src/diagnosis:
// - A *member* is a node of the core, and an *outsider* is a node of the fringe.
// - A *record* is an edge or a message. A *stray* is a record that touches no member.
// - A node is *busy* if its degree is high, and *quiet* if it is low.
// - The *inner share* is the share of the members' edge ends whose other end is a member too.
// - The *cut* is the place in a ranking above which nodes are reported as members.
// - A *nat* is the unit of natural logarithms. A cost of 1 nat divides a probability by e.
#pragma once

namespace umvc {

struct Tuning {
  /// What counts as nearly all: of the records for a rule, of the rows for one-way data, and of
  /// certainty for a sure member.
  double nearly_all = 0.95;
  /// A share below this is taken for exceptions, such as the few direct mails of a mailing list.
  double minor_share = 0.1;
  /// Fewer records than this show nothing about a node: not that it has a mailbox, not whom its
  /// mail is for, and not that it has contacts of its own.
  double telling_few = 3;

  // The posterior's fit (rank/posterior, docs/posterior.md).

  /// The nats that the prior charges for a stray: a fixed part, and a part for each unit of the
  /// mean degree. Without them, strays explain a quiet member's edges as well as that member does.
  double stray_cost = 0.5;
  double dense_stray_cost = 0.03;
  /// The pseudo-count in the weights of nodes that only send or receive, as a share of the nodes.
  double one_way_pseudo_share = 0.002;
  /// The second start is skipped if it has this many times as many members as the first.
  double most_second_start_ratio = 10;
  /// A fit has swapped core and fringe if the ratio of their mean degrees is at most this.
  double most_inverted_ratio = 0.5;
  /// The likelihood cannot tell the sides of a bipartite graph apart. So a fit earns this many nats
  /// an edge for each unit of the logarithm of that ratio.
  double busy_core_reward = 0.04;
  /// Direction is in doubt if under this share of the pairs occur both ways, or only one way.
  double least_mutual_share = 0.01;
  /// It then means nothing if the nodes' leanings are within this many standard deviations of those
  /// of coin flips.
  double most_coin_flip_deviations = 3;
  /// How far the sending outsiders of one-way rows must be from other outsiders to be members. At 1
  /// they are halfway to the members, on a logarithmic scale.
  double missed_source_margin = 1;
  /// A node is a hidden member with this probability, times the inner share, times the share of
  /// members at its degree.
  double hidden_weight = 0.5;

  // The range of the size (diagnosis/size.cpp, docs/diagnose.md).

  /// The least distances by which the range extends up and down, as natural logarithms of a ratio.
  double reach_up = 0.1;
  double reach_down = 0.05;
  /// The weights of the signs of hidden members: unsure nodes, a large hub, and strays.
  double variance_reach = 4;
  double hub_reach = 8;
  double cover_reach = 4;

  // The verdict (diagnosis/checks.cpp).

  /// With fewer records than this, any shape can arise by chance. A member with no more
  /// contacts than this counts as quiet.
  double least_telling_records = 20;
  /// A few busy nodes stand out in any network, so they must leave at most this share of strays.
  double most_stray_share = 0.4;
  /// A whole network is one in which everyone was observed. In most of them, a vertex cover takes
  /// at least `whole_network_share` of the nodes, or else its share of the nodes and its inner
  /// share both reach `dense_network_share`.
  double whole_network_share = 0.4;
  double dense_network_share = 0.3;
  /// For messages, the members' share of the nodes in a whole network. A clear core has at most
  /// half as many.
  double whole_mail_share = 0.25;
  /// The highest inner share of a clear core that is no larger than a minimal cover.
  double most_inner_share = 0.45;
  /// Two fits have different cores if their `disagreement` is above this.
  double most_disagreement = 0.25;
  /// Outsiders with more contacts than this, on average, could as well be the watched side.
  double most_outsider_degree = 1.5;
  /// A range is narrow if its high end is at most this many times one more than its low end.
  double most_range_ratio = 2.25;
  /// Pairs are taken to come from messages if the share of the pairs that the owners touch is at
  /// most this times the share of the messages that they touch.
  double most_flattened_pair_share = 0.75;
  /// If the times are as coarse as this, rows with the same sender and time are totals for a
  /// period, and do not come from one message.
  double least_coarse_seconds = 7 * 86400;

  // Attribution (rank/attribution.cpp, docs/mail.md). An *owner* is a person whose mailbox was
  // collected, and so a member. A person's *credit* is the number of messages attributed to them.

  /// The rounds of expectation-maximisation.
  unsigned attribution_rounds = 30;
  /// A score is received + sent_weight * sent + two_way_weight * sqrt(sent * received), in credits.
  double sent_weight = 0.25;
  double two_way_weight = 4;
  /// The prior odds that an address is an owner's, relative to a person who sends mail.
  double silent_person_odds = 0.7;
  double silent_address_odds = 0.4;
  double role_odds = 0.5;
  double machine_odds = 0.01;
  /// The score at the cut, as a share of the typical score. The range of the size comes from cuts
  /// that are `cut_range_factor` times higher and lower.
  double cut_share = 0.08;
  double cut_range_factor = 3;
  /// The lowest score for the cut, unless all the scores are low. It is just above that for one
  /// message sent and one received, which any correspondent can get through a list or a blind copy.
  double least_owner_score = 6;
  /// This many distinct messages show that a mailbox was collected, if their headers say that they
  /// were delivered to it, or if nobody else explains them.
  double telling_messages = 10;

  // Which addresses are one person (people/, docs/mail.md).

  /// So many letters tie an address to a name. At another organisation it takes the second number.
  unsigned telling_letters = 4;
  unsigned rare_login_letters = 7;
  /// An address that fits several people goes to the busiest only if that one has this many times
  /// as many messages as the next.
  double least_busiest_ratio = 3;
  /// Of two addresses with mailboxes, the quieter can be a side address only if it has at most this
  /// share of the other's messages.
  double most_side_address_share = 2.0 / 3;
  /// If one address writes to another, they are one person only if they share so much of their
  /// contacts, counted on the one with fewer.
  double least_common_share = 0.25;
  /// Colleagues who each have so many contacts are two people if nearly all of those differ.
  double many_contacts = 20;

  // The rule behind a core (rank/rule, docs/rule.md).

  /// In the search, leaving 1% of the records untouched costs as much as a group that is 20%
  /// larger.
  double untouched_record_price = 20;
  /// Each further group in a rule must make it at least about 5% smaller.
  double least_group_price = 0.05;
  unsigned most_rule_groups = 8;
  /// A group's own likely members must touch this share of its records.
  double least_member_touch = 0.5;
  /// The test of significance: -ln of the probability that random labels do as well as the rule
  /// must exceed the cost of naming the rule by this many nats.
  double least_rule_surprise = 2;
  /// Had the whole group been watched, the data would hold records among those of its nodes that
  /// are not shown to be members. It was watched only in part if chance predicts more such records
  /// than this, for each member that is shown.
  double telling_missing_records = 4;
  /// The cut takes the whole group only if the records alone show at least this share of it.
  double least_shown_share = 0.7;
  /// The probability of a node in the group that the records do not show to be a member: where the
  /// data supports the whole group, and where it cannot tell.
  double whole_group_chance = 0.85;
  double unknown_group_chance = 1.0 / 3;

  // The user's answers (diagnosis/share.cpp, docs/ask.md).

  /// The probability that an answer is wrong.
  double wrong_answer_share = 0.05;
  /// All of a pool passes the cut if the members' share of it is probably above this.
  double least_pool_share = 0.6;
};

}  // namespace umvc
