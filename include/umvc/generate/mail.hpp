#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "umvc/unpacking.hpp"

namespace umvc {

struct MailOptions {
  std::uint32_t core_size = 5;  ///< The owners of the mailboxes, from 1 to 500.
  std::uint32_t messages = 0;   ///< 0 means 60 for each owner.
  std::uint64_t seed = 1;
  /// Owners with one more address and no name beside it: a login, a plus-tag or another spelling.
  std::uint32_t second_addresses = 0;
  std::uint32_t namesakes = 0;    ///< Pairs of owners who have one name, and write to each other.
  std::uint32_t inbox_only = 0;   ///< Owners whose sent mail is missing.
  bool delivery_headers = false;  ///< Headers say whose copy each message is, and which are lists.
};

template <>
inline constexpr auto unpacked_members<MailOptions> = std::tuple(&MailOptions::core_size,
                                                                 &MailOptions::messages,
                                                                 &MailOptions::seed);

struct GeneratedMail {
  std::string mbox;
  std::vector<std::string> owners;  ///< Their main addresses, ascending.
  std::string first_address;        ///< The owner who also has `second_address`.
  std::string second_address;
  std::map<std::string, std::string> aliases{};  ///< Each second address, and its owner's main one.
};

template <>
inline constexpr auto unpacked_members<GeneratedMail> = std::tuple(&GeneratedMail::mbox,
                                                                   &GeneratedMail::owners,
                                                                   &GeneratedMail::first_address,
                                                                   &GeneratedMail::second_address);

/// The mailboxes of a few people in one made-up firm. Beside their own mail, they hold mail that
/// went to many colleagues, newsletters, and mail to lists, which names no owner at all.
GeneratedMail generate_mail(const MailOptions& options = {});

}  // namespace umvc
