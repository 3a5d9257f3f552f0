#pragma once

#include <compare>
#include <cstdint>
#include <limits>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "base/buffer.hpp"
#include "graph/labels.hpp"
#include "graph/message_store.hpp"
#include "umvc/graph/messages.hpp"
#include "umvc/graph/timeline.hpp"

namespace umvc {

/// Lists of nodes, laid end to end.
struct MessageLists {
  Buffer<std::uint64_t> starts = Buffer<std::uint64_t>(1, 0);
  Buffer<NodeId> nodes;
  Buffer<std::uint8_t> has_sender;

  MessageId size() const { return static_cast<MessageId>(has_sender.size()); }
  std::span<const NodeId> operator[](MessageId message) const {
    return {nodes.data() + starts[message], nodes.data() + starts[message + 1]};
  }
  void add(std::span<const NodeId> participants, bool with_sender) {
    nodes.insert(nodes.end(), participants.begin(), participants.end());
    starts.push_back(nodes.size());
    has_sender.push_back(with_sender ? 1 : 0);
  }
};

constexpr MessageId no_message = ~MessageId{0};

/// What the header of one stored copy of a message says about it.
struct StoredCopy {
  MessageId message;        ///< `no_message` for a blind copy, which names only its sender.
  NodeId sender = no_node;  ///< Set only for such a copy.
  NodeId holder = no_node;  ///< Whose copy it is.
  NodeId list = no_node;    ///< The mailing list that it came through.
  bool is_automatic = false;

  auto operator<=>(const StoredCopy&) const = default;  // NOLINT(modernize-use-nullptr): no pointer
};

constexpr double no_time = -std::numeric_limits<double>::infinity();

/// So many rows gave one stored copy at one time.
struct Occurrence {
  double time;         ///< May be `no_time`.
  std::uint32_t copy;  ///< Its place among those that `for_each_copy` visits.
  std::uint32_t count;
};

/// What the user's aliases say about a node.
enum class Naming : std::uint8_t { main_address, apart };

/// What `Messages` holds. Inner loops use it directly, since it checks no index.
struct MessageStorage {
  Labels labels;
  MessageLists messages;
  Buffer<std::uint64_t> node_starts = Buffer<std::uint64_t>(1, 0);
  Buffer<MessageId> node_messages;
  std::unordered_map<NodeId, std::vector<std::string>> display_names;
  std::unordered_map<NodeId, Naming> namings;
  /// The distinct copies of all messages, in ascending order; none if no header tells of any.
  std::vector<StoredCopy> copies;
  /// The pairs that the messages were put together from, if they were. Both have the same nodes.
  std::optional<Graph> regrouped_pairs;
  std::optional<Timeline> regrouped_timeline;  ///< Their times, if the messages have none.
  /// By time and then by copy; empty unless times or counts were kept.
  std::vector<Occurrence> occurrences;
  /// In the mail between people: the message that each copy of the mail as read became, or
  /// `no_message`.
  std::vector<MessageId> message_of_copy;
  /// The user's aliases list all second addresses, so no others are joined.
  bool has_all_aliases = false;

  /// Visits `copies`, or else one plain copy of each message.
  template <class Visit>
  void for_each_copy(const Visit& visit) const {
    for (const StoredCopy& copy : copies) visit(copy);
    for (MessageId message = 0; copies.empty() && message < messages.size(); ++message)
      visit(StoredCopy{message});
  }
  std::span<const NodeId> participants(const StoredCopy& copy) const {
    return copy.message == no_message ? std::span(&copy.sender, 1) : messages[copy.message];
  }
  bool has_sender(const StoredCopy& copy) const {
    return copy.message == no_message || messages.has_sender[copy.message] != 0;
  }

  std::span<const MessageId> messages_of(NodeId node) const {
    return {node_messages.data() + node_starts[node], node_messages.data() + node_starts[node + 1]};
  }
  MessageId degree(NodeId node) const { return static_cast<MessageId>(messages_of(node).size()); }
};

const MessageStorage& storage_of(const Messages& messages);
inline const Labels& labels_in(const Messages& messages) { return storage_of(messages).labels; }

/// `lists` are distinct and in the canonical order, and their nodes are all the places in `labels`.
std::shared_ptr<MessageStorage> index_messages(Labels labels, MessageLists lists);

/// Sorts the lists and merges equal ones. `places` then says where each list went.
MessageLists sort_distinct_lists(const MessageLists& lists, std::vector<MessageId>& places);

struct MessageAssembly {
  Messages messages;
  std::optional<MessageTimeline> timeline;
  std::uint64_t copies = 0;  ///< All the messages that were kept, before any merged or dropped.
  std::uint64_t lone_copies = 0;  ///< Those of them with a single participant.
  std::uint64_t isolated_nodes = 0;
};

/// Numbers the nodes, and puts the messages in the canonical order: by their lists of nodes.
/// With `keeps_deliveries`, the holders of copies and the senders of blind ones are nodes too.
MessageAssembly assemble_messages(const LabelTable& table, MessageStore store,
                                  bool keeps_deliveries = false,
                                  const std::map<std::string, Naming>& namings = {},
                                  bool has_all_aliases = false, bool keeps_counts = false);

/// As `to_messages`, but with no senders unless `uses_directions`.
Messages edges_as_messages(const Graph& graph, bool uses_directions);

}  // namespace umvc
