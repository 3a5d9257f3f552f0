#pragma once

#include <string_view>
#include <unordered_map>
#include <vector>

#include "people/names.hpp"
#include "people/people.hpp"

namespace umvc {

/// Why two addresses may be one person.
namespace clue {
inline constexpr std::string_view display_name = "same display name";
inline constexpr std::string_view spelling = "spelling of the name";
inline constexpr std::string_view plus_tag = "plus-tag";
inline constexpr std::string_view login = "same login";
inline constexpr std::string_view delivery = "forwarded mail";
inline constexpr std::string_view answer = "the user's answer";
inline constexpr std::string_view archive = "archive of the list";
}  // namespace clue

/// The addresses, in groups that are each taken for one person. A group goes by its leader.
class AddressGroups {
 public:
  AddressGroups(const MessageStorage& mail, std::span<const Identity> identities, KnownNodes known,
                const Tuning& tuning);

  NodeId leader(NodeId node) const { return leader_[node]; }
  std::uint64_t message_count(NodeId leader) const { return message_counts_[leader]; }
  bool sends(NodeId leader) const;
  /// The addresses of a group.
  std::span<const NodeId> members(NodeId leader) const;

  /// Whether the user or the names say that the groups are two people.
  bool are_two_people(NodeId a, NodeId b) const;
  /// What in their mail speaks for two people; empty if nothing does.
  std::string_view doubt_in_mail(NodeId a, NodeId b);

  void join(NodeId a, NodeId b, std::string_view why);
  void suspect(NodeId node, NodeId other, std::string_view why, std::string_view doubt);

  /// Fills in the main addresses and the second ones.
  void report(People& people) const;

 private:
  /// Whether an address of the group has both mail that was delivered to it and mail that it sent.
  bool has_mailbox(NodeId leader) const;
  const std::vector<NodeId>& contacts(NodeId node);

  const Tuning& tuning_;
  const MessageStorage& mail_;
  std::span<const Identity> identities_;
  std::vector<NodeId> leader_;
  std::vector<std::uint64_t> message_counts_;
  std::vector<std::uint8_t> facts_;  // of each leader's group
  std::vector<std::string_view> clues_;
  std::vector<bool> sends_;
  std::vector<std::uint32_t> deliveries_;
  std::unordered_map<NodeId, std::vector<NodeId>> members_;  // of groups of several
  std::unordered_map<NodeId, std::vector<NodeId>> contacts_;
  std::vector<SecondAddress> suspicions_;
};

}  // namespace umvc
