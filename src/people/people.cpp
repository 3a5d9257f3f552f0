// Joins the addresses of one person, by record linkage with blocking: only addresses that share a
// key (a mailbox, a name or a login) are compared, the busiest first. A wrong join hides an owner,
// so a pair that the mail puts in doubt is only suspected. docs/mail.md gives an outline.
#include "people/people.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>
#include <unordered_map>

#include "base/parallel.hpp"
#include "base/text.hpp"
#include "people/groups.hpp"
#include "people/parties.hpp"

namespace umvc {
namespace {

/// For each key, an address of each of the first few groups that have it.
class KeyIndex {
 public:
  explicit KeyIndex(const AddressGroups& groups) : groups_(groups) {}

  void add(const std::string& key, NodeId node) {
    constexpr std::size_t most_namesakes = 8;
    std::vector<NodeId>& nodes = nodes_[key];
    const auto is_same = [&](NodeId other) {
      return groups_.leader(other) == groups_.leader(node);
    };
    if (nodes.size() < most_namesakes && std::ranges::none_of(nodes, is_same))
      nodes.push_back(node);
  }
  std::span<const NodeId> operator[](const std::string& key) const {
    const auto found = nodes_.find(key);
    return found == nodes_.end() ? std::span<const NodeId>() : found->second;
  }

 private:
  const AddressGroups& groups_;
  std::unordered_map<std::string, std::vector<NodeId>> nodes_;
};

class Joiner {
 public:
  Joiner(const MessageStorage& mail, std::span<const Identity> identities,
         std::span<const Party> parties, KnownNodes known, const Tuning& tuning)
      : tuning_(tuning),
        mail_(mail),
        identities_(identities),
        parties_(parties),
        groups(mail, identities, known, tuning) {
    for (NodeId node = 0; node < parties.size(); ++node) {
      if (is_personal(node)) addresses_.push_back(node);
    }
    std::ranges::stable_sort(addresses_, std::greater(),
                             [&](NodeId node) { return mail.degree(node); });
  }

  /// `ann+shop@x` is `ann@x`, and so is `ann@mail.x`.
  void join_by_mailbox() {
    std::unordered_map<std::string, NodeId> first_tagged;
    for (const NodeId node : addresses_) {
      const Identity& own = identities_[node];
      if (own.has_tag) {
        const std::string base = own.login + '@' + own.domain;
        const NodeId other =
            mail_.labels.find(base).value_or(first_tagged.emplace(base, node).first->second);
        if (is_personal(other)) join_unless_two(node, other, clue::plus_tag);
      }
      for (std::string_view domain = own.domain; domain != organisation_of(domain);) {
        domain.remove_prefix(domain.find('.') + 1);
        const auto other = mail_.labels.find(own.login + '@' + std::string(domain));
        if (other && is_personal(*other)) offer(node, {&*other, 1}, clue::login);
      }
    }
  }

  /// Mail for `ann@x` that is delivered to `ann@y` was forwarded. An archive stands for the list
  /// that most of its mail came through.
  void join_by_delivery() {
    std::set<std::pair<NodeId, NodeId>> forwardings;
    std::map<std::pair<NodeId, NodeId>, std::uint32_t> archived;
    std::unordered_map<NodeId, std::uint32_t> held;
    for (const StoredCopy& copy : mail_.copies) {
      if (copy.holder == no_node) continue;
      ++held[copy.holder];
      if (parties_[copy.holder] == Party::archive && copy.list != no_node)
        ++archived[{copy.holder, copy.list}];
      const std::span<const NodeId> all = mail_.participants(copy);
      if (!is_personal(copy.holder) || std::ranges::count(all, copy.holder) > 0) continue;
      for (const NodeId node : all.subspan(1)) {
        if (!identities_[node].login.empty() &&
            identities_[node].login == identities_[copy.holder].login)
          forwardings.emplace(copy.holder, node);
      }
    }
    for (const auto& [holder, addressee] : forwardings) {
      if (is_personal(addressee)) join_unless_two(holder, addressee, clue::delivery);
    }
    for (const auto& [pair, count] : archived) {
      if (2 * count > held[pair.first]) join_unless_two(pair.first, pair.second, clue::archive);
    }
  }

