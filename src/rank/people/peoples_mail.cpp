#include <algorithm>

#include "rank/people/people.hpp"

namespace umvc {

std::vector<bool> senders_of(const MessageStorage& mail) {
  std::vector<bool> sends(mail.labels.size());
  for (MessageId message = 0; message < mail.messages.size(); ++message) {
    if (mail.messages.has_sender[message] != 0) sends[mail.messages[message][0]] = true;
  }
  return sends;
}

PeoplesMail mail_between(const Messages& messages, const People& people) {
  const MessageStorage& mail = storage_of(messages);
  const bool has_holders = std::ranges::any_of(
      mail.copies, [](const StoredCopy& copy) { return copy.holder != no_node; });
  if (!has_holders && std::ranges::none_of(people.seconds, &SecondAddress::is_joined))
    return {messages, {}};

  MessageLists lists;
  std::vector<std::pair<MessageId, NodeId>> holders;
  std::vector<NodeId> nodes;
  mail.for_each_copy([&](const StoredCopy& copy) {
    const bool is_archived =
        copy.holder != no_node && people.parties[copy.holder] == Party::archive;
    const NodeId holder = is_archived ? copy.list : copy.holder;
    nodes.assign(mail.participants(copy).begin(), mail.participants(copy).end());
    if (holder != no_node) nodes.push_back(holder);
    for (NodeId& node : nodes) node = people.main_address[node];
    const std::span<const NodeId> distinct = tidy_participants(nodes, mail.has_sender(copy));
    if (distinct.size() < 2) return;
    if (has_holders)
      holders.emplace_back(lists.size(), holder == no_node ? no_node : people.main_address[holder]);
    lists.add(distinct, mail.has_sender(copy));
  });
  std::vector<MessageId> places;
  lists = sort_distinct_lists(lists, places);
  for (auto& [message, holder] : holders) message = places[message];
  std::ranges::sort(holders);
  holders.erase(std::unique(holders.begin(), holders.end()), holders.end());
  return {Messages(index_messages(mail.labels, std::move(lists))), std::move(holders)};
}

}  // namespace umvc
