// Lists of recipients and the addresses in them, as mail headers (RFC 5322) and exports write them.
#pragma once

#include <array>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace umvc {

/// Where a list or a mailbox was written, which decides what its punctuation means.
enum class AddressStyle {
  cell,      ///< In a table, where a label may be any text.
  header,    ///< In mail, where `root (Cron)` is the user root, and `Lee, Ann` is one person.
  exchange,  ///< In mail that Outlook stored, where only `;` separates names.
};

struct Mailbox {
  std::string label;  ///< The bare address in lower case, or else the name. Empty for nobody.
  std::string name;   ///< The decoded name beside the address; often empty.
};

/// Reads one participant, such as `"Lee, Ann" <Ann@x>`, `ann@x (Ann)`, `ann@x##Deliver`, an X.500
/// path or a Lotus Notes name. Any other text is its own label.
void parse_mailbox(std::string_view text, AddressStyle style, Mailbox& mailbox);

/// The participants of one message. It keeps its memory from one message to the next.
class MailboxList {
 public:
  void clear() { size_ = 0; }
  std::size_t size() const { return size_; }
  std::span<Mailbox> items() { return std::span(items_).first(size_); }

  /// Adds one participant, unless the text names nobody.
  void add(std::string_view text, AddressStyle style);
  /// Adds those of a list, which is cut at `;`, `,` and line ends outside quotes and brackets.
  void add_list(std::string_view list, AddressStyle style);
  /// Adds the sender of a From field, which is the first of several addresses.
  void add_sender(std::string_view field, AddressStyle style);

 private:
  std::vector<Mailbox> items_;
  std::size_t size_ = 0;
  std::vector<std::string_view> pieces_;
};

/// Whether the text is a list as Python or JSON writes it, such as `['ann', 'bo']`.
bool is_list_literal(std::string_view text);

/// Appends the items of a list with one known separator, which stays inside double quotes.
void split_at(char separator, std::string_view list, std::vector<std::string_view>& items);

/// The text with the encoded words of RFC 2047, such as `=?utf-8?Q?Zo=C3=AB?=`, as UTF-8.
std::string decode_words(std::string_view text);

/// The text inside double or single quotes, if it has no others.
std::string_view without_quotes(std::string_view text);

/// Whether the text starts as Exchange's own addresses do: `/o=Firm/ou=Site/cn=Recipients/cn=ann`.
bool is_x500_path(std::string_view text);

/// Steps over quoted strings, comments, brackets and encoded words.
class Enclosures {
 public:
  explicit Enclosures(std::string_view text) : text_(text) {}

  /// The end of the enclosure that opens at `at`, or `at + 1` if none does.
  std::size_t end_from(std::size_t at);

 private:
  std::string_view text_;
  std::array<bool, 5> is_unclosed_{};
};

}  // namespace umvc
