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

bool is_kept(const StoredCopy& copy) {
  return copy.message != no_message ||
         (copy.sender != no_node && copy.holder != no_node && copy.holder != copy.sender);
}

/// The copy that each row is; none if no header tells of any. `message_of_row` gives the id of each
/// row's message.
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
    copies.push_back(copy);
  }
  return copies;
}

/// The rows of the store by time. In place of its copy, each names its row.
std::vector<Occurrence> occurrences_in(const MessageStore& store) {
  std::vector<Occurrence> occurrences;
  std::vector<std::uint64_t> timed(store.rows().size());
  for (const auto [time, row] : store.events()) {
    occurrences.push_back({time, row, 1});
    ++timed[row];
  }
  for (std::uint32_t row = 0; row < timed.size(); ++row) {
    const auto rest = std::min<std::uint64_t>(store.rows()[row].copies - timed[row], UINT32_MAX);
    if (rest > 0) occurrences.push_back({no_time, row, static_cast<std::uint32_t>(rest)});
  }
  return occurrences;
}

/// Puts the copy in place of each row, and merges the occurrences of one copy at one time.
void settle_occurrences(std::vector<Occurrence>& occurrences,
                        std::span<const std::uint32_t> copy_of_row) {
  for (Occurrence& each : occurrences) each.copy = copy_of_row[each.copy];
  std::erase_if(occurrences, [](const Occurrence& each) { return each.copy == no_message; });
  const auto key = [](const Occurrence& each) { return std::pair(each.time, each.copy); };
  std::ranges::sort(occurrences, {}, key);
  std::size_t kept = 0;
  for (const Occurrence& each : occurrences) {
    if (kept > 0 && key(occurrences[kept - 1]) == key(each)) {
      occurrences[kept - 1].count += each.count;
    } else {
      occurrences[kept++] = each;
    }
  }
  occurrences.resize(kept);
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
                                  bool has_all_aliases, bool keeps_counts) {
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
  std::vector<StoredCopy> row_copies = copies_of(table, store, labels, list_of_row);
  std::vector<MessageEvent> events;
  for (const auto [time, row] : store.events()) {
    if (list_of_row[row] != no_message) events.push_back({time, list_of_row[row]});
  }
  std::vector<Occurrence> occurrences;
  if (keeps_counts || !events.empty()) occurrences = occurrences_in(store);
  store = {};

  std::vector<MessageId> places;
  lists = sort_distinct_lists(lists, places);
  for (MessageEvent& event : events) event.message = places[event.message];
  std::vector<StoredCopy> copies;
  for (StoredCopy& copy : row_copies) {
    if (copy.message != no_message) copy.message = places[copy.message];
    if (is_kept(copy)) copies.push_back(copy);
  }
  std::ranges::sort(copies);
  copies.erase(std::unique(copies.begin(), copies.end()), copies.end());
  std::vector<std::uint32_t> copy_of_row(occurrences.empty() ? 0 : list_of_row.size(), no_message);
  parallel_each(copy_of_row.size(), [&](std::size_t row) {
    if (row_copies.empty() && list_of_row[row] != no_message) {
      copy_of_row[row] = places[list_of_row[row]];
    } else if (!row_copies.empty() && is_kept(row_copies[row])) {
      copy_of_row[row] = static_cast<std::uint32_t>(
          std::ranges::lower_bound(copies, row_copies[row]) - copies.begin());
    }
  });
  settle_occurrences(occurrences, copy_of_row);

  const auto storage = index_messages(std::move(labels), std::move(lists));
  storage->display_names = std::move(names);
  storage->copies = std::move(copies);
  storage->occurrences = std::move(occurrences);
  storage->has_all_aliases = has_all_aliases;
  for (const auto& [label, naming] : namings) {
    if (const auto node = storage->labels.find(label)) storage->namings[*node] = naming;
  }
  result.messages = Messages(storage);
  if (!events.empty()) result.timeline.emplace(result.messages, std::move(events));
  return result;
}

}  // namespace umvc
