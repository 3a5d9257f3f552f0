#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <unordered_map>
#include <unordered_set>

#include "base/text.hpp"
#include "people/people.hpp"

namespace umvc {

void part_people(People& people) {
  std::iota(people.main_address.begin(), people.main_address.end(), 0);
  for (SecondAddress& second : people.seconds) second.is_joined = false;
  people.joined_by_name.clear();
}

std::vector<SecondAddress> second_addresses_for(const People& people,
                                                std::span<const NodeId> leaders) {
  std::unordered_map<NodeId, std::size_t> rows;
  for (const NodeId node : leaders) rows.emplace(node, rows.size());
  const auto row_of = [&](NodeId node) {
    return rows.contains(node) ? rows.at(node) : rows.size();
  };

  std::vector<SecondAddress> suspicions;
  for (SecondAddress second : people.seconds) {
    if (row_of(second.alias) < row_of(second.node)) std::swap(second.alias, second.node);
    if (!second.is_joined && rows.contains(second.node)) suspicions.push_back(std::move(second));
  }
  const auto best_row = [&](const SecondAddress& second) { return row_of(second.node); };
  std::ranges::stable_sort(suspicions, {}, best_row);

  std::vector<SecondAddress> seconds;
  std::unordered_map<NodeId, std::size_t> suspected;  // each alias's place in `seconds`
  std::unordered_set<NodeId> mains;
  for (SecondAddress& second : suspicions) {
    if (suspected.contains(second.node)) second.node = seconds[suspected[second.node]].node;
    if (second.alias == second.node || mains.contains(second.alias) ||
        !suspected.emplace(second.alias, seconds.size()).second)
      continue;
    mains.insert(second.node);
    seconds.push_back(second);
  }
  // The other addresses of a suspected person share the suspicion.
  for (const SecondAddress& second : people.seconds) {
    if (!second.is_joined) continue;
    const auto place = suspected.find(second.node);
    seconds.push_back(place == suspected.end() ? second : SecondAddress(seconds[place->second]));
    seconds.back().alias = second.alias;
  }
  std::ranges::stable_sort(seconds, {}, best_row);
  return seconds;
}

std::string describe_joins(const Messages& messages, std::span<const SecondAddress> seconds) {
  const auto first = std::ranges::find_if(seconds, &SecondAddress::is_joined);
  if (first == seconds.end()) return "";
  std::map<std::string, std::size_t> counts;
  for (const SecondAddress& second : seconds) {
    if (second.is_joined) ++counts[second.reason];
  }
  std::vector<std::string> reasons;
  reasons.reserve(counts.size());
  for (const auto& [reason, count] : counts)
    reasons.push_back(fmt::format("{}: {}", reason, count));
  const auto joined = std::ranges::count_if(seconds, &SecondAddress::is_joined);
  return fmt::format(
      "joined {} second {} main one ({}), such as {} to {}\numvc rank lists them in its column "
      "person; `people=off` turns joining off",
      joined, joined == 1 ? "address to its" : "addresses to their", join(reasons, "; "),
      in_quotes(messages.label(first->alias)), in_quotes(messages.label(first->node)));
}

}  // namespace umvc
