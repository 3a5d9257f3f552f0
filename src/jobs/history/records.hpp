// The records of some people, one person at a time. It hides whether they are pairs or messages.
#pragma once

#include <array>
#include <functional>
#include <span>
#include <vector>

#include "base/bit_set.hpp"
#include "graph/message_storage.hpp"
#include "umvc/analysis/history.hpp"

namespace umvc {

/// One row or message, or several that are alike in all respects.
struct Sighting {
  double time;          ///< May be `no_time`.
  std::uint32_t count;  ///< Of the rows or messages.
  std::uint32_t id;     ///< The copies of one message in several mailboxes share it. Never 0.
  /// Likewise, but for all that one sender sent at one time, since a copy may lack the Bcc field.
  std::uint32_t sending;
  bool has_sender;  ///< It is the first participant.
  std::span<const NodeId> participants;
};

/// Throws `UsageError` if the diagnosis cannot be of this input.
void check_is_diagnosis_of(const Input& input, const Diagnosis& diagnosis);

/// Each node's person, and each person's place in the ranking.
class Standings {
 public:
  /// Throws `UsageError` if the diagnosis is of another input.
  Standings(const Input& input, const Diagnosis& diagnosis);

  NodeId person_of(NodeId node) const { return persons_.empty() ? node : persons_[node]; }
  NodeId row_of(NodeId person) const { return rows_[person]; }
  bool is_member(NodeId person) const { return is_member_.contains(person); }
  [[gnu::always_inline]] void prefetch_row(NodeId person) const {
    __builtin_prefetch(&rows_[person]);
  }
  bool has_second_addresses() const { return !persons_.empty(); }
  /// The distinct persons of nodes that a caller named, by rank.
  std::vector<NodeId> persons_of(std::span<const NodeId> nodes) const;

  std::span<const NodeId> members;

 private:
  const Labels& labels_;
  Buffer<NodeId> rows_;
  BitSet is_member_;             // unlike the rows, it stays in the cache
  std::vector<NodeId> persons_;  // empty if every node is a person of its own
};

/// The graph in which the input's rows are counted; null if the messages are to be counted.
const Graph* counted_pairs_of(const Input& input);
/// The times of the input's rows as pairs, also if they were regrouped; null if it has none.
const Timeline* timeline_of_pairs(const Input& input);
bool has_times(const Input& input);
bool has_counts(const Input& input);

class Sightings {
 public:
  /// Gathers the records of `persons`, who are distinct. Pairs without times give none, since the
  /// graph itself counts those.
  Sightings(const Input& input, const Diagnosis& diagnosis, const Standings& standings,
            std::span<const NodeId> persons);

  /// Visits the records of `persons[index]` in the order of time, after those that have none.
  template <class Visit>
  void for_each(std::size_t index, const Visit& visit) const {
    for (std::uint64_t at = starts_[index]; at < starts_[index + 1]; ++at) {
      const Entry& entry = entries_[at];
      if (mail_ == nullptr) {
        const auto id = static_cast<std::uint32_t>(at - starts_[index] + 1);
        visit(Sighting{entry.time, 1, id, id, has_senders_, entry.ends});
      } else {
        const Letter& letter = letters_[entry.ends[0]];
        visit(Sighting{entry.time, letter.count, letter.id, letter.sending,
                       mail_->has_sender[letter.message] != 0, (*mail_)[letter.message]});
      }
    }
  }

 private:
  struct Entry {
    double time;
    std::array<NodeId, 2> ends;  // for a message, the first is its place in `letters_`
  };
  struct Letter {
    double time;
    MessageId message;  // between people
    std::uint32_t count;
    std::uint32_t id;
    std::uint32_t sending;
  };

  void list_letters(const Input& input, const MessageStorage& by_person);

  Buffer<std::uint64_t> starts_;
  Buffer<Entry> entries_;
  bool has_senders_ = true;
  const MessageLists* mail_ = nullptr;
  std::vector<Letter> letters_;
};

/// Whose dealings with a person are listed.
enum class Among : std::uint8_t {
  everyone,
  members,
  members_on_any_record,  ///< Also those who only received the same message.
};

/// As `contacts`, but for any distinct persons in place of the members. The rows of `persons[i]`
/// come before those of the next. If the rows were not counted, the counts mean nothing.
std::vector<Contact> contacts_of(const Input& input, const Diagnosis& diagnosis,
                                 const Standings& standings, std::span<const NodeId> persons,
                                 Among among, const Control& control = {});

/// The same rows, a few thousand at a time, so that they are never all in memory.
void visit_contacts(const Input& input, const Diagnosis& diagnosis, const Standings& standings,
                    std::span<const NodeId> persons, Among among, const Control& control,
                    const std::function<void(std::span<const Contact>)>& take);

/// How many records each person has, repeats included. The rows must have been counted.
std::vector<std::uint64_t> total_records_of(const Input& input, const Diagnosis& diagnosis,
                                            const Standings& standings,
                                            std::span<const NodeId> persons);

}  // namespace umvc
