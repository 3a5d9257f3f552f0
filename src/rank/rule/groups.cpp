// The search is a weighted set cover, in which the groups are the sets and the records are what
// they cover. The greedy algorithm runs with several prices for a group, which gives rules from a
// few broad groups to many narrow ones. The rule with the best merit wins, if it passes a test
// against labels that were dealt at random.
#include "rank/rule/groups.hpp"

#include <cmath>
#include <numbers>
#include <queue>
#include <unordered_map>

#include "base/parallel.hpp"
#include "base/text.hpp"
#include "rank/rule/keys.hpp"
#include "rank/rule/sample.hpp"

namespace umvc {
namespace {

using Group = RuleSample::Group;

struct Choice {
  std::vector<Group> groups{};
  double merit = 0;
};

/// The description length of a group, in nats: the information needed to pick it out from all the
/// groups that are at least as large.
double naming_cost(const RuleSample& sample, const Group& group) {
  return 1 + std::log(sample.node_count / group.size);
}

/// The merit is the information that the rule gives about one member, less the costs of its
/// untouched records and of its groups. It is 0 for a rule that fails a test.
double merit_of(const RuleSample& sample, std::span<const Group* const> chosen, UseRule use,
                const Tuning& tuning) {
  std::vector<bool> holds(sample.nodes.size());
  std::vector<bool> is_touched(sample.records.size());
  double size = 0;
  double naming = 0;
  // As in a matching, a minimal cover has at most about two nodes for each star.
  const double members = 2 * static_cast<double>(sample.stars.size());
  double price = 0;
  for (const Group* group : chosen) {
    for (const NodeId node : group->nodes) {
      size += holds[node] ? 0 : sample.weights[node];
      holds[node] = true;
    }
    for (const MessageId record : group->records) is_touched[record] = true;
    naming += naming_cost(sample, *group);
    price += std::max(tuning.least_group_price, naming_cost(sample, *group) / members);
  }
  const double coverage = static_cast<double>(std::ranges::count(is_touched, true)) /
                          static_cast<double>(is_touched.size());
  const double share = std::min(size / sample.node_count, 1.0);
  // A user who says that the whole group was watched also says that there is one.
  const double least_surprise =
      use == UseRule::whole ? naming / 2 : naming + tuning.least_rule_surprise;
  if (coverage < tuning.nearly_all || sample.surprise(share, is_touched) < least_surprise) return 0;
  return -std::log(share) - tuning.untouched_record_price * (1 - coverage) - price;
}

/// Greedy set cover. Each step takes the group with the highest ratio of newly touched records to
/// its size plus `price`, and drops any earlier group that has become redundant. Returns the best
/// rule seen at any step.
Choice cover_greedily(const RuleSample& sample, std::span<const Group> groups, double price,
                      UseRule use, const Tuning& tuning) {
  std::vector<std::uint8_t> touches(sample.records.size());
  const auto gain_of = [&](std::size_t at) {
    const auto fresh = std::ranges::count(groups[at].records, 0,
                                          [&](MessageId record) { return touches[record]; });
    return std::pair(static_cast<double>(fresh) / (groups[at].size + price), at);
  };
  std::priority_queue<std::pair<double, std::size_t>> queue;
  for (std::size_t at = 0; at < groups.size(); ++at) queue.push(gain_of(at));
  std::vector<const Group*> chosen;
  Choice best;
  while (!queue.empty() && chosen.size() < tuning.most_rule_groups) {
    // Gains only fall, so a group that still has its old gain is the best one.
    const auto old = queue.top();
    queue.pop();
    if (const auto now = gain_of(old.second); now.first < old.first) {
      if (now.first > 0) queue.push(now);
      continue;
    }
    for (const MessageId record : chosen.emplace_back(&groups[old.second])->records)
      ++touches[record];
    std::erase_if(chosen, [&](const Group* group) {
      const auto is_shared = [&](MessageId record) { return touches[record] > 1; };
      if (!std::ranges::all_of(group->records, is_shared)) return false;
      for (const MessageId record : group->records) --touches[record];
      return true;
    });
    if (const double merit = merit_of(sample, chosen, use, tuning); merit > best.merit) {
      best = {{}, merit};
      for (const Group* group : chosen) best.groups.push_back(*group);
    }
  }
  return best;
}

Choice choose_groups(const RuleSample& sample, std::span<const Group> groups, UseRule use,
                     const Tuning& tuning) {
  std::vector<Choice> choices(static_cast<std::size_t>(std::log2(sample.node_count)) + 1);
  parallel_for(groups.empty() ? 0 : choices.size(), [&](std::size_t at) {
    choices[at] = cover_greedily(sample, groups,
                                 std::ldexp(sample.node_count, -static_cast<int>(at)), use, tuning);
  });
  Choice best = std::ranges::max(choices, {}, &Choice::merit);
  std::ranges::stable_sort(best.groups, std::greater(), &Group::size);
  return best;
}

/// What one source of groups gives: the labels, or the node table.
struct Findings {
  Choice own{};
  std::vector<Group> loose{};
  std::vector<Group> rival{};  ///< One group, or none.
  bool has_member_group = false;
};

/// The share of a group's records that its own likely members touch.
double touched_by_members(const RuleSample& sample, const Group& group,
                          const std::vector<bool>& is_member) {
  std::vector<bool> counts(sample.nodes.size());
  for (const NodeId node : group.nodes) counts[node] = is_member[node];
  const auto touched = std::ranges::count_if(group.records, [&](MessageId record) {
    return std::ranges::any_of(sample.records[record], [&](NodeId node) { return counts[node]; });
  });
  return static_cast<double>(touched) / static_cast<double>(group.records.size());
}

/// The smallest group that holds all of the rule's groups and more, and would pass as a rule too.
std::vector<Group> wider_group(const RuleSample& sample, std::span<const Group> all,
                               std::span<const Group> own, const Tuning& tuning) {
  double size = 0;
  for (const Group& group : own) size += group.size;
  const Group* best = nullptr;
  for (const Group& group : all) {
    const auto is_within = [&](const Group& part) { return part.prefix.starts_with(group.prefix); };
    if (group.size > (1 + tuning.minor_share) * size && std::ranges::all_of(own, is_within) &&
        (best == nullptr || group.size < best->size))
      best = &group;
  }
  if (best == nullptr || merit_of(sample, {&best, 1}, UseRule::detect, tuning) <= 0) return {};
  return {*best};
}

// A group whose records are explained by members outside it only describes their contacts, as the
// multicast addresses of a packet capture do. It has no place in a rule, but may be a rival.
Findings choose_groups(const RuleSample& sample, std::vector<RuleSample::Keyed> keys,
                       const std::vector<bool>& is_member, UseRule use, const Tuning& tuning) {
  const std::vector<Group> all = sample.groups_of(std::move(keys), tuning);
  const auto members = std::ranges::count(is_member, true);
  const auto touches_nearly_all = [&](const Group& group) {
    return static_cast<double>(group.records.size()) >= tuning.nearly_all * sample.records.size();
  };
  Findings found;
  std::vector<Group> admitted;
  for (const Group& group : all) {
    if (touched_by_members(sample, group, is_member) >= tuning.least_member_touch) {
      admitted.push_back(group);
    } else if (touches_nearly_all(group) &&
               2 * std::ranges::count_if(group.nodes,
                                         [&](NodeId node) { return is_member[node]; }) <
                   members &&
               (found.rival.empty() || group.size < found.rival[0].size)) {
      found.rival = {group};
    }
  }
  found.own = choose_groups(sample, admitted, use, tuning);
  found.has_member_group = members < 2 || !found.own.groups.empty() ||
                           std::ranges::any_of(admitted, [&](const Group& group) {
                             return touches_nearly_all(group) && !found.rival.empty() &&
                                    !found.rival[0].prefix.starts_with(group.prefix);
                           });
  if (use == UseRule::whole) {
    // A user who says that a whole group was watched outweighs the method's view of the members.
    if (found.own.groups.empty()) found.own = choose_groups(sample, all, use, tuning);
    if (found.own.groups.empty()) found.own.groups = found.rival;
  } else {
    found.loose = found.own.groups.empty()
                      ? choose_groups(sample, all, UseRule::whole, tuning).groups
                      : wider_group(sample, all, found.own.groups, tuning);
  }
  return found;
}

void set_node_key(const Labels& labels, NodeId node, std::string& key) {
  labels.is_number(node) ? set_label_key(labels.label(node), key)
                         : set_label_key(labels.text(node), key);
}

std::vector<RuleSample::Keyed> keys_in_labels(const RuleSample& sample, const Labels& labels) {
  std::vector<RuleSample::Keyed> keys(sample.nodes.size());
  for (NodeId node = 0; node < keys.size(); ++node) {
    keys[node].node = node;
    set_node_key(labels, sample.nodes[node], keys[node].key);
  }
  return keys;
}

template <class Visit>
void for_each_table_key(const NodeTable& table, std::size_t row, const Visit& visit) {
  for (const NodeTable::Column& column : table.columns) {
    if (!column.values.at(row).empty()) visit(table_key(column.name, column.values[row]));
  }
}

std::vector<RuleSample::Keyed> keys_in_table(const RuleSample& sample, const Labels& labels,
                                             const NodeTable& table) {
  std::unordered_map<std::string, NodeId> places;
  for (NodeId node = 0; node < sample.nodes.size(); ++node)
    places.emplace(labels.label(sample.nodes[node]), node);
  std::vector<RuleSample::Keyed> keys;
  for (std::size_t row = 0; row < table.labels.size(); ++row) {
    const auto place = places.find(table.labels[row]);
    if (place == places.end()) continue;
    for_each_table_key(table, row, [&](std::string key) {
      keys.push_back({std::move(key), place->second});
    });
  }
  return keys;
}

/// Applies the groups that were chosen on the sample to all the nodes. `table` is null if the
/// groups come from the labels.
std::optional<RuleGroup> spread_over(const Labels& labels, const NodeTable* table,
                                     std::span<const Group> groups) {
  if (groups.empty()) return std::nullopt;
  const auto is_in = [&](std::string_view key) {
    return std::ranges::any_of(groups,
                               [&](const Group& group) { return key.starts_with(group.prefix); });
  };
  std::vector<std::uint8_t> holds(labels.size());
  parallel_each(table == nullptr ? labels.size() : 0, [&](NodeId node) {
    thread_local std::string key;
    set_node_key(labels, node, key);
    holds[node] = is_in(key) ? 1 : 0;
  });
  for (std::size_t row = 0; table != nullptr && row < table->labels.size(); ++row) {
    for_each_table_key(*table, row, [&](const std::string& key) {
      if (const auto node = is_in(key) ? labels.find(table->labels[row]) : std::nullopt)
        holds[*node] = 1;
    });
  }
  std::vector<std::string> patterns;
  std::vector<std::string> phrases;
  for (const Group& group : groups) {
    GroupName name = name_group(group.prefix, group.is_whole_key);
    patterns.push_back(std::move(name.pattern));
    phrases.push_back(std::move(name.phrase));
  }
  return RuleGroup{join(patterns, ", "), join(phrases, " or "), std::move(holds)};
}

RuleGroups choose_in_labels_and_table(const Records& records, std::span<const Belief> beliefs,
                                      const RankOptions& options, UseRule use,
                                      const Tuning& tuning) {
  const Labels& labels = records.labels();
  const RuleSample sample(records, options.seed);
  std::vector<bool> is_member(sample.nodes.size());
  for (NodeId node = 0; node < is_member.size(); ++node)
    is_member[node] = beliefs[sample.nodes[node]] != Belief::outsider;
  const NodeTable* const table = options.node_table.get();
  const Findings by_labels =
      choose_groups(sample, keys_in_labels(sample, labels), is_member, use, tuning);
  const Findings by_table =
      table == nullptr
          ? Findings()
          : choose_groups(sample, keys_in_table(sample, labels, *table), is_member, use, tuning);
  // The user supplied the table, so a rule in the labels wins only if it is about half the size or
  // less.
  const bool table_wins =
      !by_table.own.groups.empty() && by_table.own.merit + std::numbers::ln2 > by_labels.own.merit;
  const bool is_loose_in_table = by_labels.own.groups.empty() && !by_table.loose.empty();
  RuleGroups groups;
  groups.own = table_wins ? spread_over(labels, table, by_table.own.groups)
                          : spread_over(labels, nullptr, by_labels.own.groups);
  groups.loose = table_wins || is_loose_in_table ? spread_over(labels, table, by_table.loose)
                                                 : spread_over(labels, nullptr, by_labels.loose);
  groups.rival = by_table.rival.empty() ? spread_over(labels, nullptr, by_labels.rival)
                                        : spread_over(labels, table, by_table.rival);
  groups.has_member_group = by_labels.has_member_group || by_table.has_member_group;
  return groups;
}

}  // namespace

RuleGroups find_rule_groups(const Records& records, std::span<const Belief> beliefs,
                            const RankOptions& options, const Tuning& tuning) {
  if (options.rule == UseRule::off || records.count() == 0) return {};
  // The user's word is about the rule that they were shown, if there was one.
  RuleGroups groups =
      choose_in_labels_and_table(records, beliefs, options, UseRule::detect, tuning);
  if (options.rule != UseRule::whole) return groups;
  groups.loose.reset();
  if (groups.own) return groups;
  groups = choose_in_labels_and_table(records, beliefs, options, UseRule::whole, tuning);
  if (groups.own) groups.own->is_weak = true;
  return groups;
}

}  // namespace umvc
