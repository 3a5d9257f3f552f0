#include "umvc/rank/second_addresses.hpp"

#include <algorithm>

#include "people/people.hpp"

namespace umvc {

std::vector<SecondAddress> find_second_addresses(const Messages& messages, const Ranking& ranking) {
  if (!ranking.persons.empty()) return ranking.second_addresses;
  People people = find_people(messages);
  part_people(people);
  const std::size_t leaders =
      std::min(ranking.estimated_core_size.value_or(30), ranking.nodes.size());
  return second_addresses_for(people, std::span(ranking.nodes).first(leaders));
}

}  // namespace umvc
