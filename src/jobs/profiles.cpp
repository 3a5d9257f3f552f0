#include "jobs/profiles.hpp"

#include <algorithm>

#include "base/parallel.hpp"
#include "base/text.hpp"
#include "graph/labels.hpp"
#include "input/collect/provenance.hpp"
#include "jobs/history/records.hpp"
#include "rank/facts.hpp"
#include "umvc/cover/contain.hpp"

namespace umvc {
namespace {

class Profiler {
 public:
  /// Profiles the likely members, and then those of `others` that are none.
  Profiler(const Input& input, const Diagnosis& diagnosis, std::span<const NodeId> others)
      : input_(input), diagnosis_(diagnosis), row_of_(input.node_count(), no_node) {
    const Ranking& ranking = diagnosis.ranking;
    for (const auto nodes : {std::span(ranking.nodes).first(diagnosis.likely_members), others}) {
      for (const NodeId node : nodes) {
        if (row_of_[node] != no_node) continue;
        row_of_[node] = static_cast<NodeId>(profiles.rows.size());
        profiles.rows.push_back(
            {.node = node,
             .is_by_rule = std::ranges::binary_search(ranking.members_by_rule, node)});
      }
    }
    for (std::size_t row = 0; row < ranking.persons.size(); ++row)
      row_of_[ranking.nodes[row]] = row_of_[ranking.persons[row]];
    for (const bool is_member : {true, false}) {
      for (const NodeId node : given_nodes(diagnosis.options, is_member)) {
        if (row_of_.at(node) != no_node) profiles.rows[row_of_[node]].is_given = true;
      }
    }
    for (const LogOwner& log : logs_of(input).owners) {
      const std::optional<NodeId> owner = input.find(log.owner);
      const NodeId row = owner ? row_of_[*owner] : no_node;
      if (row != no_node && profiles.rows[row].log.empty()) profiles.rows[row].log = log.file;
    }
    count_records();
    count_contacts();
    date_records();
  }

  const Profile& profile_of(NodeId node) const { return profiles.rows[row_of_[node]]; }

  // A proof needs every record to touch a member, which raw mail does not.
  void prove_members(const Control& control) {
    if (input_.messages || diagnosis_.verdict != Verdict::core ||
        diagnosis_.core_size < diagnosis_.lower_bound)
      return;
    constexpr double seconds = 3;
    try {
      const std::vector<Status> statuses =
          contain_core(input_.graph, diagnosis_.core_size, {.time_limit = seconds}, control);
      for (Profile& profile : profiles.rows)
        profile.is_proved = statuses[profile.node] == Status::certain;
      profiles.has_proofs = true;
    } catch (const InputError&) {
      profiles.has_proofs = false;  // the exact search found that no cover is so small
    }
  }

  Profiles profiles;

 private:
  void count_records() {
    const DirectionFinding direction =
        diagnosis_.ranking.posterior.value_or(PosteriorFindings()).direction;
    const bool has_direction =
        direction == DirectionFinding::roles || direction == DirectionFinding::one_way;
    const auto count = [&](std::size_t row) {
      Profile& profile = profiles.rows[row];
      if (input_.messages) return count_messages(*input_.messages, profile);
      for (const NodeId other : input_.graph.neighbors(profile.node))
        profile.sole_records += is_member(other) ? 0U : 1U;
      for (const Direction way :
           has_direction ? input_.graph.directions(profile.node) : std::span<const Direction>()) {
        profile.sends = profile.sends || way != Direction::in;
        profile.receives = profile.receives || way != Direction::out;
      }
    };
    parallel_each(profiles.rows.size(), count, 64);
  }

  void count_contacts() {
    std::vector<std::uint8_t> members_met(input_.node_count());  // up to two
    for (NodeId row = 0; row < diagnosis_.likely_members; ++row) {
      for (const NodeId other : contacts_of(profiles.rows[row].node)) {
        if (members_met[other] < 2) ++members_met[other];
        if (is_member(other) && row < row_of_[other])
          profiles.links.push_back({row, row_of_[other]});
      }
    }
    std::ranges::sort(profiles.links);
    const auto count = [&](std::size_t row) {
      Profile& profile = profiles.rows[row];
      for (const NodeId other : contacts_of(profile.node)) {
        ++profile.contacts;
        if (is_member(other)) continue;
        ++profile.outside_contacts;
        const bool met_another = members_met[other] != (is_member(profile.node) ? 1 : 0);
        if (!met_another) ++profile.own_contacts;
      }
    };
    parallel_each(profiles.rows.size(), count, 64);
  }

