#include "people/parties.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace umvc {

std::vector<Party> find_parties(const MessageStorage& mail, std::span<const Identity> identities,
                                const Tuning& tuning) {
  struct Counts {
    std::uint32_t sent = 0;
    std::uint32_t automatic = 0;
    std::uint32_t relayed = 0;  // others' messages, as their list
    std::uint32_t held = 0;
    std::uint32_t held_from_lists = 0;
    std::uint32_t held_from_namesake = 0;  // from a list whose name is in the holder's address
  };
  std::vector<Counts> counts(mail.copies.empty() ? 0 : identities.size());
  for (const StoredCopy& copy : mail.copies) {
    const NodeId sender = mail.has_sender(copy) ? mail.participants(copy)[0] : no_node;
    if (sender != no_node) {
      ++counts[sender].sent;
      counts[sender].automatic += copy.is_automatic ? 1 : 0;
    }
    if (copy.list != no_node) ++counts[copy.list].relayed;
    if (copy.holder == no_node) continue;
    Counts& holder = counts[copy.holder];
    ++holder.held;
    if (copy.list == no_node || mail.labels.is_number(copy.holder)) continue;
    ++holder.held_from_lists;
    holder.held_from_namesake +=
        contains(mail.labels.text(copy.holder), identities[copy.list].login) ? 1U : 0U;
  }

  std::vector<Party> parties(identities.size());
  for (NodeId node = 0; node < parties.size(); ++node) {
    const Identity& identity = identities[node];
    const Counts own = counts.empty() ? Counts() : counts[node];
    // `ann+chess@x` is Ann's subscription if the mail also knows `ann@x`.
    const auto is_named_for_lists = [&] {
      return identity.is_role ||
             (2 * own.held_from_namesake > own.held_from_lists &&
              !(identity.has_tag && mail.labels.find(identity.login + '@' + identity.domain)));
    };
    if (own.relayed > 0 && own.relayed >= tuning.minor_share * mail.degree(node)) {
      parties[node] = Party::list;
    } else if (own.sent == 0 && 2 * own.held_from_lists > own.held && is_named_for_lists()) {
      parties[node] = Party::archive;
    } else if (own.sent > 0 && own.automatic == own.sent && own.held == 0) {
      parties[node] = Party::machine;
    } else if (identity.is_role) {
      parties[node] = Party::role;
    } else if (!identity.names.empty()) {
      parties[node] = Party::named;
    }
  }
  return parties;
}

}  // namespace umvc
