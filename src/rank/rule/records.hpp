#pragma once

#include <algorithm>
#include <array>
#include <span>

#include "base/random.hpp"
#include "graph/message_storage.hpp"
#include "graph/storage.hpp"

namespace umvc {

/// The edges of a graph or the messages of a collection, each as the nodes that take part in it.
class Records {
 public:
  explicit Records(const Graph& graph) : graph_(&storage_of(graph)) {}
  explicit Records(const Messages& messages) : mail_(&storage_of(messages)) {}

  const Labels& labels() const { return graph_ != nullptr ? graph_->labels : mail_->labels; }
  std::uint64_t count() const {
    return graph_ != nullptr ? graph_->neighbors.size() / 2 : mail_->messages.size();
  }
  std::uint64_t degree(NodeId node) const {
    return graph_ != nullptr ? graph_->offsets[node + 1] - graph_->offsets[node]
                             : mail_->degree(node);
  }

  template <class Visit>
  void for_each(const Visit& visit) const {
    if (graph_ == nullptr) {
      for (MessageId message = 0; message < count(); ++message) visit(mail_->messages[message]);
      return;
    }
    for (NodeId node = 0; node < graph_->labels.size(); ++node) {
      for (auto arc = graph_->offsets[node]; arc < graph_->offsets[node + 1]; ++arc) {
        const std::array ends{node, graph_->neighbors[arc]};
        if (ends[0] < ends[1]) visit(std::span<const NodeId>(ends));
      }
    }
  }

  /// All the records if there are at most `most`, and else so many drawn at random.
  MessageLists sample(std::size_t most, Random& random) const {
    MessageLists lists;
    if (count() <= most) for_each([&](std::span<const NodeId> nodes) { lists.add(nodes, false); });
    while (count() > most && lists.size() < most) {
      if (graph_ == nullptr) {
        lists.add(mail_->messages[random.below(mail_->messages.size())], false);
        continue;
      }
      const std::uint64_t arc = random.below(2 * count());
      const auto after = std::ranges::upper_bound(graph_->offsets, arc) - graph_->offsets.begin();
      lists.add(std::array{static_cast<NodeId>(after - 1), graph_->neighbors[arc]}, false);
    }
    return lists;
  }

 private:
  const GraphStorage* graph_ = nullptr;
  const MessageStorage* mail_ = nullptr;
};

}  // namespace umvc
