#include <algorithm>

#include "people/people.hpp"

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

  const std::vector<bool> sends = senders_of(mail);
  const auto holder_of = [&](const StoredCopy& copy) {
    const Party party = copy.holder == no_node ? Party::unknown : people.parties[copy.holder];
    if (party == Party::archive) return copy.list;
    if (party != Party::store) return copy.holder;
    const auto collector = people.collectors.find(copy.holder);
    const NodeId owner = collector == people.collectors.end() ? copy.holder : collector->second;
    if (owner == no_node || copy.list != no_node) return owner;
    // Several people may share a store, so it does not take the mail that is for another.
    bool is_for_another = false;
    for (const NodeId node : mail.participants(copy).subspan(mail.has_sender(copy) ? 1 : 0)) {
      if (people.main_address[node] == people.main_address[owner]) return owner;
      is_for_another = is_for_another || sends[node] || people.parties[node] == Party::named;
    }
    return is_for_another ? no_node : owner;
  };

  MessageLists lists;
  std::vector<std::pair<MessageId, NodeId>> holders;
  std::vector<NodeId> nodes;
  std::vector<MessageId> message_of_copy;
  mail.for_each_copy([&](const StoredCopy& copy) {
    const NodeId holder = holder_of(copy);
    nodes.assign(mail.participants(copy).begin(), mail.participants(copy).end());
    if (holder != no_node) nodes.push_back(holder);
    for (NodeId& node : nodes) node = people.main_address[node];
    const std::span<const NodeId> distinct = tidy_participants(nodes, mail.has_sender(copy));
    message_of_copy.push_back(distinct.size() < 2 ? no_message : lists.size());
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
  for (MessageId& message : message_of_copy)
    message = message == no_message ? message : places[message];
  const auto storage = index_messages(mail.labels, std::move(lists));
  storage->message_of_copy = std::move(message_of_copy);
  return {Messages(storage), std::move(holders)};
}

}  // namespace umvc
