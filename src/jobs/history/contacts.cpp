#include <algorithm>
#include <map>
#include <numeric>

#include "base/parallel.hpp"
#include "base/progress.hpp"
#include "graph/storage.hpp"
#include "jobs/history/records.hpp"
#include "umvc/error.hpp"

namespace umvc {
namespace {

/// Visits the arcs of all the addresses of a person, in a graph whose rows may have been counted.
class PersonArcs {
 public:
  PersonArcs(const Graph& graph, const Standings& standings)
      : storage_(storage_of(graph)), standings_(standings) {
    for (NodeId node = 0; standings.has_second_addresses() && node < graph.node_count(); ++node) {
      if (standings.person_of(node) != node) seconds_.emplace(standings.person_of(node), node);
    }
  }

  template <class Visit>
  void for_each(NodeId person, const Visit& visit) const {
    const auto visit_address = [&](NodeId node) {
      for (std::uint64_t arc = storage_.offsets[node]; arc < storage_.offsets[node + 1]; ++arc) {
        const NodeId other = standings_.person_of(storage_.neighbors[arc]);
        if (other != person)
          visit(other, storage_.row_counts.empty() ? RowCounts{1, 0} : storage_.row_counts[arc]);
      }
    };
    visit_address(person);
    for (auto [second, end] = seconds_.equal_range(person); second != end; ++second)
      visit_address(second->second);
  }

 private:
  const GraphStorage& storage_;
  const Standings& standings_;
  std::multimap<NodeId, NodeId> seconds_;
};

/// Adds up the dealings of one person at a time. Each thread has one.
class ContactBook {
 public:
  ContactBook(NodeId node_count, const Standings& standings)
      : standings_(standings), place_of_(node_count, no_node) {}

  /// A person's contacts lie all over memory, so it pays to ask for them before they are added.
  [[gnu::always_inline]] void prefetch(NodeId other) const {
    __builtin_prefetch(&place_of_[other]);
    standings_.prefetch_row(other);
  }

  void add_rows(NodeId other, RowCounts counts, bool is_undirected) {
    Contact& row = page_of(other).row;
    row.records += std::uint64_t{counts.out} + counts.in;
    if (is_undirected) return;
    row.sent += counts.out;
    row.received += counts.in;
  }

  void add(NodeId person, const Sighting& record, Among among, bool is_counted) {
    const bool is_sender = record.has_sender && record.participants[0] == person;
    const bool sees_all = is_sender || !record.has_sender || among == Among::members_on_any_record;
    for (const NodeId other : sees_all ? record.participants : record.participants.first(1)) {
      if (other == person || (among != Among::everyone && !standings_.is_member(other))) continue;
      auto& [row, last_id] = page_of(other);
      if (record.time != no_time)
        row.time_span = {row.time_span ? row.time_span->start : record.time, record.time};
      if (is_counted || std::exchange(last_id, record.sending) == record.sending) continue;
      row.records += record.count;
      if (is_sender) row.sent += record.count;
      if (record.has_sender && record.participants[0] == other) row.received += record.count;
    }
  }

  /// Appends the person's rows, and empties the book.
  void close(NodeId person, std::vector<Contact>& rows) {
    order_.clear();
    for (NodeId place = 0; place < pages_.size(); ++place) {
      const Contact& row = pages_[place].row;
      const std::uint64_t fewer = UINT32_MAX - std::min<std::uint64_t>(row.records, UINT32_MAX);
      order_.emplace_back(fewer << 32 | standings_.row_of(row.contact), place);
    }
    std::ranges::sort(order_);
    for (const auto& [key, place] : order_) {
      Contact& row = rows.emplace_back(pages_[place].row);
      row.member = person;
      row.is_member = static_cast<NodeId>(key) < standings_.members.size();
      place_of_[row.contact] = no_node;
    }
    pages_.clear();
  }

 private:
  struct Page {
    Contact row;
    std::uint32_t last_id = 0;
  };

  Page& page_of(NodeId other) {
    if (place_of_[other] == no_node) {
      place_of_[other] = static_cast<NodeId>(pages_.size());
      pages_.push_back({{.contact = other}});
    }
    return pages_[place_of_[other]];
  }