  /// Returns the holders that send nothing and that their own mail hardly names, such as
  /// `u17@localhost`. Each goes to the person whom most of that mail is for, if there is one.
  /// Those whose mail is mostly for people who write in this dump become `collectors`.
  std::vector<NodeId> join_stores(std::map<NodeId, NodeId>& collectors) {
    std::map<NodeId, std::vector<MessageId>> held;
    for (const StoredCopy& copy : mail_.copies) {
      if (copy.holder != no_node && copy.list == no_node && copy.message != no_message &&
          parties_[copy.holder] <= Party::role)
        held[copy.holder].push_back(copy.message);
    }
    std::erase_if(held, [&](const auto& entry) {
      const NodeId leader = groups.leader(entry.first);
      return groups.sends(leader) ||
             static_cast<double>(groups.message_count(leader)) >=
                 tuning_.minor_share * static_cast<double>(entry.second.size());
    });
    std::vector<NodeId> stores;
    for (const auto& [store, messages] : held) {
      stores.push_back(store);
      std::map<NodeId, std::size_t> counts;
      std::size_t for_writers = 0;
      for (const MessageId message : messages) {
        const auto recipients = mail_.messages[message].subspan(mail_.messages.has_sender[message]);
        for (const NodeId node : recipients) ++counts[groups.leader(node)];
        for_writers +=
            std::ranges::any_of(recipients,
                                [&](NodeId node) { return groups.sends(groups.leader(node)); })
                ? 1U
                : 0U;
      }
      const auto count_of = [](const auto& entry) { return entry.second; };
      const auto [addressee, most] = *std::ranges::max_element(counts, {}, count_of);
      // An assistant has a name of her own, and a team's address neither has one nor sends.
      const bool is_own = parties_[store] == Party::unknown ||
                          contains(identities_[store].login, identities_[addressee].login);
      const bool is_someone = parties_[addressee] == Party::named || groups.sends(addressee);
      const bool is_for_one =
          static_cast<double>(most) >= tuning_.telling_few && 2 * most > messages.size() &&
          std::ranges::count(counts, most, count_of) == 1 && is_personal(addressee) && is_someone;
      if (is_for_one && is_personal(store) && is_own)
        join_unless_two(store, addressee, clue::delivery);
      if (2 * for_writers <= messages.size() || groups.sends(groups.leader(store))) continue;
      collectors[store] = is_for_one ? addressee : no_node;
      if (is_for_one) groups.suspect(store, addressee, clue::delivery, "it has another name");
    }
    return stores;
  }

  void join_by_answers(std::span<const SecondAddress> seconds) {
    for (const SecondAddress& second : seconds) {
      const NodeId own = groups.leader(second.alias);
      if (second.is_joined && own != groups.leader(second.node))
        groups.join(own, groups.leader(second.node), clue::answer);
    }
  }

  void join_by_name() {
    KeyIndex index(groups);
    for (const NodeId node : addresses_) {
      const Identity& own = identities_[node];
      for (const PersonName& name : own.names) {
        const std::span<const NodeId> namesakes = index[name.key()];
        const bool is_displayed = name.is_displayed && !namesakes.empty() &&
                                  identities_[namesakes[0]].names[0].is_displayed;
        offer(node, namesakes, is_displayed ? clue::display_name : clue::spelling);
        offer(node, index[name.last + ' ' + name.first], clue::spelling, "the order differs");
        index.add(name.key(), node);
      }
      if (own.lone_name.empty()) continue;
      // Millions share some such names, so only a bare one is taken for the address that has it.
      const std::span<const NodeId> namesakes = index[own.lone_name];
      const bool has_bare =
          !namesakes.empty() && (own.login.empty() || identities_[namesakes[0]].login.empty());
      offer(node, namesakes, clue::display_name, has_bare ? "" : "the name is short");
      index.add(own.lone_name, node);
    }
  }