  void date_records() {
    const auto note = [&](NodeId node, double time) {
      if (row_of_[node] == no_node) return;
      std::optional<TimeSpan>& span = profiles.rows[row_of_[node]].activity;
      span = {span ? span->start : time, time};
    };
    if (input_.timeline) {
      for (const auto& [time, edge] : input_.timeline->events()) {
        for (const NodeId node : {edge.source, edge.target}) note(node, time);
      }
    } else if (input_.message_timeline) {
      for (const auto& [time, message] : input_.message_timeline->events()) {
        for (const NodeId node : input_.message_timeline->messages().participants(message))
          note(node, time);
      }
    }
  }

  bool is_member(NodeId node) const { return row_of_[node] < diagnosis_.likely_members; }

  void count_messages(const Messages& messages, Profile& profile) const {
    const auto is_other_member = [&](NodeId other) {
      return other != profile.node && is_member(other);
    };
    for (const MessageId message : messages.messages_of(profile.node)) {
      profile.sole_records +=
          std::ranges::none_of(messages.participants(message), is_other_member) ? 1U : 0U;
      if (const auto sender = messages.sender(message))
        (*sender == profile.node ? profile.sends : profile.receives) = true;
    }
  }

  /// In a message with a sender, the other recipients are no contacts of a recipient.
  std::vector<NodeId> contacts_of(NodeId node) const {
    if (!input_.messages)
      return {input_.graph.neighbors(node).begin(), input_.graph.neighbors(node).end()};
    std::vector<NodeId> contacts;
    for (const MessageId message : input_.messages->messages_of(node)) {
      const auto participants = input_.messages->participants(message);
      const bool is_recipient = input_.messages->sender(message).value_or(node) != node;
      contacts.insert(contacts.end(), participants.begin(),
                      is_recipient ? participants.begin() + 1 : participants.end());
    }
    std::erase(contacts, node);
    std::ranges::sort(contacts);
    contacts.erase(std::unique(contacts.begin(), contacts.end()), contacts.end());
    return contacts;
  }

  const Input& input_;
  const Diagnosis& diagnosis_;
  std::vector<NodeId> row_of_;
};

}  // namespace

Input counted_input(const Input& input, const Diagnosis& diagnosis) {
  check_is_diagnosis_of(input, diagnosis);
  Input counted = input;
  if (diagnosis.messages_by_person) counted.messages = diagnosis.messages_by_person;
  return counted;
}

std::vector<Profile> profile_nodes(const Input& input, const Diagnosis& diagnosis,
                                   std::span<const NodeId> nodes) {
  const Profiler profiler(input, diagnosis, nodes);
  std::vector<Profile> profiles;
  profiles.reserve(nodes.size());
  for (const NodeId node : nodes) profiles.push_back(profiler.profile_of(node));
  return profiles;
}

Profiles profile_leaders(const Input& input, const Diagnosis& diagnosis, const Control& control) {
  const Ranking& ranking = diagnosis.ranking;
  const std::size_t members = diagnosis.likely_members;
  const std::size_t runners_up = std::min<std::size_t>(10, 1 + members / 2);
  std::size_t rows = members;
  while (rows < std::min(ranking.nodes.size(), members + runners_up) &&
         (ranking.persons.empty() || ranking.persons[rows] == ranking.nodes[rows]))
    ++rows;
  Profiler profiler(input, diagnosis, std::span(ranking.nodes).first(rows));
  profiler.prove_members(control);
  return std::move(profiler.profiles);
}

std::string reason_for(const Profile& profile, bool is_member, const std::string& record,
                       const std::optional<Rule>& rule) {
  std::vector<std::string> parts;
  if (!profile.log.empty()) parts.push_back("owns the log " + profile.log);
  if (profile.is_given)
    parts.emplace_back(is_member ? "given as a member" : "given as an outsider");
  if (rule && is_member && profile.is_by_rule) parts.push_back("fits the rule " + rule->pattern);
  const std::string records = counted(profile.sole_records, record);
  if (profile.sole_records == 0) {
    parts.push_back(is_member ? "deals only with other likely members"
                              : "likely members explain all its " + record + "s");
  } else {
    parts.push_back(is_member ? "the only likely member in " + records
                              : "has " + records +
                                    " with no likely member, but a few such records are usual");
  }
  if (profile.sends) {
    parts.emplace_back(profile.receives ? "sends and receives" : "only sends");
  } else if (profile.receives) {
    parts.emplace_back("only receives");
  }
  return join(parts, "; ");
}

std::unordered_map<NodeId, std::string> names_in_table(const Input& input,
                                                       const RankOptions& options) {
  std::unordered_map<NodeId, std::string> names;
  const NodeTable* const table = options.node_table.get();
  for (std::size_t row = 0; table != nullptr && row < table->names.size(); ++row) {
    const auto node = input.find(table->labels.at(row));
    if (node && !table->names[row].empty()) names.try_emplace(*node, table->names[row]);
  }
  return names;
}

}  // namespace umvc
