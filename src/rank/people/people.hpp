// Who is one person, and whose copy each message is.
#pragma once

#include <vector>

#include "graph/message_storage.hpp"
#include "umvc/rank/ranking.hpp"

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
  /// A main address for each join that would hide an owner if the two were only namesakes.
  std::vector<NodeId> possible_namesakes{};
};

/// Each node as a person of whom nothing is known.
People strangers(NodeId count);

/// Never joins a node of `options.known_core` to one of `options.known_fringe`. Costs a few passes
/// over the messages, and a hash lookup for each name.
People find_people(const Messages& messages, const RankOptions& options);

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