  /// `alee@x`, which has no name, goes to the Ann Lee of that organisation.
  void join_by_login() {
    KeyIndex claims(groups);
    for (const NodeId node : addresses_) {
      for (const PersonName& name : identities_[node].names) {
        for (const std::string& login : name.logins()) claims.add(login, node);
      }
    }
    const auto is_named = [&](NodeId node) { return parties_[node] == Party::named; };
    for (const NodeId node : addresses_) {
      const Identity& own = identities_[node];
      std::string letters = own.login.substr(0, own.login.find_last_not_of("0123456789") + 1);
      std::erase_if(letters, [](char c) { return contains("._-'", c); });
      const std::span<const NodeId> all = claims[letters];
      if (letters.size() < tuning_.telling_letters || all.empty() ||
          std::ranges::any_of(groups.members(groups.leader(node)), is_named))
        continue;
      std::vector<NodeId> colleagues;
      std::ranges::copy_if(all, std::back_inserter(colleagues), [&](NodeId other) {
        return std::ranges::any_of(groups.members(groups.leader(other)), [&](NodeId member) {
          return organisation_of(identities_[member].domain) == organisation_of(own.domain);
        });
      });
      // Spam goes to such logins at every provider, so a stranger's needs some mail of its own.
      if (colleagues.empty() && mail_.degree(node) < tuning_.telling_few) continue;
      const bool is_telling =
          !colleagues.empty() ||
          (letters.size() >= tuning_.rare_login_letters && letters == own.login);
      const char* const doubt = is_telling ? "" : "the login is a common one";
      offer(node, colleagues.empty() ? all : colleagues, clue::spelling, doubt);
    }
  }

 private:
  bool is_personal(NodeId node) const {
    return parties_[node] <= Party::named && !mail_.labels.is_number(node);
  }

  void join_unless_two(NodeId node, NodeId other, std::string_view why) {
    const NodeId own = groups.leader(node);
    if (own != groups.leader(other) && !groups.are_two_people(own, groups.leader(other)))
      groups.join(own, groups.leader(other), why);
  }

  /// Joins the node to the one candidate that fits, or to one that is far busier than the others.
  void offer(NodeId node, std::span<const NodeId> candidates, std::string_view why,
             std::string_view doubt = {}) {
    const NodeId own = groups.leader(node);
    std::vector<NodeId> fitting;
    for (const NodeId candidate : candidates) {
      const NodeId other = groups.leader(candidate);
      if (other == own) return;
      if (std::ranges::count(fitting, other) == 0 && !groups.are_two_people(own, other))
        fitting.push_back(other);
    }
    if (fitting.empty()) return;
    const auto busyness = [&](NodeId leader) {
      return static_cast<double>(groups.message_count(leader));
    };
    std::ranges::stable_sort(fitting, std::greater(), busyness);
    if (doubt.empty() && fitting.size() > 1 &&
        busyness(fitting[0]) < tuning_.least_busiest_ratio * busyness(fitting[1]))
      doubt = "it fits several people";
    if (doubt.empty()) doubt = groups.doubt_in_mail(own, fitting[0]);
    doubt.empty() ? groups.join(own, fitting[0], why)
                  : groups.suspect(node, fitting[0], why, doubt);
  }

  const Tuning& tuning_;
  const MessageStorage& mail_;
  std::span<const Identity> identities_;
  std::span<const Party> parties_;
  std::vector<NodeId> addresses_;  // those that may be a person's, the busiest first

 public:
  AddressGroups groups;
};

}  // namespace

People strangers(NodeId count) {
  People people{std::vector<NodeId>(count), std::vector<Party>(count), {}};
  std::iota(people.main_address.begin(), people.main_address.end(), 0);
  return people;
}

People find_people(const Messages& messages, KnownNodes known, const Tuning& tuning) {
  const MessageStorage& mail = storage_of(messages);
  People people = strangers(messages.node_count());
  if (mail.labels.text_bytes.empty() && mail.copies.empty()) return people;

  std::vector<Identity> identities(messages.node_count());
  parallel_each(
      messages.node_count(),
      [&](NodeId node) {
        if (!mail.labels.is_number(node))
          identities[node] =
              identity_of(mail.labels.text(node), messages.display_names(node), tuning);
      },
      256);
  people.parties = find_parties(mail, identities, tuning);
  Joiner joiner(mail, identities, people.parties, known, tuning);
  joiner.join_by_mailbox();
  joiner.join_by_name();
  joiner.join_by_login();
  joiner.join_by_delivery();
  joiner.join_by_answers(known.seconds);
  const std::vector<NodeId> stores = joiner.join_stores(people.collectors);
  joiner.groups.report(people);
  for (const NodeId store : stores) {
    if (people.parties[store] != Party::named || people.collectors.contains(store))
      people.parties[store] = Party::store;
  }
  return people;
}

}  // namespace umvc