  const Standings& standings_;
  Buffer<NodeId> place_of_;
  std::vector<Page> pages_;
  std::vector<std::pair<std::uint64_t, NodeId>> order_;
};

}  // namespace

void visit_contacts(const Input& input, const Diagnosis& diagnosis, const Standings& standings,
                    std::span<const NodeId> persons, Among among, const Control& control,
                    const std::function<void(std::span<const Contact>)>& take) {
  const Sightings sightings(input, diagnosis, standings, persons);
  const Graph* const pairs = counted_pairs_of(input);
  std::optional<PersonArcs> arcs;
  if (pairs != nullptr) arcs.emplace(*pairs, standings);
  const bool is_undirected = pairs != nullptr && storage_of(*pairs).is_undirected;

  // Each wave has a part for each of the threads, with about so many rows.
  constexpr std::size_t part_rows = 1 << 15;
  struct alignas(apart_in_cache) Part {
    std::size_t first = 0;
    std::size_t end = 0;
    std::optional<ContactBook> book;
    std::vector<Contact> rows;
  };
  std::vector<Part> parts(thread_count());
  ProgressMeter meter(control, "listing contacts", persons.size());
  for (std::size_t next = 0; next < persons.size();) {
    for (Part& part : parts) {
      part.first = next;
      for (std::size_t rows = 0; next < persons.size() && rows < part_rows;)
        rows += input.degree(persons[next++]);
      part.end = next;
    }
    parallel_for(parts.size(), [&](std::size_t at) {
      Part& part = parts[at];
      part.rows.clear();
      for (std::size_t index = part.first; index < part.end; ++index) {
        ContactBook& book =
            part.book ? *part.book : part.book.emplace(input.node_count(), standings);
        for (const NodeId other :
             arcs ? pairs->neighbors(persons[index]) : std::span<const NodeId>())
          book.prefetch(other);
        if (arcs)
          arcs->for_each(persons[index], [&](NodeId other, RowCounts counts) {
            if (among == Among::everyone || standings.is_member(other))
              book.add_rows(other, counts, is_undirected);
          });
        sightings.for_each(index, [&](const Sighting& record) {
          book.add(persons[index], record, among, arcs.has_value());
        });
        book.close(persons[index], part.rows);
      }
      meter.advance(part.end - part.first);
    });
    for (const Part& part : parts) take(part.rows);
  }
}

std::vector<Contact> contacts_of(const Input& input, const Diagnosis& diagnosis,
                                 const Standings& standings, std::span<const NodeId> persons,
                                 Among among, const Control& control) {
  std::vector<Contact> rows;
  visit_contacts(
      input, diagnosis, standings, persons, among, control,
      [&](std::span<const Contact> more) { rows.insert(rows.end(), more.begin(), more.end()); });
  return rows;
}

std::vector<std::uint64_t> total_records_of(const Input& input, const Diagnosis& diagnosis,
                                            const Standings& standings,
                                            std::span<const NodeId> persons) {
  std::vector<std::uint64_t> totals(persons.size());
  if (const Graph* const pairs = counted_pairs_of(input)) {
    const PersonArcs arcs(*pairs, standings);
    for (std::size_t index = 0; index < persons.size(); ++index)
      arcs.for_each(persons[index], [&](NodeId /*other*/, RowCounts counts) {
        totals[index] += std::uint64_t{counts.out} + counts.in;
      });
    return totals;
  }
  const Sightings sightings(input, diagnosis, standings, persons);
  for (std::size_t index = 0; index < persons.size(); ++index) {
    std::uint32_t last_id = 0;
    sightings.for_each(index, [&](const Sighting& record) {
      if (std::exchange(last_id, record.id) != record.id) totals[index] += record.count;
    });
  }
  return totals;
}

std::vector<Contact> contacts(const Input& input, const Diagnosis& diagnosis,
                              std::span<const NodeId> nodes, const Control& control) {
  const Standings standings(input, diagnosis);
  if (!has_counts(input))
    throw UsageError("the rows of this input were not counted\nread it with keep_counts");
  if (nodes.empty())
    return contacts_of(input, diagnosis, standings, standings.members, Among::everyone, control);

  // Dealings are mutual, so the rows of the wanted nodes give those of the members too.
  const std::vector<NodeId> wanted = standings.persons_of(nodes);
  const auto rank_of = [&](NodeId person) { return standings.row_of(person); };
  std::vector<Contact> rows;
  for (const Contact& row :
       contacts_of(input, diagnosis, standings, wanted, Among::everyone, control)) {
    const bool is_member = standings.is_member(row.member);
    if (is_member) rows.push_back(row);
    if (row.is_member && !std::ranges::binary_search(wanted, rank_of(row.contact), {}, rank_of))
      rows.push_back(
          {row.contact, row.member, is_member, row.received, row.sent, row.records, row.time_span});
  }
  std::ranges::sort(rows, {}, [&](const Contact& row) {
    return std::tuple(rank_of(row.member), ~row.records, rank_of(row.contact));
  });
  return rows;
}

}  // namespace umvc
