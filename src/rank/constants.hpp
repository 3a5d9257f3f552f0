// The constants that shape a ranking or a diagnosis and were chosen by looking at data.
#pragma once

#include <cstddef>

namespace umvc::tuned {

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
