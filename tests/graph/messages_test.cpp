#include "support/messages.hpp"

#include <algorithm>

#include "support/catch.hpp"
#include "support/graphs.hpp"

using namespace umvc;
using namespace test;

TEST_CASE("a node's messages and the pairs agree with the participants") {
  Random random(1);
  for (int trial = 0; trial < 20; ++trial) {
    const Messages messages = random_messages(12, 15, random);
    std::vector<std::vector<MessageId>> by_node(messages.node_count());
    GraphBuilder pairs({.keep_directions = true});
    for (MessageId message = 0; message < messages.message_count(); ++message) {
      for (const NodeId node : messages.participants(message)) by_node[node].push_back(message);
      const auto sender = messages.sender(message);
      for (const NodeId node : messages.recipients(message)) {
        if (sender) pairs.add_edge(messages.label(*sender), messages.label(node));
      }
    }
    for (NodeId node = 0; node < messages.node_count(); ++node)
      CHECK(std::ranges::equal(messages.messages_of(node), by_node[node]));
    CHECK(edge_text(messages.pairs()) == edge_text(pairs.build()));
  }
}

TEST_CASE("random disjoint messages share no node, and meet every message") {
  Random random(2);
  for (std::uint64_t seed = 1; seed <= 20; ++seed) {
    const Messages messages = random_messages(20, 15, random);
    std::vector<NodeId> nodes;
    for (const MessageId message : random_disjoint_messages(messages, seed))
      std::ranges::copy(messages.participants(message), std::back_inserter(nodes));
    CHECK(std::set(nodes.begin(), nodes.end()).size() == nodes.size());
    CHECK(check_hitting_set(messages, nodes).missed.empty());
  }
}
