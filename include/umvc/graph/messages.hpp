#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "umvc/graph/graph.hpp"

namespace umvc {

/// A message's place in one `Messages`, from 0.
using MessageId = std::uint32_t;

struct MessageStorage;

/// An immutable set of distinct messages over labelled nodes: a hypergraph whose edges may each
/// have a sender. Every message has two participants or more, and every node has a message.
/// Only `ReadOptions::keep_deliveries` adds nodes that have none.
///
/// The order of nodes and of messages follows from the labels alone. Copies share their memory. An
/// id that is out of range, and any use of an object that was moved from, throw `UsageError`.
class Messages {
 public:
  Messages();
  /// For the library's own builders; use `MessageBuilder` or `read_input`.
  explicit Messages(std::shared_ptr<const MessageStorage> storage);

  NodeId node_count() const;
  MessageId message_count() const;

  /// The sender, if there is one, and then the recipients.
  std::span<const NodeId> participants(MessageId message) const;
  std::optional<NodeId> sender(MessageId message) const;
  /// In ascending order, and without the sender.
  std::span<const NodeId> recipients(MessageId message) const;
  /// A hash of the sender's and the recipients' labels: the same in every set of messages.
  std::uint64_t message_hash(MessageId message) const;

  /// The messages that the node sent or received, in ascending order.
  std::span<const MessageId> messages_of(NodeId node) const;
  MessageId degree(NodeId node) const;

  std::string label(NodeId node) const;
  std::optional<NodeId> find(std::string_view label) const;
  /// Up to eight of the display names that stood beside the node's address, in ascending order.
  std::span<const std::string> display_names(NodeId node) const;

  /// Some of the messages, under the same labels.
  Messages subset(std::span<const MessageId> messages) const;
  /// The sender-recipient pairs, with their directions. The graph numbers its nodes anew.
  Graph pairs() const;

 private:
  friend const MessageStorage& storage_of(const Messages& messages);
  std::shared_ptr<const MessageStorage> storage_;
};

/// Each edge as a message. Only in a graph that keeps directions do they have senders. The nodes
/// keep their ids.
Messages to_messages(const Graph& graph);

/// Makes messages from labels, as they are spelt. Messages with the same sender and recipients
/// merge, and one with a single participant drops.
class MessageBuilder {
 public:
  MessageBuilder();
  MessageBuilder(MessageBuilder&& other) noexcept;
  MessageBuilder& operator=(MessageBuilder&& other) noexcept;
  ~MessageBuilder();

  void add_message(std::optional<std::string_view> sender, std::span<const std::string> recipients);
  /// Returns the messages, and leaves the builder empty.
  Messages build();

 private:
  struct State;
  State& state();
  std::unique_ptr<State> state_;
};

/// One time, in seconds, at which a message was sent.
struct MessageEvent {
  double time;
  MessageId message;
};

/// Messages with their times, from which earlier states of the collection are cut.
class MessageTimeline {
 public:
  /// Copies of an event merge. There must be at least one, and each time must be finite.
  MessageTimeline(const Messages& messages, std::vector<MessageEvent> events);

  const Messages& messages() const { return messages_; }
  /// By time, then by message.
  std::span<const MessageEvent> events() const { return events_; }
  double start() const { return quantile(0); }
  double end() const { return quantile(1); }
  /// The quantile of the events' times, with linear interpolation; `share` is in [0, 1].
  double quantile(double share) const;
  /// The messages up to and including `time`.
  Messages snapshot(double time) const;

 private:
  Messages messages_;
  std::vector<MessageEvent> events_;
};

}  // namespace umvc
