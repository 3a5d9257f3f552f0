#include "rank/rule/sample.hpp"

#include <cmath>
#include <numeric>
#include <tuple>
#include <unordered_map>

#include "rank/rule/keys.hpp"

namespace umvc {

RuleSample::RuleSample(const Records& all, std::uint64_t seed) {
  constexpr std::size_t most_records = 8192;
  constexpr std::size_t most_other_nodes = 4096;
  Random random(seed);
  records = all.sample(most_records, random);
  std::unordered_map<NodeId, NodeId> places;
  for (NodeId& node : records.nodes) {
    const auto [entry, is_new] = places.try_emplace(node, static_cast<NodeId>(nodes.size()));
    if (is_new) nodes.push_back(node);
    node = entry->second;
  }
  weights.assign(nodes.size(), 1);
  // The nodes of sampled records are biased towards high degrees. To estimate the groups' sizes,
  // one in every `stride` of the other nodes is added, with that weight.
  const std::size_t stride = all.labels().size() / most_other_nodes + 1;
  for (std::size_t start = 0; start < all.labels().size(); start += stride) {
    const auto node = static_cast<NodeId>(start + random.below(stride));
    if (node >= all.labels().size() || all.degree(node) == 0 || places.contains(node)) continue;
    nodes.push_back(node);
    weights.push_back(static_cast<double>(stride));
  }
  node_count = std::accumulate(weights.begin(), weights.end(), 0.0);
  records_of_.resize(nodes.size());
  for (MessageId record = 0; record < records.size(); ++record) {
    for (const NodeId node : records[record]) records_of_[node].push_back(record);
  }
  pack_stars();
}

// The packing is greedy. Records whose nodes have low degrees go first, since they block few
// others.
void RuleSample::pack_stars() {
  const auto degree = [&](NodeId node) { return records_of_[node].size(); };
  std::vector<std::tuple<std::size_t, MessageId, NodeId>> queue;
  for (MessageId record = 0; record < records.size(); ++record) {
    const NodeId centre = std::ranges::max(records[record], {}, degree);
    std::size_t others = 0;
    for (const NodeId node : records[record]) others += node == centre ? 0 : degree(node);
    queue.emplace_back(others, record, centre);
  }
  std::ranges::sort(queue);
  std::vector<bool> is_used(nodes.size());
  std::unordered_map<NodeId, std::size_t> star_of;
  for (const auto& [others, record, centre] : queue) {
    const auto used =
        std::ranges::count_if(records[record], [&](NodeId node) { return is_used[node]; });
    if (used > (star_of.contains(centre) ? 1 : 0)) continue;
    for (const NodeId node : records[record]) is_used[node] = true;
    if (star_of.try_emplace(centre, stars.size()).second) stars.emplace_back();
    stars[star_of[centre]].push_back(record);
  }
}

// A star is touched if its centre is drawn, or else another node of each of its records.
double RuleSample::surprise(double share, const std::vector<bool>& is_touched) const {
  double nats = 0;
  for (const std::vector<MessageId>& star : stars) {
    double without_centre = 1;
    for (const MessageId record : star) {
      const auto others = static_cast<double>(records[record].size() - 1);
      if (is_touched[record]) without_centre *= 1 - std::pow(1 - share, others);
    }
    nats -= std::log(share + (1 - share) * without_centre);
  }
  return nats;
}

// The sorted keys are the leaves of a trie, and its branches are the groups.
std::vector<RuleSample::Group> RuleSample::groups_of(std::vector<Keyed> keys,
                                                     const Tuning& tuning) const {
  const double least_records =
      records.size() * tuning.least_group_price / tuning.untouched_record_price;
  std::erase_if(keys, [](const Keyed& own) { return own.key.empty(); });
  std::ranges::sort(keys, {}, [](const Keyed& own) { return std::tie(own.key, own.node); });
  std::vector<Group> groups;
  std::vector<std::size_t> last_seen(records.size());
  std::size_t visit = 0;
  std::vector<std::pair<std::span<const Keyed>, std::size_t>> branches{{keys, 0}};
  while (!branches.empty()) {
    const auto [branch, outer_size] = branches.back();
    branches.pop_back();
    if (branch.size() < 2) continue;
    const std::string_view first = branch.front().key;
    const auto shared = static_cast<std::size_t>(
        std::ranges::mismatch(first, branch.back().key).in1 - first.begin());
    Group group{std::string(group_prefix(first.substr(0, shared), outer_size))};
    if (!group.prefix.empty()) {
      group.is_whole_key = ends_domain(first, group.prefix.size());
      ++visit;
      for (const Keyed& own : branch) {
        group.nodes.push_back(own.node);
        group.size += weights[own.node];
        for (const MessageId record : records_of_[own.node]) {
          if (std::exchange(last_seen[record], visit) != visit) group.records.push_back(record);
        }
      }
      if (static_cast<double>(group.records.size()) < least_records) continue;
      groups.push_back(std::move(group));
    }
    for (auto start = branch.begin(); start != branch.end();) {
      const auto has_same_next = [&](const Keyed& own) {
        return own.key.compare(shared, 1, start->key, shared, 1) == 0;
      };
      const auto end = std::partition_point(start, branch.end(), has_same_next);
      if (start->key.size() > shared) branches.emplace_back(std::span(start, end), shared);
      start = end;
    }
  }
  return groups;
}

}  // namespace umvc
