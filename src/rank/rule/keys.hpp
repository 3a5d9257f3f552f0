// Keys, which let one search find groups among labels of every kind. A label's *key* is the label
// rewritten to start with its most general part: a domain's parts are reversed, an IP address is
// spelt in bits, and an IBAN's check digits are masked. A group is then all the nodes whose keys
// share a prefix.
#pragma once

#include <string>
#include <string_view>

namespace umvc {

/// Replaces `key` by that of the label. It is empty for a label that belongs to no group.
void set_label_key(std::string_view label, std::string& key);

/// The key for one value in one column of a node table.
std::string table_key(std::string_view column, std::string_view value);

/// The prefix that names a group whose keys all start with `shared`. It is `shared` cut back to a
/// natural boundary, such as the end of a part of a domain. It is empty if that leaves no more than
/// the enclosing group's prefix, which has `outer_size` bytes.
std::string_view group_prefix(std::string_view shared, std::size_t outer_size);

/// Whether the first `size` bytes of a key are its whole domain.
bool ends_domain(std::string_view key, std::size_t size);

struct GroupName {
  std::string pattern;  ///< `*@w3.org`
  std::string phrase;   ///< "an address at w3.org"
};

/// `is_whole_key` says that some node's domain is just this prefix.
GroupName name_group(std::string_view prefix, bool is_whole_key);

}  // namespace umvc
