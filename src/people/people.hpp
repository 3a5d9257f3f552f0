// Who is one person, and whose copy each message is.
#pragma once

#include <map>
#include <vector>

#include "graph/message_storage.hpp"
#include "tuning/tuning.hpp"
#include "umvc/people/second_address.hpp"

namespace umvc {

/// What an address or a person is, as far as the mail shows.
enum class Party : std::uint8_t {
  unknown,
  named,    ///< It has the name of a person.
  role,     ///< Such as `info@`, or a gateway that writes in the names of several people.
  machine,  ///< It sends only automatic mail.
  list,
  archive,  ///< An address that only collects the mail of lists, and stands for them.
  store,    ///< A server's own name for a mailbox or a catch-all, which the mail hardly names.
};

/// The vectors have an entry for each address.
struct People {
  std::vector<NodeId> main_address;
  std::vector<Party> parties;
  std::vector<SecondAddress> seconds;  ///< Each joined address, and the suspected people.
  /// The second addresses that only a like name or login joined, and so may be namesakes.
  std::vector<NodeId> joined_by_name{};
  /// The holders that only collect other people's mail, such as a reviewer, a journal or a private
  /// address that an owner forwards to. Each has the one person whom it stands for, or `no_node`.
  std::map<NodeId, NodeId> collectors{};
};

/// Each node as a person of whom nothing is known.
People strangers(NodeId count);

/// What the user knows. No address of one list is joined to one of the other.
struct KnownNodes {
  std::span<const NodeId> core{};
  std::span<const NodeId> fringe{};
  /// Second addresses that the user has confirmed, or with `is_joined` false has denied.
  std::span<const SecondAddress> seconds{};
};

/// Costs a few passes over the messages, and a hash lookup for each name.
People find_people(const Messages& messages, KnownNodes known = {}, const Tuning& tuning = {});

/// Whether each node sent a message.
std::vector<bool> senders_of(const MessageStorage& mail);

/// Takes back all joins, and keeps them as suspicions.
void part_people(People& people);

/// The joins, and the suspicions about `leaders`, in the order of `leaders` and with no chain.
std::vector<SecondAddress> second_addresses_for(const People& people,
                                                std::span<const NodeId> leaders);

/// One sentence on what was joined and why; empty if nothing was.
std::string describe_joins(const Messages& messages, std::span<const SecondAddress> seconds);

/// The messages between people, in which the holder of a copy is one more participant.
struct PeoplesMail {
  Messages messages;  ///< The nodes keep their ids, and only main addresses have messages.
  /// The distinct pairs of a message and its holder, which may be `no_node`. Empty if no holder is
  /// known.
  std::vector<std::pair<MessageId, NodeId>> holders;
};

PeoplesMail mail_between(const Messages& messages, const People& people);

}  // namespace umvc
