#include "umvc/analysis/explanation.hpp"

#include "input/collect/input_labels.hpp"
#include "jobs/profiles.hpp"

namespace umvc {

std::vector<Explanation> explain(const Input& input, const Diagnosis& diagnosis,
                                 std::span<const NodeId> nodes) {
  const Input counted = counted_input(input, diagnosis);
  const Ranking& ranking = diagnosis.ranking;
  if (nodes.empty()) nodes = std::span(ranking.nodes).first(diagnosis.likely_members);
  std::vector<std::size_t> row_of(ranking.nodes.size());
  for (std::size_t row = 0; row < row_of.size(); ++row) row_of[ranking.nodes[row]] = row;
  std::vector<NodeId> persons;
  persons.reserve(nodes.size());
  for (const NodeId node : nodes) {
    const std::size_t row = row_of[labels_in(input).checked(node)];
    persons.push_back(ranking.persons.empty() ? node : ranking.persons[row]);
  }

  const std::vector<Profile> profiles = profile_nodes(counted, diagnosis, persons);
  auto names = names_in_table(input, diagnosis.options);
  std::vector<Explanation> explanations;
  explanations.reserve(nodes.size());
  for (std::size_t at = 0; at < nodes.size(); ++at) {
    const Profile& profile = profiles[at];
    const std::size_t row = row_of[profile.node];
    const bool is_member = row < diagnosis.likely_members;
    const std::string joined =
        profile.node == nodes[at] ? "" : "a second address of " + input.label(profile.node) + ": ";
    Explanation& explanation = explanations.emplace_back(Explanation{
        nodes[at], row + 1, is_member,
        joined + reason_for(profile, is_member, input.messages ? "message" : "link", ranking.rule),
        counted.degree(profile.node), profile.contacts, profile.own_contacts});
    explanation.name = names[nodes[at]];
    if (!profile.activity) continue;
    explanation.first = profile.activity->front();
    explanation.last = profile.activity->back();
  }
  return explanations;
}

}  // namespace umvc
