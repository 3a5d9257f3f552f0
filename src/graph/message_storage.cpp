#include "graph/message_storage.hpp"

#include <algorithm>
#include <compare>
#include <numeric>
#include <utility>

#include "base/sort.hpp"
#include "graph/numbering.hpp"

namespace umvc {
namespace {

/// Each message as a star, which is all that the numbering needs to know.
EdgeStore stars_of(const MessageStore& store, bool with_holders) {
  EdgeStore edges;
  std::vector<Edge> star;
  for (const MessageStore::Row& row : store.rows()) {
    if (row.copies == 0) continue;
    const std::span<const Token> tokens = store.participants(row);
    star.clear();
    for (const Token token : tokens.subspan(tokens.size() > 1 ? 1 : 0))
      star.push_back({tokens[0], token});
    if (with_holders && row.origin.holder != no_token && (row.has_sender || tokens.size() > 1))
      star.push_back({tokens[0], row.origin.holder});
    edges.append(star);
  }
  return edges;
}

/// `message_of_row` gives the id of each row's message.
std::vector<StoredCopy> copies_of(const LabelTable& table, const MessageStore& store,
                                  const Labels& labels, std::span<const MessageId> message_of_row) {
  std::unordered_map<Token, NodeId> nodes{{no_token, no_node}};
  const auto node_of = [&](Token token) {
    const auto [entry, is_new] = nodes.try_emplace(token);
    if (is_new) entry->second = labels.find(table.label_of(token)).value_or(no_node);
    return entry->second;
  };
  std::vector<StoredCopy> copies;
  if (std::ranges::all_of(store.rows(),
                          [](const auto& row) { return row.origin == MessageStore::Origin(); }))
    return copies;
  for (std::size_t at = 0; at < store.rows().size(); ++at) {
    const MessageStore::Row& row = store.rows()[at];
    StoredCopy copy{message_of_row[at], no_node, node_of(row.origin.holder),
                    node_of(row.origin.list), row.origin.is_automatic};
    if (copy.message == no_message && row.has_sender && row.copies > 0)
      copy.sender = node_of(store.participants(row)[0]);
    if (copy.message != no_message ||
        (copy.sender != no_node && copy.holder != no_node && copy.holder != copy.sender))
      copies.push_back(copy);
  }
  return copies;
}

}  // namespace

MessageLists sort_distinct_lists(const MessageLists& lists, std::vector<MessageId>& places) {
  struct Entry {
    std::uint64_t opening;  // the first two nodes
    MessageId list;
  };
  Buffer<Entry> entries(lists.size());
  for (MessageId list = 0; list < lists.size(); ++list)
    entries[list] = {std::uint64_t{lists[list][0]} << 32 | lists[list][1], list};
  const auto opening = [](const Entry& entry) { return entry.opening; };
  const auto is_before = [&](const Entry& a, const Entry& b) {
    return lists.has_sender[a.list] != lists.has_sender[b.list]
               ? lists.has_sender[a.list] < lists.has_sender[b.list]
               : std::ranges::lexicographical_compare(lists[a.list], lists[b.list]);
  };
  Buffer<Entry> scratch;
  radix_sort(std::span(entries), scratch, opening);
  sort_ties(std::span(entries), opening, is_before);

  MessageLists sorted;
  sorted.nodes.reserve(lists.nodes.size());
  places.resize(lists.size());
  for (std::size_t at = 0; at < entries.size(); ++at) {
    const Entry& entry = entries[at];
    if (at == 0 || entries[at - 1].opening != entry.opening || is_before(entries[at - 1], entry))
      sorted.add(lists[entry.list], lists.has_sender[entry.list] != 0);
    places[entry.list] = sorted.size() - 1;
  }
  return sorted;
}

std::shared_ptr<MessageStorage> index_messages(Labels labels, MessageLists lists) {
  auto storage = std::make_shared<MessageStorage>();
  Buffer<std::uint64_t>& starts = storage->node_starts;
  starts.assign(labels.size() + std::size_t{2}, 0);
  for (const NodeId node : lists.nodes) ++starts[node + 2];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  storage->node_messages.resize(lists.nodes.size());
  for (MessageId message = 0; message < lists.size(); ++message) {
    for (const NodeId node : lists[message]) storage->node_messages[starts[node + 1]++] = message;
  }
  starts.pop_back();
  storage->labels = std::move(labels);
  storage->messages = std::move(lists);
  return storage;
}

MessageAssembly assemble_messages(const LabelTable& table, MessageStore store,
                                  bool keeps_deliveries,
                                  const std::map<std::string, Naming>& namings,
                                  bool has_all_aliases) {
  MessageAssembly result;
  Numbering numbering(table, stars_of(store, keeps_deliveries));
  result.isolated_nodes = numbering.isolated_count();

  MessageLists lists;
  std::vector<MessageId> list_of_row(store.rows().size(), no_message);
  std::vector<NodeId> nodes;
  for (std::size_t at = 0; at < store.rows().size(); ++at) {
    const MessageStore::Row& row = store.rows()[at];
    const std::span<const Token> tokens = store.participants(row);
    result.copies += row.copies;
    if (row.copies == 0 || std::ranges::count(tokens, tokens[0]) == std::ssize(tokens)) {
      result.lone_copies += row.copies;
      continue;
    }
    nodes.clear();
    for (const Token token : tokens) nodes.push_back(numbering.node_of(token));
    list_of_row[at] = lists.size();
    lists.add(tidy_participants(nodes, row.has_sender), row.has_sender);
  }

  Labels labels = numbering.take_labels();
  std::unordered_map<NodeId, std::vector<std::string>> names;
  for (const auto& [token, own] : store.display_names()) {
    if (const auto node = labels.find(table.label_of(token)))
      names[*node] = {own.begin(), own.end()};
  }
  std::vector<StoredCopy> copies = copies_of(table, store, labels, list_of_row);
  std::vector<MessageEvent> events;
  for (const auto [time, row] : store.events()) {
    if (list_of_row[row] != no_message) events.push_back({time, list_of_row[row]});
  }
  store = {};

  std::vector<MessageId> places;
  lists = sort_distinct_lists(lists, places);
  for (MessageEvent& event : events) event.message = places[event.message];
  for (StoredCopy& copy : copies) {
    if (copy.message != no_message) copy.message = places[copy.message];
  }
  std::ranges::sort(copies);
  copies.erase(std::unique(copies.begin(), copies.end()), copies.end());

  const auto storage = index_messages(std::move(labels), std::move(lists));
  storage->display_names = std::move(names);
  storage->copies = std::move(copies);
  storage->has_all_aliases = has_all_aliases;
  for (const auto& [label, naming] : namings) {
    if (const auto node = storage->labels.find(label)) storage->namings[*node] = naming;
  }
  result.messages = Messages(storage);
  if (!events.empty()) result.timeline.emplace(result.messages, std::move(events));
  return result;
}

}  // namespace umvc
