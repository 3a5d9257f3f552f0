// Lists of recipients and the addresses in them, as mail headers (RFC 5322) and exports write them.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace umvc {

/// Appends the recipients of a list, which is cut at `;`, `,` and line ends outside quotes and
/// brackets. Empty items and the names of empty groups are left out.
void split_recipients(std::string_view list, std::vector<std::string_view>& recipients);

/// The same for a list with one known separator, which stays inside double quotes.
void split_at(char separator, std::string_view list, std::vector<std::string_view>& items);

struct Mailbox {
  std::string address;  ///< Bare, and in lower case.
  std::string name;     ///< Decoded; often empty.
};

/// Finds the address in text such as `"Lee, Ann" <Ann@x>`, `ann@x (Ann)` or `ann@x##Deliver`.
/// Returns false if there is none.
bool parse_mailbox(std::string_view text, Mailbox& mailbox);

/// The text with the encoded words of RFC 2047, such as `=?utf-8?Q?Zo=C3=AB?=`, as UTF-8.
std::string decode_words(std::string_view text);

}  // namespace umvc
