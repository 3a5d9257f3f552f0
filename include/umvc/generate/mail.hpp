#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace umvc {

struct MailOptions {
  std::uint32_t core_size = 5;  ///< The owners of the mailboxes, from 1 to 500.
  std::uint32_t messages = 0;   ///< 0 means 60 for each owner.
  std::uint64_t seed = 1;
};

struct GeneratedMail {
  std::string mbox;
  std::vector<std::string> owners;  ///< Their main addresses, ascending.
  std::string first_address;        ///< The owner who also has `second_address`.
  std::string second_address;
};

/// The mailboxes of a few people in one made-up firm. Beside their own mail, they hold mail that
/// went to many colleagues, newsletters, and mail to lists, which names no owner at all.
GeneratedMail generate_mail(const MailOptions& options = {});

}  // namespace umvc
