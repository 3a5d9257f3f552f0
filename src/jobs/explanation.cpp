#include "umvc/analysis/explanation.hpp"

#include <algorithm>

#include "jobs/history/records.hpp"
#include "jobs/profiles.hpp"

namespace umvc {
namespace {

/// For those of the persons who are no members.
std::unordered_map<NodeId, std::vector<NodeId>> members_behind(const Input& input,
                                                               const Diagnosis& diagnosis,
                                                               const Standings& standings,
                                                               std::vector<NodeId> persons) {
  std::erase_if(persons, [&](NodeId person) { return standings.is_member(person); });
  std::unordered_map<NodeId, std::vector<NodeId>> members;
  if (persons.empty()) return members;
  for (const Contact& row :
       contacts_of(input, diagnosis, standings, persons, Among::members_on_any_record))
    members[row.member].push_back(row.contact);
  return members;
}

}  // namespace

std::vector<Explanation> explain(const Input& input, const Diagnosis& diagnosis,
                                 std::span<const NodeId> nodes) {
  const Input counted = counted_input(input, diagnosis);
  const Ranking& ranking = diagnosis.ranking;
  if (nodes.empty()) nodes = std::span(ranking.nodes).first(diagnosis.likely_members);
  const Standings standings(input, diagnosis);
  const std::vector<NodeId> persons = standings.persons_of(nodes);
  const std::vector<Profile> profiles = profile_nodes(counted, diagnosis, persons);
  const std::vector<std::uint64_t> totals =
      has_counts(input) ? total_records_of(input, diagnosis, standings, persons)
                        : std::vector<std::uint64_t>();
  auto members = members_behind(input, diagnosis, standings, persons);
  auto names = names_in_table(input, diagnosis.options);
  std::vector<Explanation> explanations;
  explanations.reserve(nodes.size());
  for (const NodeId node : nodes) {
    const NodeId row = standings.row_of(standings.person_of(node));
    const auto place = std::ranges::lower_bound(
        persons, row, {}, [&](NodeId person) { return standings.row_of(person); });
    const auto at = static_cast<std::size_t>(place - persons.begin());
    const Profile& profile = profiles[at];
    const bool is_member = row < diagnosis.likely_members;
    const std::string joined =
        profile.node == node ? "" : "a second address of " + input.label(profile.node) + ": ";
    Explanation& explanation = explanations.emplace_back(Explanation{
        node, row + std::size_t{1}, is_member,
        joined + reason_for(profile, is_member, input.messages ? "message" : "link", ranking.rule),
        counted.degree(profile.node), profile.contacts, profile.own_contacts});
    explanation.name = names[node];
    if (!totals.empty()) explanation.total_records = totals[at];
    if (!is_member) explanation.members = members[profile.node];
    if (!profile.activity) continue;
    explanation.first = profile.activity->start;
    explanation.last = profile.activity->end;
  }
  return explanations;
}

}  // namespace umvc
