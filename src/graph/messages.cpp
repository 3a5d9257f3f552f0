#include "umvc/graph/messages.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "base/bit_set.hpp"
#include "base/quantile.hpp"
#include "base/random.hpp"
#include "graph/message_storage.hpp"
#include "graph/storage.hpp"
#include "umvc/error.hpp"

namespace umvc {
namespace {

MessageId checked_message(const Messages& messages, MessageId message) {
  if (message >= messages.message_count()) throw UsageError("a message id is out of range");
  return message;
}

/// The labels of the nodes in `kept`. `places` then gives their new ids.
Labels keep_labels(const Labels& all, const BitSet& kept, Buffer<NodeId>& places) {
  Labels labels;
  places.resize(all.size());
  kept.for_each([&](std::size_t node) {
    places[node] = labels.size();
    labels.append(all, static_cast<NodeId>(node));
  });
  return labels;
}

}  // namespace

Messages::Messages() : Messages(std::make_shared<MessageStorage>()) {}
Messages::Messages(std::shared_ptr<const MessageStorage> storage) : storage_(std::move(storage)) {}
const MessageStorage& storage_of(const Messages& messages) {
  if (!messages.storage_) throw UsageError("the messages were moved from");
  return *messages.storage_;
}

NodeId Messages::node_count() const { return storage_of(*this).labels.size(); }
MessageId Messages::message_count() const { return storage_of(*this).messages.size(); }

std::span<const NodeId> Messages::participants(MessageId message) const {
  return storage_of(*this).messages[checked_message(*this, message)];
}

std::optional<NodeId> Messages::sender(MessageId message) const {
  const NodeId first = participants(message)[0];
  return storage_of(*this).messages.has_sender[message] != 0 ? std::optional(first) : std::nullopt;
}

std::span<const NodeId> Messages::recipients(MessageId message) const {
  return participants(message).subspan(sender(message) ? 1 : 0);
}

std::uint64_t Messages::message_hash(MessageId message) const {
  std::uint64_t hash = sender(message) ? 1 : 2;
  for (const NodeId node : participants(message))
    hash = mix_bits(mix_bits(hash) ^ storage_of(*this).labels.hash(node));
  return hash;
}

std::span<const MessageId> Messages::messages_of(NodeId node) const {
  return storage_of(*this).messages_of(storage_of(*this).labels.checked(node));
}

MessageId Messages::degree(NodeId node) const {
  return storage_of(*this).degree(storage_of(*this).labels.checked(node));
}

std::string Messages::label(NodeId node) const {
  return storage_of(*this).labels.label(storage_of(*this).labels.checked(node));
}

std::optional<NodeId> Messages::find(std::string_view label) const {
  return storage_of(*this).labels.find(label);
}

std::span<const std::string> Messages::display_names(NodeId node) const {
  const auto found = storage_of(*this).display_names.find(storage_of(*this).labels.checked(node));
  return found == storage_of(*this).display_names.end() ? std::span<const std::string>()
                                                        : found->second;
}

// Nodes keep their order, and so the messages keep theirs.
Messages Messages::subset(std::span<const MessageId> messages) const {
  BitSet chosen(message_count());
  BitSet kept(node_count());
  for (const MessageId message : messages) {
    for (const NodeId node : participants(message)) kept.insert(node);
    chosen.insert(message);
  }
  std::vector<StoredCopy> copies;
  for (const StoredCopy& copy : storage_of(*this).copies) {
    if (copy.message == no_message || !chosen.contains(copy.message)) continue;
    copies.push_back(copy);
    if (copy.holder != no_node) kept.insert(copy.holder);
  }
  Buffer<NodeId> places;
  Labels labels = keep_labels(storage_of(*this).labels, kept, places);
  MessageLists lists;
  auto next_copy = copies.begin();
  chosen.for_each([&](std::size_t message) {
    for (; next_copy != copies.end() && next_copy->message == message; ++next_copy) {
      next_copy->message = lists.size();
      for (NodeId* node : {&next_copy->holder, &next_copy->list})
        *node = *node != no_node && kept.contains(*node) ? places[*node] : no_node;
    }
    lists.add(storage_of(*this).messages[static_cast<MessageId>(message)],
              storage_of(*this).messages.has_sender[message] != 0);
  });
  for (NodeId& node : lists.nodes) node = places[node];
  const auto storage = index_messages(std::move(labels), std::move(lists));
  for (const auto& [node, names] : storage_of(*this).display_names) {
    if (kept.contains(node)) storage->display_names[places[node]] = names;
  }
  for (const auto& [node, naming] : storage_of(*this).namings) {
    if (kept.contains(node)) storage->namings[places[node]] = naming;
  }
  storage->copies = std::move(copies);
  storage->has_all_aliases = storage_of(*this).has_all_aliases;
  return Messages(storage);
}

Graph Messages::pairs() const {
  EdgeStore edges;
  BitSet kept(node_count());
  std::vector<Edge> star;
  for (MessageId message = 0; message < message_count(); ++message) {
    const auto from = sender(message);
    if (!from) continue;
    star.clear();
    for (const NodeId to : recipients(message)) star.push_back({*from, to});
    for (const NodeId node : participants(message)) kept.insert(node);
    edges.append(star);
  }
  Buffer<NodeId> places;
  Labels labels = keep_labels(storage_of(*this).labels, kept, places);
  edges.transform([&](Edge edge) { return Edge{places[edge.source], places[edge.target]}; });
  return make_graph(std::move(labels), std::move(edges), true);
}

Messages edges_as_messages(const Graph& graph, bool uses_directions) {
  const bool has_senders = uses_directions && graph.has_directions();
  MessageLists lists;
  for (const auto [source, target] : has_senders ? graph.directed_edges() : graph.edges())
    lists.add(std::array{source, target}, has_senders);
  return Messages(index_messages(labels_in(graph), std::move(lists)));
}

Messages to_messages(const Graph& graph) { return edges_as_messages(graph, true); }

struct MessageBuilder::State {
  LabelTable table;
  MessageStore store;
};

MessageBuilder::MessageBuilder() : state_(std::make_unique<State>()) {}
MessageBuilder::MessageBuilder(MessageBuilder&& other) noexcept = default;
MessageBuilder& MessageBuilder::operator=(MessageBuilder&& other) noexcept = default;
MessageBuilder::~MessageBuilder() = default;

MessageBuilder::State& MessageBuilder::state() {
  if (!state_) throw UsageError("the builder was moved from");
  return *state_;
}

void MessageBuilder::add_message(std::optional<std::string_view> sender,
                                 std::span<const std::string> recipients) {
  auto& [table, store] = state();
  std::vector<Token> tokens;
  if (sender) tokens.push_back(table.token_of(*sender));
  for (const std::string& recipient : recipients) tokens.push_back(table.token_of(recipient));
  if (!tokens.empty()) store.keep(store.intern(tokens, sender.has_value(), 0, {}));
}

Messages MessageBuilder::build() {
  auto& [table, store] = state();
  const std::unique_ptr<State> spent = std::exchange(state_, std::make_unique<State>());
  return assemble_messages(table, std::move(store)).messages;
}

MessageTimeline::MessageTimeline(const Messages& messages, std::vector<MessageEvent> events)
    : messages_(messages), events_(std::move(events)) {
  for (const auto [time, message] : events_) {
    if (!std::isfinite(time)) throw UsageError("a time is not finite");
    checked_message(messages_, message);
  }
  const auto key = [](const MessageEvent& event) { return std::pair(event.time, event.message); };
  std::ranges::sort(events_, {}, key);
  const auto is_same = [&](const MessageEvent& a, const MessageEvent& b) {
    return key(a) == key(b);
  };
  events_.erase(std::unique(events_.begin(), events_.end(), is_same), events_.end());
  if (events_.empty()) throw UsageError("a timeline needs at least one time");
}

double MessageTimeline::quantile(double share) const {
  return quantile_of(events_.size(), share, [&](std::size_t at) { return events_[at].time; });
}

Messages MessageTimeline::snapshot(double time) const {
  if (std::isnan(time)) throw UsageError("a time is not a number");
  std::vector<MessageId> sent;
  for (const MessageEvent& event : events_) {
    if (event.time > time) break;
    sent.push_back(event.message);
  }
  return messages_.subset(sent);
}

}  // namespace umvc
