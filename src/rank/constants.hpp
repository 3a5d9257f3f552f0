// Every constant that shapes a ranking, a range or a verdict and was chosen by looking at data.
// docs/posterior.md has the measurements. Those for joining addresses are in people/constants.hpp,
// and tolerances that only keep the arithmetic stable stand beside the code that needs them.
//
// These words are used throughout src/rank:
// - A *member* is a node of the core, and an *outsider* is a node of the fringe.
// - A *record* is an edge or a message. A *stray* is a record that touches no member.
// - A node is *busy* if its degree is high, and *quiet* if it is low.
// - The *inner share* is the share of the members' edge ends whose other end is a member too.
// - The *cut* is the place in a ranking above which nodes are reported as members.
// - A *nat* is the unit of natural logarithms. A cost of 1 nat divides a probability by e.
#pragma once

#include <array>
#include <cstddef>

namespace umvc::tuned {

// The posterior's model (posterior/model.hpp).

/// The prior's penalty for a stray edge, in nats. Without it, the edge of a leaf is explained as
/// well by calling it a stray as by making one of its ends a member.
constexpr double stray_cost = 0.6;
/// The penalty grows by this factor times the inner share times the mean degree. The model fits
/// dense graphs badly, and would otherwise take the edges of their quiet members for strays.
constexpr double dense_stray_cost = 0.1;
/// The upper limit on the stray rate t: the number of random strays expected at a node that has
/// other edges. With no limit, all the edges of ten quiet phones can pass for strays beside one
/// busy line.
constexpr double most_strays_per_node = 4;
/// The lower limit on the slope b of the prior's log-odds, a + b ln(degree). Watching a node never
/// lowers its degree, so the odds of being core must rise at least as the square root of the
/// degree.
constexpr double least_degree_slope = 0.5;
/// A gap in the sorted degrees sets the hubs apart if three things hold. Their degrees add up to
/// over `least_hub_share` of the edges. The ratio of the degrees across the gap is at least
/// `least_gap_ratio`. And a heavy-tailed distribution would give so wide a gap with a probability
/// below exp(-least_gap_surprise).
constexpr double least_hub_share = 2.0 / 3;
constexpr double least_gap_ratio = 1.5;
constexpr double least_gap_surprise = 6;
/// The prior's penalty for a member below such a gap, in nats. It keeps the ends of strays out of
/// the core.
constexpr double cost_below_gap = 4;
/// The prior's reward for a member above the gap, in nats. Without it, the model would miss quiet
/// phones beside one busy line.
constexpr double bonus_above_gap = 8;
/// The pseudo-count of nodes in step 3 of the model. In a small graph, it shrinks towards 0 the
/// effect of a node's only sending or only receiving.
constexpr double one_way_pseudo_count = 60;
/// The generous fit is a second fit, whose prior expects more quiet members. It adds to each node's
/// prior odds `generous_odds` times the inner share, with that share capped at the second constant.
constexpr double generous_odds = 4;
constexpr double most_generous_inner_share = 0.1;

/// A hub is *clamped*, which fixes it as a member during the fit, if it is in at least the first
/// share of the sampled covers, and so many of its neighbours are in less than the second.
constexpr float least_clamped_frequency = 0.95F;
constexpr float most_outsider_frequency = 0.05F;
constexpr int least_outsiders_of_clamped = 6;

// The choice among fits (posterior/search.cpp).

/// A fit's merit is its log-likelihood, plus this reward times the number of edges times ln(the
/// core's mean degree / the fringe's). The likelihood alone cannot tell the two sides of a
/// bipartite graph apart.
constexpr double busy_core_reward = 0.04;
/// A fit has swapped core and fringe if the core's mean degree is at most this share of the
/// fringe's. It is dropped, unless all the fits are like that.
constexpr double most_inverted_ratio = 0.4;
/// A fit is a rival of the best one if its merit is lower by at most `rival_shortfall` nats for
/// each edge, plus `rival_margin` nats.
constexpr double rival_shortfall = 0.01;
constexpr double rival_margin = 3;
/// Outsiders who only send could as well be the watched side. That doubt is raised if they have
/// over this share of all outsiders' edge ends, and a mean degree above the second constant.
constexpr double least_mirror_share = 0.9;
constexpr double least_mirror_degree = 1.5;

// Direction (posterior.cpp).

/// An undirected graph is saved with each pair once, or with each pair in both directions. So
/// direction may mean nothing if the share of mutual pairs is within this distance of 0 or 1.
constexpr double least_mutual_share = 0.01;
/// Where hardly any pair is mutual, direction is used only if the model explains it better, by this
/// many nats, than coin flips do and than sorting the ends of each row does.
constexpr double direction_margin = 10;
/// The directions pass for coin flips if the nodes' tendency to be the source or the target exceeds
/// what chance gives by at most this many standard deviations.
constexpr double most_coin_flip_deviations = 3;
/// The data is one-way, as a survey is, if the edges from outsiders to members are fewer than this
/// share of those from members to outsiders.
constexpr double most_outsider_sending = 0.05;

// Members that the fit cannot see (posterior/odds.cpp).

/// Each probability is a mixture of the best fit and the generous fit. This is the weight of the
/// generous one in a graph with no strays, and strays lower it.
constexpr double generous_weight = 0.3;
/// A hidden member is one that has contacts only in the core, so that no fit finds it. A node's
/// probability of being one is the inner share, times the share of members among the nodes of its
/// degree, times a weight. This is the least weight, and quiet neighbours raise it.
constexpr double least_hidden_weight = 0.4;
/// A node with several contacts gets a further probability of being a hidden member, of up to this
/// weight times the square root of the inner share.
constexpr double busy_outsider_weight = 0.07;
/// The upper limit on the sum of those two probabilities.
constexpr double most_hidden_chance = 0.9;
/// The probabilities are rescaled to add up to a target size. On a logarithmic scale, the target
/// lies this share of the way from the fitted size to the top of the range. The rescaling
/// multiplies the negative log-odds by one factor, which is at most `most_sharpening`.
constexpr double expected_share_of_range = 0.2;
constexpr double most_sharpening = 3;

// The range of the size (range.cpp). `scripts/posterior-suite DIR range` fits the weights.

/// The least distances by which the range extends up and down, as natural logarithms of a ratio.
/// They are not fitted: they allow for kinds of data that the regression has not seen.
constexpr double least_reach_up = 0.1;
constexpr double least_reach_down = 0.05;
/// The regression's coefficients, one for each of `RangeSigns::values`.
constexpr std::array<double, 3> range_weights{6.18, 1.71, 1.45};
/// The weight of `CoreShape::overlooked` in a lower limit on how far the range extends upwards.
/// Networks of stars need it.
constexpr double overlooked_weight = 2.5;
/// Members up to this degree count as quiet. Their inner share has a pseudo-count of edge ends in
/// its denominator: a fixed part, and a part for each member of the core. It shrinks the share
/// towards 0 when few members are quiet.
constexpr double most_quiet_degree = 20;
constexpr double quiet_pseudo_count = 3;
constexpr double quiet_pseudo_count_per_member = 0.3;
/// A member is barely seen if it is the only member in fewer than this many records. Where many
/// are, others are probably not seen at all. The test of a rule uses this too.
constexpr int least_telling_own_records = 3;
/// The pseudo-count of members in the ratio of strays to members. That ratio says little in a core
/// of two or three.
constexpr double stray_pseudo_members = 10;
/// This is added to the busiest member's share of the core's edge ends, so that the share never
/// vanishes in a large core.
constexpr double least_busiest_share = 0.005;
/// The range extends up to the mean size of a minimal vertex cover, if that is at most this many
/// times the fitted size. The supposed strays are then so few that they could all be edges of quiet
/// members.
constexpr double most_cover_over_size = 2;

// The verdict (verdict.cpp).

/// With fewer records than this, any shape can arise by chance, and the verdict is `unclear`.
constexpr double least_telling_records = 20;
/// The verdict `core` allows at most this share of strays among the records, since a few busy nodes
/// can stand out in any network.
constexpr double most_stray_share = 0.4;
/// A whole network is one in which everyone was observed. In most of them, a vertex cover takes at
/// least `whole_network_share` of the nodes, or else its share of the nodes and its inner share
/// both reach `dense_network_share`.
constexpr double whole_network_share = 0.4;
constexpr double dense_network_share = 0.3;
/// A clear core has at most this share of the nodes.
constexpr double most_core_share = 1.0 / 3;
/// A core with an inner share up to `outward_inner_share` deals mostly with outsiders, as a watched
/// group does. A share up to `most_inner_share` is accepted only if the core is at most
/// `most_size_over_cover` times as large as a minimal vertex cover.
constexpr double outward_inner_share = 0.2;
constexpr double most_inner_share = 0.5;
constexpr double most_size_over_cover = 1.1;
/// Two fits have different cores if their `disagreement` (posterior/search.hpp) is above this.
constexpr double most_disagreement = 0.25;
/// A range is narrow if it lies within a factor of 1.5 of its geometric middle, with a slack of
/// `range_slack` nodes at the top.
constexpr double most_range_ratio = 1.5 * 1.5;
constexpr double range_slack = 2;
/// For the methods that only sample covers: they show a core if a cover has at most this share of
/// the nodes, and the union of the covers exceeds one cover by at most the second share.
constexpr double most_cover_share = 0.2;
constexpr double most_cover_ambiguity = 0.35;
/// For messages: the verdict can be `core` if the members are at most the first share of the nodes.
/// It is `none` if they are at least the second.
constexpr double most_owner_share = 0.12;
constexpr double whole_mail_share = 0.25;
/// For messages: the scores drop sharply after the last member if the top of the range is at most
/// this many times the expected size, plus `cliff_slack` nodes.
constexpr double most_cliff_ratio = 2;
constexpr double cliff_slack = 5;

// Attribution (attribution.cpp, docs/mail.md). An *owner* is a person whose mailbox was collected,
// and so a member. A person's *credit* is the number of messages attributed to them.

/// The rounds of expectation-maximisation.
constexpr int attribution_rounds = 30;
/// A dump is an archive of mailing lists if fewer than one copy in this many came through no list.
constexpr int list_archive_copies_per_other = 10;
/// A score is received + sent_weight * sent + two_way_weight * sqrt(sent * received), in credits.
/// It favours those who do both, as an owner mostly does, over a newsletter, which only sends.
constexpr double sent_weight = 0.25;
constexpr double two_way_weight = 4;
/// The prior odds that an address of each kind is an owner's, relative to a person who sends mail.
/// A silent address is one that never sends.
constexpr double silent_person_odds = 0.7;
constexpr double silent_address_odds = 0.4;
constexpr double role_odds = 0.5;
constexpr double machine_odds = 0.01;
/// The score at the cut, as a share of the typical score (see `cut_score`). The range of the size
/// comes from cuts that are `cut_range_factor` times higher and lower.
constexpr double cut_share = 0.08;
constexpr double cut_range_factor = 3;
/// The lowest score for the cut, unless all the scores are low. It is just above that for one
/// message sent and one received, which any correspondent can get through a list or a blind copy.
constexpr double least_owner_score = 6;
/// This many distinct messages show that a mailbox was collected, if their headers say that they
/// were delivered to it, or if nobody else explains them.
constexpr double telling_messages = 10;
/// A few people below the cut are owners too, if they explain this share of the messages that the
/// owners above it do not.
constexpr double least_tier_share = 0.9;
/// For records that name no sender: the credit that makes a node a member, and the credit that
/// makes it a sure one, which counts towards the low end of the range.
constexpr double least_set_credit = 0.5;
constexpr double sure_set_credit = 1.5;

// The rule behind a core (rule/search.hpp, docs/rule.md). A *rule* is a few groups of nodes, such
// as `*@w3.org`, that together touch nearly every record.

/// A rule touches at least this share of the records.
constexpr double least_rule_coverage = 0.95;
/// In the search, leaving 1% of the records untouched costs as much as a group that is 20% larger.
constexpr double untouched_record_price = 20;
/// Each further group in a rule must make it at least about 5% smaller.
constexpr double least_group_price = 0.05;
constexpr std::size_t most_rule_groups = 8;
/// The cost of naming a group is divided by the number of members. That number is estimated as this
/// many for each of `RuleSample::stars`.
constexpr double members_per_star = 2;
/// The test of significance: -ln of the probability that random labels do as well as the rule must
/// exceed the cost of naming the rule by this many nats.
constexpr double least_rule_surprise = 2;
/// Had the whole group been watched, the data would hold records among those of its nodes that are
/// not shown to be members. It was watched only in part if chance predicts more such records than
/// this, for each member that is shown.
constexpr double telling_missing_records = 4;
/// A node with at least this probability can stay a member although it is outside the group.
constexpr double least_sure_chance = 0.99;
/// The cut takes the whole group only if the records alone show at least this share of it.
constexpr double least_shown_share = 0.7;
/// The probability of a node in the group that the records do not show to be a member: where the
/// data supports the whole group, and where it cannot tell.
constexpr double whole_group_chance = 0.85;
constexpr double unknown_group_chance = 1.0 / 3;
/// The same where the user says that the whole group was watched.
constexpr double given_group_chance = 0.999;
/// The range reaches so far past the group, since a few members may have labels outside it. The
/// odds of a node outside the group are multiplied by that excess, a tenth.
constexpr double room_outside_rule = 1.1;

// Pairs that were made from messages (docs/mail.md).

/// Pairs are taken to come from messages if the share of the pairs that the owners touch is at
/// most this times the share of the messages that they touch.
constexpr double most_flattened_pair_share = 0.75;
/// If the times are as coarse as this, rows with the same sender and time are totals for a period,
/// and do not come from one message.
constexpr double least_coarse_seconds = 7 * 86400;

}  // namespace umvc::tuned
