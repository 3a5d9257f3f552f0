// Every constant that decides which addresses are joined and was chosen by looking at data.
// docs/mail.md has the measurements. A constant named `x_per_y` states a share in whole numbers:
// 10 messages per relayed one is a tenth of the messages.
#pragma once

#include <cstddef>

namespace umvc::tuned {

/// Fewer messages than this show nothing about an address: not that it has a mailbox, not whom its
/// mail is for, and not that it is used beside another.
constexpr unsigned least_telling_mail = 3;

// What kind of party an address is (parties.cpp, names.cpp).

/// An address is a mailing list if it relayed at least one in this many of its messages.
constexpr unsigned messages_per_relayed = 10;
/// A display name of more words is no person's name.
constexpr std::size_t most_name_words = 5;
/// An address bears out a display name if it holds this many first letters of one of its words.
constexpr std::size_t telling_name_letters = 4;

// Candidates for a join (people.cpp).

/// An address that never sends is a mail store, such as `u17@localhost`, if fewer than one in this
/// many of the messages delivered to it name it.
constexpr unsigned deliveries_per_mention = 10;
/// A login is matched to a name only if it has the first number of letters. At another
/// organisation, a match needs the second number to be more than a suspicion.
constexpr std::size_t least_login_letters = 4;
constexpr std::size_t least_rare_login_letters = 7;
/// An address that fits several people goes to the busiest only if that one has this many times as
/// many messages as the next.
constexpr unsigned least_busiest_ratio = 3;

// Signs that two candidates are two people (groups.cpp).

/// Of two addresses with mailboxes, the quieter can be a side address only if it has at most this
/// share of the other's messages.
constexpr double most_side_address_share = 2.0 / 3;
/// Two colleagues are two people if others sent one in this many of the quieter's messages to both.
constexpr unsigned messages_per_joint_one = 10;
/// If one writes to the other, they are one person only if they share one in this many contacts,
/// counted on the one with fewer.
constexpr unsigned contacts_per_common_if_writing = 4;
/// Colleagues who each have `many_contacts` are one person only if they share one in this many.
constexpr unsigned contacts_per_common = 20;
constexpr std::size_t many_contacts = 20;

}  // namespace umvc::tuned
