// Every constant that shapes a ranking, a range or a verdict and was chosen by looking at data.
// Each comment says what goes wrong without it. docs/posterior.md has the measurements.
#pragma once

#include <array>
#include <cstddef>

namespace umvc::tuned {

// The posterior's model (posterior/model.hpp).

/// The prior's cost of a stray edge, in nats. Without it, strays explain any leaf as well as a
/// member does.
constexpr double stray_cost = 0.6;
/// A stray costs more by this many times the inner share and the mean degree. The model
/// fits dense graphs badly, and would explain the edges of their quiet members as strays.
constexpr double dense_stray_cost = 0.1;
/// The most random strays that a node with other edges can expect. With no limit, all the edges of
/// ten quiet phones can pass for strays beside one busy line.
constexpr double most_strays_per_node = 4;
/// Watching a node never lowers its degree, so the odds of being core rise at least with its root.
constexpr double least_degree_slope = 0.5;
/// A gap in the degrees sets hubs apart if they are so many times busier than the next node, and if
/// a heavy tail would give that gap with a chance of so many nats at most.
constexpr double least_gap_ratio = 1.5;
constexpr double least_gap_surprise = 6;
/// The prior's cost of a member below such a gap, in nats. The ends of strays would join otherwise.
constexpr double cost_below_gap = 4;
/// The prior's reward for a member above it. Quiet phones beside one busy line would be missed.
constexpr double bonus_above_gap = 8;
/// The pseudo-count that keeps a small graph from setting one-way nodes far apart from the others.
constexpr double one_way_pseudo_count = 60;
/// The generous fit gives each node prior odds of at least this many times the inner share, which
/// counts up to the limit.
constexpr double generous_odds = 4;
constexpr double most_generous_inner_share = 0.1;

// The choice among fits (posterior/search.cpp).

/// Nats for each edge and each factor e by which the core is busier than its fringe. The likelihood
/// alone cannot tell the sides of a bipartite graph apart.
constexpr double busy_core_reward = 0.04;
/// A core with at most this share of its fringe's mean degree is the mirror image of the answer.
constexpr double most_inverted_ratio = 0.4;
/// A fit is a rival if its merit falls short by less than so many nats an edge, plus the margin.
constexpr double rival_shortfall = 0.01;
constexpr double rival_margin = 3;
/// Outsiders who only send could be the watched side, if they send this share of their edges and
/// have so many each.
constexpr double least_mirror_share = 0.9;
constexpr double least_mirror_degree = 1.5;

// Direction (posterior.cpp).

/// An undirected graph is saved with each pair once or each pair twice, give or take this share.
constexpr double least_mutual_share = 0.01;
/// One-way rows must be explained by so many nats better than by chance or by sorted ends.
constexpr double direction_margin = 10;
/// Rows are one-way if outsiders send at most this share of what members send to them.
constexpr double most_outsider_sending = 0.05;

// Members that the fit cannot see (posterior/odds.cpp).

/// The weight of the generous fit in each probability, where there are no strays.
constexpr double generous_weight = 0.3;
/// A node may be a member like those of its degree, at this weight or more.
constexpr double least_hidden_weight = 0.4;
/// Any node with several contacts may be one too, at up to this times the root of the inner share.
constexpr double busy_outsider_weight = 0.07;
/// The probabilities add up to a size this far along the way to the top of the range, on a
/// logarithmic scale. To that end, negative log-odds are multiplied by a factor up to the limit.
constexpr double expected_share_of_range = 0.2;
constexpr double most_sharpening = 3;

// The range of the size (range.cpp). `scripts/posterior-suite DIR range` fits the weights.

/// The range reaches at least so far up and down, as logarithms. Those floors are not fitted: they
/// are for kinds of data that the fit has not seen.
constexpr double least_reach_up = 0.1;
constexpr double least_reach_down = 0.05;
constexpr std::array<double, 3> range_weights{6.18, 1.71, 1.45};
/// The least reach for outsiders with contacts of their own. Networks of stars need it.
constexpr double overlooked_weight = 2.5;
/// Members up to this degree count as quiet. Their inner share is shrunk towards 0 by a
/// pseudo-count of edges, and one more for each member, so that a few quiet members do not speak
/// for a busy core.
constexpr double most_quiet_degree = 20;
constexpr double quiet_pseudo_count = 3;
constexpr double quiet_pseudo_count_per_member = 0.3;
/// Strays are counted against so many more members than there are, since two or three say little.
constexpr double stray_pseudo_members = 10;
/// The busiest member's share of the core's edges counts as this much more than it is.
constexpr double least_busiest_share = 0.005;
/// The range takes in a whole minimal cover if that is at most so many times the size. So few
/// strays could all be the edges of quiet members.
constexpr double most_cover_over_size = 2;

// The verdict (verdict.cpp).

/// Fewer records can take any shape by chance.
constexpr double least_telling_records = 20;
/// A few busy nodes can stand out in any network, so most records must involve one.
constexpr double most_stray_share = 0.4;
/// Most whole networks need this share of their nodes for a cover, or the second share if the
/// inner share is that high too.
constexpr double whole_network_share = 0.4;
constexpr double dense_network_share = 0.3;
/// A clear core has at most this share of the nodes.
constexpr double most_core_share = 1.0 / 3;
/// A core with at most this inner share faces outward. Up to the second, it must instead be at most
/// so many times the size of a minimal cover.
constexpr double outward_inner_share = 0.2;
constexpr double most_inner_share = 0.5;
constexpr double most_size_over_cover = 1.1;
/// Fits further apart than this have different cores.
constexpr double most_disagreement = 0.25;
/// A narrow range lies within a factor of 1.5 of its middle, plus the slack.
constexpr double most_range_ratio = 1.5 * 1.5;
constexpr double range_slack = 2;
/// For plain `rank`: covers with at most this share of the nodes, whose union is at most so much
/// larger, show a core.
constexpr double most_cover_share = 0.2;
constexpr double most_cover_ambiguity = 0.35;
/// For messages: the shares of the nodes up to which there is a core, and from which there is none.
constexpr double most_owner_share = 0.12;
constexpr double whole_mail_share = 0.25;
/// The scores fall off a cliff if the range ends at most at so many times the size, plus the slack.
constexpr double most_cliff_ratio = 2;
constexpr double cliff_slack = 5;

// Attribution (docs/mail.md).

/// An owner receives, and mostly also sends. A newsletter only sends.
constexpr double sent_weight = 0.25;
constexpr double two_way_weight = 4;
/// The odds that a party owns a mailbox, beside those of a person who writes.
constexpr double silent_person_odds = 0.7;
constexpr double silent_address_odds = 0.4;
constexpr double role_odds = 0.5;
constexpr double machine_odds = 0.01;
/// The cut, as a share of the typical score. The range runs over cuts so many times higher and
/// lower.
constexpr double cut_share = 0.08;
constexpr double cut_range_factor = 3;
/// One message each way scores less, and any correspondent can have that by a list or a blind copy.
constexpr double least_owner_score = 6;
/// So many distinct messages show a mailbox, if they were delivered to it or nobody else explains
/// them.
constexpr double telling_messages = 10;
/// Below the cut, a few people are owners too if they explain this share of the remaining messages.
constexpr double least_tier_share = 0.9;
/// With no senders, the credit in messages for a member, and for a sure one.
constexpr double least_set_credit = 0.5;
constexpr double sure_set_credit = 1.5;

// The rule behind a core (docs/rule.md).

/// A rule touches at least this share of the records.
constexpr double least_rule_coverage = 0.95;
/// In the search, leaving 1% of the records untouched costs as much as a group that is 20% larger.
constexpr double untouched_record_price = 20;
/// Each further group in a rule must make it at least about 5% smaller.
constexpr double least_group_price = 0.05;
constexpr std::size_t most_rule_groups = 8;
/// The cost of naming a group is shared by the members, of whom disjoint stars show about half.
constexpr double members_per_star = 2;
/// By so many nats, a rule is less likely under random labels than it is costly to name.
constexpr double least_rule_surprise = 2;
/// The group was watched only in part if chance would give its other nodes so many records among
/// themselves for each member.
constexpr double telling_missing_records = 4;
/// The cut takes the whole group only if the records alone show at least this share of it.
constexpr double least_shown_share = 0.7;
/// The probability of a node in the group that the records do not show to be a member: where the
/// data supports the whole group, and where it cannot tell.
constexpr double whole_group_chance = 0.85;
constexpr double unknown_group_chance = 1.0 / 3;
/// The range reaches so far past the group, since a few members may have labels outside it.
constexpr double room_outside_rule = 1.1;

// Pairs that were made from messages (docs/mail.md).

/// The owners of such messages touch at most this share of pairs for each share of messages.
constexpr double most_flattened_pair_share = 0.75;
/// Where times lie this far apart, the rows of one sender and time are a total, and no message.
constexpr double least_coarse_seconds = 7 * 86400;

}  // namespace umvc::tuned
