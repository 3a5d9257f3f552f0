#include "people/groups.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "base/text.hpp"

namespace umvc {
namespace {

constexpr std::uint8_t is_known_core = 1;
constexpr std::uint8_t is_known_fringe = 2;
constexpr std::uint8_t is_users_main = 4;
constexpr std::uint8_t is_kept_apart = 8;

/// A firm numbers its namesakes, as in `ann.lee` and `ann.lee2`, and so do they at any provider.
bool are_numbered_apart(const Identity& a, const Identity& b) {
  const auto stem = [](std::string_view login) {
    return login.substr(0, login.find_last_not_of("0123456789") + 1);
  };
  const bool have_numbers = stem(a.login) != a.login && stem(b.login) != b.login;
  return (a.domain == b.domain || have_numbers) && a.login != b.login &&
         stem(a.login) == stem(b.login);
}

bool has_display_name(const Identity& own) {
  return !own.lone_name.empty() || std::ranges::any_of(own.names, &PersonName::is_displayed);
}

/// A father seldom adds `Sr.` to the name that his son shares.
bool is_one_junior(const Identity& a, const Identity& b) {
  const auto is_junior = [](const Identity& own) {
    return std::ranges::count(own.names, "jr", &PersonName::qualifier) > 0;
  };
  return has_display_name(a) && has_display_name(b) && is_junior(a) != is_junior(b);
}

bool have_other_names(const Identity& a, const Identity& b) {
  // Many names in other scripts have one spelling in Latin letters.
  if (!a.lone_name.empty() && !b.lone_name.empty() && a.lone_name != b.lone_name) return true;
  bool is_alike = a.names.empty() || b.names.empty();
  for (const PersonName& own : a.names) {
    for (const PersonName& other : b.names) {
      if (own.last == other.last && own.first == other.first && own.contradicts(other)) return true;
      is_alike =
          is_alike || own.last == other.last || own.first == other.first || own.first == other.last;
    }
  }
  return !is_alike;
}

}  // namespace

AddressGroups::AddressGroups(const MessageStorage& mail, std::span<const Identity> identities,
                             KnownNodes known, const Tuning& tuning)
    : tuning_(tuning),
      mail_(mail),
      identities_(identities),
      leader_(identities.size()),
      message_counts_(identities.size()),
      facts_(identities.size()),
      clues_(identities.size()),
      sends_(senders_of(mail)),
      deliveries_(identities.size()) {
  std::iota(leader_.begin(), leader_.end(), 0);
  for (const NodeId node : leader_) message_counts_[node] = mail.degree(node);
  for (const StoredCopy& copy : mail.copies) {
    if (copy.holder != no_node && copy.holder != mail.participants(copy)[0])
      ++deliveries_[copy.holder];
  }
  for (const NodeId node : known.core) facts_[node] |= is_known_core;
  for (const NodeId node : known.fringe) facts_[node] |= is_known_fringe;
  for (const auto& [node, naming] : mail.namings)
    facts_[node] |= naming == Naming::apart ? is_kept_apart : is_users_main;
  for (const SecondAddress& second : known.seconds) {
    if (!second.is_joined) facts_[second.alias] |= is_kept_apart;
  }
}

std::span<const NodeId> AddressGroups::members(NodeId leader) const {
  const auto found = members_.find(leader);
  return found == members_.end() ? std::span(&leader_[leader], 1) : found->second;
}

bool AddressGroups::sends(NodeId leader) const {
  return std::ranges::any_of(members(leader), [&](NodeId node) { return sends_[node]; });
}

bool AddressGroups::has_mailbox(NodeId leader) const {
  return std::ranges::any_of(members(leader), [&](NodeId node) {
    return sends_[node] && deliveries_[node] >= tuning_.telling_few;
  });
}

bool AddressGroups::are_two_people(NodeId a, NodeId b) const {
  const unsigned either = facts_[a] | facts_[b];
  if ((either & is_kept_apart) != 0 || (facts_[a] & facts_[b] & is_users_main) != 0 ||
      ((either & is_known_core) != 0 && (either & is_known_fringe) != 0))
    return true;
  constexpr std::size_t most_compared = 12;
  const auto first_of = [&](NodeId leader) {
    return members(leader).first(std::min(members(leader).size(), most_compared));
  };
  for (const NodeId own : first_of(a)) {
    for (const NodeId other : first_of(b)) {
      if (have_other_names(identities_[own], identities_[other])) return true;
    }
  }
  return false;
}

const std::vector<NodeId>& AddressGroups::contacts(NodeId node) {
  const auto [entry, is_new] = contacts_.try_emplace(node);
  std::vector<NodeId>& found = entry->second;
  if (!is_new) return found;
  for (const MessageId message : mail_.messages_of(node)) {
    const std::span<const NodeId> all = mail_.messages[message];
    // A sender's contacts are the recipients, and a recipient's is the sender.
    const std::span<const NodeId> others = all[0] == node ? all.subspan(1) : all.first(1);
    found.insert(found.end(), others.begin(), others.end());
  }
  std::ranges::sort(found);
  found.erase(std::unique(found.begin(), found.end()), found.end());
  return found;
}

// People also write to their own second address, but then it is silent, or the two have contacts
// in common.
std::string_view AddressGroups::doubt_in_mail(NodeId a, NodeId b) {
  if (message_counts_[a] > message_counts_[b]) std::swap(a, b);
  const auto quieter = static_cast<double>(message_counts_[a]);
  if (are_numbered_apart(identities_[a], identities_[b])) return "they are numbered apart";
  if (is_one_junior(identities_[a], identities_[b])) return "only one is called Jr.";
  const bool are_colleagues =
      organisation_of(identities_[a].domain) == organisation_of(identities_[b].domain);
  // To join two mailboxes takes more than a like name. One must look like a side address, which has
  // less mail, and is at another organisation or has no name of its own.
  if (has_mailbox(a) && has_mailbox(b) &&
      ((are_colleagues && has_display_name(identities_[a])) ||
       quieter > tuning_.most_side_address_share * static_cast<double>(message_counts_[b])))
    return "each has a mailbox of its own";
  bool a_writes = false;
  bool b_writes = false;
  double side_by_side = 0;
  for (const NodeId node : members(a)) {
    for (const MessageId message : mail_.messages_of(node)) {
      const std::span<const NodeId> all = mail_.messages[message];
      if (std::ranges::none_of(all, [&](NodeId other) { return leader_[other] == b; })) continue;
      const NodeId sender = mail_.messages.has_sender[message] != 0 ? leader_[all[0]] : no_node;
      a_writes = a_writes || sender == a;
      b_writes = b_writes || sender == b;
      side_by_side += sender != a && sender != b ? 1 : 0;
    }
  }
  if (a_writes && b_writes) return "they write to each other";
  if (are_colleagues && identities_[a].login != identities_[b].login &&
      side_by_side >= std::max(tuning_.telling_few, tuning_.minor_share * quieter))
    return "messages go to both";
  if (!sends(a) || !sends(b)) return {};

  if (!a_writes && !b_writes && quieter < tuning_.many_contacts) return {};
  const std::vector<NodeId>& own = contacts(a);
  const std::vector<NodeId>& others = contacts(b);
  const auto common = static_cast<double>(std::ranges::count_if(
      own, [&](NodeId contact) { return std::ranges::binary_search(others, contact); }));
  const auto fewer = static_cast<double>(std::min(own.size(), others.size()));
  if ((a_writes || b_writes) && common < tuning_.least_common_share * fewer)
    return "one writes to the other";
  if (are_colleagues && fewer >= tuning_.many_contacts &&
      fewer - common > tuning_.nearly_all * fewer)
    return "they have other contacts";
  return {};
}

void AddressGroups::join(NodeId a, NodeId b, std::string_view why) {
  if (std::pair(message_counts_[a], b) < std::pair(message_counts_[b], a)) std::swap(a, b);
  std::vector<NodeId>& joined = members_.try_emplace(a, 1, a).first->second;
  const std::vector<NodeId> moved(members(b).begin(), members(b).end());
  for (const NodeId node : moved) leader_[joined.emplace_back(node)] = a;
  members_.erase(b);
  message_counts_[a] += message_counts_[b];
  facts_[a] |= facts_[b];
  clues_[b] = why;
}

void AddressGroups::suspect(NodeId node, NodeId other, std::string_view why,
                            std::string_view doubt) {
  suspicions_.push_back(
      {node, other, why == clue::display_name, false, fmt::format("{}, but {}", why, doubt)});
}

void AddressGroups::report(People& people) const {
  people.main_address = leader_;
  // The user's choice, then a mail address before a bare name, one with no tag, and the busiest.
  const auto merit = [&](NodeId node) {
    return std::tuple(mail_.namings.contains(node), !identities_[node].domain.empty(),
                      !identities_[node].has_tag, mail_.degree(node), node);
  };
  for (NodeId leader = 0; leader < leader_.size(); ++leader) {
    if (leader_[leader] != leader || !members_.contains(leader)) continue;
    const NodeId main = std::ranges::max(members(leader), {}, merit);
    for (const NodeId node : members(leader)) {
      people.main_address[node] = main;
      if (people.parties[node] == Party::named && people.parties[main] == Party::unknown)
        people.parties[main] = Party::named;
      const std::string_view why = clues_[node == leader ? main : node];
      if (node == main) continue;
      people.seconds.push_back({node, main, why == clue::display_name, true, std::string(why)});
      if (why == clue::display_name || why == clue::spelling || why == clue::login)
        people.joined_by_name.push_back(node);
    }
  }
  for (SecondAddress suspicion : suspicions_) {
    suspicion.alias = people.main_address[suspicion.alias];
    suspicion.node = people.main_address[suspicion.node];
    if (suspicion.alias != suspicion.node) people.seconds.push_back(std::move(suspicion));
  }
}

}  // namespace umvc
