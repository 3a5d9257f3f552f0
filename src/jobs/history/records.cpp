#include "jobs/history/records.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/calendar.hpp"
#include "base/parallel.hpp"
#include "input/collect/input_labels.hpp"
#include "umvc/error.hpp"

namespace umvc {

const Timeline* timeline_of_pairs(const Input& input) {
  const std::optional<Timeline>& timeline =
      input.messages ? storage_of(*input.messages).regrouped_timeline : input.timeline;
  return timeline ? &*timeline : nullptr;
}

void check_is_diagnosis_of(const Input& input, const Diagnosis& diagnosis) {
  if (diagnosis.ranking.nodes.size() != input.node_count() || diagnosis.likely_members == 0 ||
      diagnosis.likely_members > input.node_count())
    throw UsageError("the diagnosis is not of this input");
}

Standings::Standings(const Input& input, const Diagnosis& diagnosis)
    : labels_(labels_in(input)), rows_(input.node_count()), is_member_(input.node_count()) {
  const Ranking& ranking = diagnosis.ranking;
  check_is_diagnosis_of(input, diagnosis);
  members = std::span(ranking.nodes).first(diagnosis.likely_members);
  parallel_each(input.node_count(), [&](NodeId row) { rows_[ranking.nodes[row]] = row; });
  for (const NodeId member : members) is_member_.insert(member);
  if (ranking.persons.empty() || ranking.persons == ranking.nodes) return;
  persons_.resize(rows_.size());
  for (NodeId node = 0; node < rows_.size(); ++node) persons_[node] = ranking.persons[rows_[node]];
}

std::vector<NodeId> Standings::persons_of(std::span<const NodeId> nodes) const {
  std::vector<NodeId> persons;
  persons.reserve(nodes.size());
  for (const NodeId node : nodes) persons.push_back(person_of(labels_.checked(node)));
  std::ranges::sort(persons, {}, [&](NodeId person) { return rows_[person]; });
  persons.erase(std::unique(persons.begin(), persons.end()), persons.end());
  return persons;
}

// Rows that were regrouped by their sender or into cliques are no real messages.
const Graph* counted_pairs_of(const Input& input) {
  if (!input.messages) return &input.graph;
  return input.message_timeline ? nullptr : regrouped_pairs_of(input);
}

bool has_times(const Input& input) {
  return input.message_timeline || timeline_of_pairs(input) != nullptr;
}

bool has_counts(const Input& input) {
  const Graph* const pairs = counted_pairs_of(input);
  if (pairs != nullptr) return !storage_of(*pairs).row_counts.empty();
  return input.message_timeline ||
         (input.messages && !storage_of(*input.messages).occurrences.empty());
}

void Sightings::list_letters(const Input& input, const MessageStorage& by_person) {
  const MessageStorage& mail = storage_of(input.messages.value());
  const auto message_of = [&](std::uint32_t copy) {
    return mail.copies.empty() ? copy : mail.copies[copy].message;
  };
  std::vector<Occurrence> made;
  if (mail.occurrences.empty() && mail.copies.empty() && input.message_timeline) {
    for (const auto [time, message] : input.message_timeline->events())
      made.push_back({time, message, 1});
  } else if (mail.occurrences.empty()) {
    mail.for_each_copy([&](const StoredCopy& /*copy*/) {
      made.push_back({no_time, static_cast<std::uint32_t>(made.size()), 1});
    });
  }
  const std::span<const Occurrence> occurrences = made.empty() ? mail.occurrences : made;
  // Messages that are alike and have one time of day are stored copies of one message. Bare dates
  // cannot tell that. They all lie at one midnight, give or take an hour of summer time.
  const bool has_clocks =
      has_dates(input) && std::ranges::any_of(occurrences, [&](const Occurrence& each) {
        const double hours =
            std::remainder(each.time - occurrences.back().time, seconds_a_day) / 3600;
        return each.time != no_time && (std::abs(hours) > 1 || std::fmod(each.time, 900) != 0);
      });
  std::uint32_t id = 0;
  std::uint32_t sending = 0;
  NodeId last_sender = no_node;
  for (std::size_t at = 0; at < occurrences.size(); ++at) {
    const auto [time, copy, count] = occurrences[at];
    const bool has_clock = has_clocks && time != no_time && std::fmod(time, seconds_a_day) != 0;
    const bool is_copy = has_clock && at > 0 && occurrences[at - 1].time == time &&
                         message_of(occurrences[at - 1].copy) == message_of(copy);
    id += is_copy ? 0 : 1;
    const MessageId original = message_of(copy);
    const NodeId sender = [&, copy = copy] {
      if (original == no_message) return mail.copies[copy].sender;
      return mail.messages.has_sender[original] != 0 ? mail.messages[original][0] : no_node;
    }();
    const bool has_same_sender = std::exchange(last_sender, sender) == sender && sender != no_node;
    sending +=
        is_copy || (has_clock && has_same_sender && occurrences[at - 1].time == time) ? 0U : 1U;
    const MessageId message =
        by_person.message_of_copy.empty() ? message_of(copy) : by_person.message_of_copy[copy];
    if (message != no_message)
      letters_.push_back({time, message, has_clock ? 1 : count, id, sending});
  }
  mail_ = &by_person.messages;
}

Sightings::Sightings(const Input& input, const Diagnosis& diagnosis, const Standings& standings,
                     std::span<const NodeId> persons)
    : starts_(persons.size() + 2, 0) {
  std::span<const Event> events;
  if (const Graph* const pairs = counted_pairs_of(input)) {
    has_senders_ = !storage_of(*pairs).is_undirected;
    if (const Timeline* const timeline = timeline_of_pairs(input)) events = timeline->events();
  } else {
    list_letters(input, storage_of(diagnosis.messages_by_person.value()));
  }
  if (events.empty() && letters_.empty()) return;
  Buffer<NodeId> index_of(input.node_count());
  BitSet is_wanted(input.node_count());
  for (NodeId index = 0; index < persons.size(); ++index) {
    index_of[persons[index]] = index;
    is_wanted.insert(persons[index]);
  }
  const auto deal = [&](const auto& take) {
    const auto offer = [&](std::span<const NodeId> participants, const Entry& entry) {
      for (const NodeId person : participants) {
        if (is_wanted.contains(person)) take(index_of[person], entry);
      }
    };
    for (const auto& [time, edge] : events) {
      const Entry entry{time, {standings.person_of(edge.source), standings.person_of(edge.target)}};
      if (entry.ends[0] != entry.ends[1]) offer(entry.ends, entry);
    }
    for (std::uint32_t at = 0; at < letters_.size(); ++at)
      offer((*mail_)[letters_[at].message], {letters_[at].time, {at, 0}});
  };
  deal([&](NodeId index, const Entry& /*entry*/) { ++starts_[index + 2]; });
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  entries_.resize(starts_.back());
  deal([&](NodeId index, const Entry& entry) { entries_[starts_[index + 1]++] = entry; });
}

}  // namespace umvc
