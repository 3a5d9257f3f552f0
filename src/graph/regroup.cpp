#include "graph/regroup.hpp"

#include <algorithm>

#include "graph/message_storage.hpp"
#include "graph/storage.hpp"

namespace umvc {
namespace {

Messages messages_from(const Graph& graph, const MessageLists& lists,
                       std::vector<MessageId>& places, const std::optional<Timeline>& times = {}) {
  const auto storage = index_messages(labels_in(graph), sort_distinct_lists(lists, places));
  storage->regrouped_pairs = graph;
  storage->regrouped_timeline = times;
  return Messages(storage);
}

}  // namespace

MessageTimeline regroup_by_time(const Timeline& timeline) {
  MessageLists lists;
  std::vector<MessageEvent> events;
  std::vector<NodeId> nodes;
  // The rows are sorted by time, source and target, so each message is one run of them.
  const std::span<const Event> rows = timeline.events();
  for (std::size_t at = 0; at < rows.size();) {
    const Event& first = rows[at];
    nodes = {first.edge.source};
    for (; at < rows.size() && rows[at].time == first.time && rows[at].edge.source == nodes[0];
         ++at) {
      if (rows[at].edge.target != nodes.back()) nodes.push_back(rows[at].edge.target);
    }
    events.push_back({first.time, lists.size()});
    lists.add(nodes, true);
  }
  std::vector<MessageId> places;
  const Messages messages = messages_from(timeline.graph(), lists, places);
  for (MessageEvent& event : events) event.message = places[event.message];
  return {messages, std::move(events)};
}

Messages regroup_by_sender(const Graph& graph, const std::optional<Timeline>& times) {
  MessageLists lists;
  std::vector<NodeId> nodes;
  for (NodeId sender = 0; sender < graph.node_count(); ++sender) {
    nodes = {sender};
    for (NodeId at = 0; at < graph.degree(sender); ++at) {
      if (graph.directions(sender)[at] != Direction::in)
        nodes.push_back(graph.neighbors(sender)[at]);
    }
    if (nodes.size() > 1) lists.add(nodes, true);
  }
  std::vector<MessageId> places;
  return messages_from(graph, lists, places, times);
}

Messages regroup_by_neighborhood(const Graph& graph, const std::optional<Timeline>& times) {
  MessageLists lists;
  std::vector<NodeId> nodes;
  for (NodeId node = 0; node < graph.node_count(); ++node) {
    nodes.assign(graph.neighbors(node).begin(), graph.neighbors(node).end());
    nodes.insert(std::ranges::lower_bound(nodes, node), node);
    lists.add(nodes, false);
  }
  std::vector<MessageId> places;
  return messages_from(graph, lists, places, times);
}

}  // namespace umvc
