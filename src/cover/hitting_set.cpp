// Going through the messages in random order is the same as drawing them with replacement and
// ignoring those that are already hit. A few draws take nearly all the busy nodes. Each message is
// filed under its busiest participant, so only the files of the nodes that are still free must then
// be read and shuffled. The number of draws decides the speed, never the distribution.
#include "umvc/cover/hitting_set.hpp"

#include <algorithm>
#include <mutex>
#include <numeric>

#include "base/random.hpp"
#include "base/sort.hpp"
#include "cover/node_set.hpp"
#include "cover/sampling.hpp"
#include "graph/message_storage.hpp"

namespace umvc {
namespace {

/// Each message once, under its participant of the highest degree.
struct FiledMessages {
  explicit FiledMessages(const Messages& messages) : storage(storage_of(messages)) {
    Buffer<NodeId> busiest(messages.message_count());
    parallel_each(messages.message_count(), [&](MessageId message) {
      busiest[message] = std::ranges::max(storage.messages[message], {},
                                          [&](NodeId node) { return storage.degree(node); });
    });
    order.resize(busiest.size());
    std::iota(order.begin(), order.end(), 0);
    Buffer<MessageId> scratch;
    radix_sort(std::span(order), scratch, [&](MessageId message) { return busiest[message]; });
    for (MessageId at = 0; at < order.size(); ++at) {
      if (files.empty() || files.back().node != busiest[order[at]])
        files.push_back({busiest[order[at]], at, 0});
      ++files.back().count;
    }
  }

  struct File {
    NodeId node;
    MessageId first;
    MessageId count;
  };
  const MessageStorage& storage;
  Buffer<MessageId> order;
  std::vector<File> files;
};

/// Whether the node is the only one of the set in some message.
bool is_needed(const MessageStorage& storage, NodeId node, const BitSet& set) {
  return std::ranges::any_of(storage.messages_of(node), [&](MessageId message) {
    return std::ranges::none_of(storage.messages[message],
                                [&](NodeId other) { return other != node && set.contains(other); });
  });
}

bool is_hit(const MessageStorage& storage, MessageId message, const BitSet& set) {
  return std::ranges::any_of(storage.messages[message],
                             [&](NodeId node) { return set.contains(node); });
}

/// One thread's scratch space.
class HittingSetSampler {
 public:
  explicit HittingSetSampler(const FiledMessages& filed)
      : filed_(filed), storage_(filed.storage), taken_(storage_.labels.size()) {}

  std::span<const MessageId> match(Random& random) {
    taken_.clear();
    disjoint_.clear();
    nodes_.clear();
    const std::size_t count = filed_.order.size();
    const std::size_t draws = std::min(count / 4, 8 * filed_.files.size());
    for (std::size_t draw = 0; draw < draws; ++draw)
      offer(static_cast<MessageId>(random.below(count)));
    unhit_.clear();
    for (const auto [node, first, size] : filed_.files) {
      if (taken_.contains(node)) continue;
      for (const MessageId message : std::span(filed_.order).subspan(first, size)) {
        if (!is_hit(storage_, message, taken_)) unhit_.push_back(message);
      }
    }
    random.shuffle(unhit_);
    for (const MessageId message : unhit_) offer(message);
    return disjoint_;
  }

  std::span<const NodeId> prune(Random& random) {
    random.shuffle(nodes_);
    for (const NodeId node : nodes_) {
      if (!is_needed(storage_, node, taken_)) taken_.erase(node);
    }
    std::erase_if(nodes_, [&](NodeId node) { return !taken_.contains(node); });
    return nodes_;
  }

 private:
  void offer(MessageId message) {
    if (is_hit(storage_, message, taken_)) return;
    disjoint_.push_back(message);
    for (const NodeId node : storage_.messages[message]) {
      taken_.insert(node);
      nodes_.push_back(node);
    }
  }

  const FiledMessages& filed_;
  const MessageStorage& storage_;
  BitSet taken_;
  std::vector<MessageId> disjoint_;
  std::vector<MessageId> unhit_;
  std::vector<NodeId> nodes_;
};

}  // namespace

std::vector<MessageId> random_disjoint_messages(const Messages& messages, std::uint64_t seed) {
  const FiledMessages filed(messages);
  HittingSetSampler sampler(filed);
  Random random(seed);
  const auto disjoint = sampler.match(random);
  return {disjoint.begin(), disjoint.end()};
}

std::vector<NodeId> random_minimal_hitting_set(const Messages& messages, std::uint64_t seed) {
  const FiledMessages filed(messages);
  HittingSetSampler sampler(filed);
  Random random(seed);
  sampler.match(random);
  return members_of(to_node_set(messages, sampler.prune(random)));
}

CoverCounts count_minimal_hitting_sets(const Messages& messages, const SampleOptions& options,
                                       const Control& control) {
  return count_samples<HittingSetSampler>(FiledMessages(messages), messages.node_count(),
                                          messages.node_count(), std::identity(), options, control);
}

CoverBounds hitting_set_bounds(const Messages& messages, const SampleOptions& options,
                               const Control& control) {
  return bound_by_samples<HittingSetSampler>(FiledMessages(messages), messages.node_count(),
                                             options, control);
}

NodeId greedy_disjoint_count(const Messages& messages) {
  const MessageStorage& storage = storage_of(messages);
  Buffer<std::uint64_t> order(messages.message_count());
  parallel_each(messages.message_count(), [&](MessageId message) {
    std::uint64_t rivals = 0;
    for (const NodeId node : storage.messages[message]) rivals += storage.degree(node) - 1;
    order[message] = std::min<std::uint64_t>(rivals, ~MessageId{0}) << 32 | message;
  });
  Buffer<std::uint64_t> scratch;
  radix_sort(std::span(order), scratch, [](std::uint64_t entry) { return entry >> 32; });
  BitSet taken(messages.node_count());
  NodeId count = 0;
  for (const std::uint64_t entry : order) {
    const auto message = static_cast<MessageId>(entry);
    if (is_hit(storage, message, taken)) continue;
    for (const NodeId node : storage.messages[message]) taken.insert(node);
    ++count;
  }
  return count;
}

HittingSetCheck check_hitting_set(const Messages& messages, std::span<const NodeId> nodes) {
  const MessageStorage& storage = storage_of(messages);
  const BitSet set = to_node_set(messages, nodes);
  HittingSetCheck check;
  for (MessageId message = 0; message < messages.message_count(); ++message) {
    if (!is_hit(storage, message, set)) check.missed.push_back(message);
  }
  check.is_minimal = check.missed.empty() && std::ranges::all_of(nodes, [&](NodeId node) {
                       return is_needed(storage, node, set);
                     });
  return check;
}

}  // namespace umvc
