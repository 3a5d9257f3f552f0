// What an address and the names beside it say about its owner.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "tuning/tuning.hpp"

namespace umvc {

/// A name of two words or more, in lower case and without accents or titles.
struct PersonName {
  std::string first;
  std::string middle;  ///< The other words and initials.
  std::string last;
  std::string qualifier;  ///< What sets namesakes apart: `jr`, or the `Sales` of `Ann Lee/Sales`.
  bool is_displayed = false;  ///< Otherwise the address spells it.

  std::string key() const { return first + ' ' + last; }
  /// Whether two names with one key are different people, as Ann B. Lee and Ann C. Lee are.
  bool contradicts(const PersonName& other) const;
  /// The logins that firms make from the name, such as `alee`.
  std::vector<std::string> logins() const;
};

struct Identity {
  std::string login;   ///< The local part, without a plus-tag.
  std::string domain;  ///< Empty for a label that is no mail address.
  bool has_tag = false;
  /// A role such as `info@`, or a gateway that writes in the names of several people.
  bool is_role = false;
  std::vector<PersonName> names;  ///< The spellings of one person's name.
  std::string lone_name;          ///< Its only name, if that is one word, as in many scripts.
};

Identity identity_of(std::string_view label, std::span<const std::string> display_names,
                     const Tuning& tuning);

}  // namespace umvc
