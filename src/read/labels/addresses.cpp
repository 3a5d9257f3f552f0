#include "read/labels/addresses.hpp"

#include <algorithm>
#include <array>

#include "base/text.hpp"
#include "read/labels/spelling.hpp"

namespace umvc {
namespace {

constexpr std::size_t nowhere = std::string_view::npos;

/// Steps over quoted strings, comments, brackets and encoded words.
class Enclosures {
 public:
  explicit Enclosures(std::string_view text) : text_(text) {}

  /// The end of the enclosure that opens at `at`, or `at + 1` if none does.
  std::size_t end_from(std::size_t at) {
    const std::size_t kind = std::string_view("\"(<[=").find(text_[at]);
    if (kind == nowhere || is_unclosed_[kind]) return at + 1;
    if (text_[at] == '=') return end_of_encoded_word(at);
    const char closer = "\")>]"[kind];
    std::size_t depth = 1;
    for (std::size_t next = at + 1; next < text_.size(); ++next) {
      if (text_[next] == closer && --depth == 0) return next + 1;
      if (text_[next] == text_[at] && closer == '>') return at + 1;
      if (text_[next] == text_[at]) ++depth;
      if (text_[next] == '\\' && kind < 2) ++next;
    }
    // Searching again from each later opener would take quadratic time.
    is_unclosed_[kind] = true;
    return at + 1;
  }

 private:
  std::size_t end_of_encoded_word(std::size_t at) const {
    if (!text_.substr(at).starts_with("=?")) return at + 1;
    const std::string_view word = text_.substr(at, 256);
    const std::size_t charset_end = word.find('?', 2);
    const std::size_t end = charset_end == nowhere ? nowhere : word.find("?=", charset_end + 3);
    return at + (end == nowhere ? 1 : end + 2);
  }

  std::string_view text_;
  std::array<bool, 5> is_unclosed_{};
};

bool is_wrapped(std::string_view text, char opener, char closer) {
  return text.size() >= 2 && text.front() == opener && text.back() == closer;
}

std::string_view without_quotes(std::string_view text) {
  while (is_wrapped(text, '"', '"') || is_wrapped(text, '\'', '\'')) {
    const std::string_view inner = text.substr(1, text.size() - 2);
    if (contains(inner, text[0])) break;
    text = trim(inner);
  }
  return text;
}

/// The parts of one mailbox.
struct MailboxParts {
  std::string bare;          // all but the comments and brackets
  std::string_view bracket;  // the last `<...>` or `[...]` with an address, without its marks
  std::string_view comment;  // the last one
};

MailboxParts parts_of(std::string_view text) {
  MailboxParts parts;
  Enclosures enclosures(text);
  for (std::size_t at = 0, end = 0; at < text.size(); at = end) {
    end = enclosures.end_from(at);
    const std::string_view piece = text.substr(at, end - at);
    const bool is_domain_literal = piece[0] == '[' && !contains(piece, '@');
    if (piece.size() == 1 || contains("\"=", piece[0]) || is_domain_literal) {
      parts.bare += piece;
    } else if (piece[0] == '(') {
      parts.comment = piece.substr(1, piece.size() - 2);
    } else if (contains(piece, '@')) {
      parts.bracket = piece.substr(1, piece.size() - 2);
    }
  }
  return parts;
}

/// The address in text with no comments: the word with the `@`, without a route, the name of a
/// group, a scheme such as `mailto:` or a delivery status.
std::string_view address_in(std::string& text) {
  // The obsolete syntax allows blanks around the dots of a domain and around the @.
  std::string closed;
  bool is_in_domain = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    is_in_domain = is_in_domain || text[at] == '@';
    if (!is_space(text[at])) {
      closed += text[at];
      continue;
    }
    const std::size_t next = std::min(text.find_first_not_of(" \t\r\n", at), text.size() - 1);
    const char before = closed.empty() ? ' ' : closed.back();
    const bool is_inside = (is_in_domain && (before == '.' || text[next] == '.')) ||
                           ((before == '@' || text[next] == '@') && text.find('.', at) != nowhere);
    if (!is_inside) closed += ' ';
    at = std::max(at + 1, next) - 1;
  }
  text = std::move(closed);
  const std::string_view whole = without_quotes(trim(text));
  const std::size_t sign = whole.rfind('@');
  if (sign == nowhere || sign == 0) return {};
  const std::size_t quote =
      sign > 1 && whole[sign - 1] == '"' ? whole.rfind('"', sign - 2) : nowhere;
  std::size_t start = quote != nowhere ? quote : whole.find_last_of(" :<,;\"", sign) + 1;
  const std::size_t end =
      std::min({whole.find_first_of(" >,;\"'", sign), whole.find("##", sign), whole.size()});
  if (whole[start] == '\'' && end < whole.size() && whole[end] == '\'') ++start;
  return start < sign && end > sign + 1 ? whole.substr(start, end - start) : std::string_view();
}

std::string display_name(std::string_view text) {
  text = trim(text);
  if (const std::size_t colon = text.find(':'); colon < text.find('"'))
    text.remove_prefix(colon + 1);
  std::string name(without_quotes(trim(text)).substr(0, 200));
  std::erase(name, '\\');
  return contains(name, "=?") ? decode_words(name) : name;
}

bool is_plain_address(std::string_view text) {
  return std::ranges::count(text, '@') == 1 && text.front() != '@' && text.back() != '@' &&
         std::ranges::all_of(text, [](char c) {
           return is_letter(c) || is_digit(c) || c == '.' || c == '@' || c == '_' || c == '-' ||
                  c == '+';
         });
}

/// The name of an empty group, or a comment alone.
bool names_nobody(std::string_view item) {
  const std::string lower = ascii_lower(item.substr(0, 40));
  if (contains(lower, "undisclosed") && contains(lower, "recipient")) return true;
  if (!contains(item, ':') && (item[0] != '(' || contains(item, '@'))) return false;
  const std::string bare = parts_of(item).bare;
  return trim(bare).empty() || trim(bare).ends_with(':');
}

/// Whether the item is the `Lee` of an unquoted `Lee, Ann <ann@x>`.
bool is_surname_of(std::string_view item, std::string_view next) {
  return !contains(item, '@') && !contains(item, '<') && (item[0] < 'a' || !is_ascii(item[0])) &&
         !is_digit(item[0]) && contains(next, '@') && next.ends_with('>') &&
         !contains("<\"", next[0]);
}

}  // namespace

void split_recipients(std::string_view list, std::vector<std::string_view>& recipients) {
  list = trim(list);
  // As Python, JSON and PostgreSQL print a list.
  if ((is_wrapped(list, '[', ']') || is_wrapped(list, '{', '}')) &&
      list.find(list.back()) == list.size() - 1 &&
      (list.size() == 2 || list.find_first_of(",'\"@") != nowhere))
    list = list.substr(1, list.size() - 2);
  Enclosures enclosures(list);
  const std::size_t first = recipients.size();
  std::size_t start = 0;
  char opener = ';';  // the separator before the item
  bool has_address = false;
  bool has_status = false;  // Microsoft 365 writes `ann@x##Receive, Deliver;`
  const auto close_item = [&](std::size_t end, char separator) {
    const std::string_view item = trim(list.substr(start, end - start));
    if (opener == ',' && !item.empty() && recipients.size() > first &&
        is_surname_of(recipients.back(), item)) {
      recipients.back() = without_quotes({recipients.back().data(), item.data() + item.size()});
    } else if (!without_quotes(item).empty() && (has_address || !names_nobody(item))) {
      recipients.push_back(without_quotes(item));
    }
    start = end + 1;
    opener = separator;
    has_address = has_status = false;
  };
  for (std::size_t at = 0, end = 0; at < list.size(); at = end) {
    const char c = list[at];
    end = is_letter(c) || is_digit(c) ? at + 1 : enclosures.end_from(at);
    has_address = has_address || c == '@' || (c == '<' && contains(list.substr(at, end - at), '@'));
    has_status = has_status || (c == '#' && has_address && list.substr(at).starts_with("##"));
    // After an address, a blank or a bar ends the item only if another address follows.
    const auto precedes_address = [&] {
      const std::string_view rest = list.substr(end, 300);
      const std::string_view word =
          rest.substr(0, rest.find_first_of(list[at - 1] == '>' ? ",;(" : ",;(< "));
      return list[at - 1] != '@' && word.find('@') != nowhere && word[0] != '@';
    };
    if (c == ';' || is_line_end(c) || (c == ',' && !has_status) ||
        ((c == ' ' || c == '|') && has_address && precedes_address()))
      close_item(at, c);
  }
  if (start < list.size()) close_item(list.size(), ';');
}

void split_at(char separator, std::string_view list, std::vector<std::string_view>& items) {
  const bool has_paired_quotes = std::ranges::count(list, '"') % 2 == 0;
  bool is_quoted = false;
  std::size_t start = 0;
  for (std::size_t at = 0; at <= list.size(); ++at) {
    if (at < list.size() && list[at] == '"' && has_paired_quotes) is_quoted = !is_quoted;
    if (at < list.size() && (list[at] != separator || is_quoted)) continue;
    items.push_back(trim(list.substr(start, at - start)));
    start = at + 1;
  }
}

bool parse_mailbox(std::string_view text, Mailbox& mailbox) {
  if (!contains(text, '@')) return false;
  mailbox.name.clear();
  if (is_plain_address(text)) {
    mailbox.address.assign(text);
    for (char& c : mailbox.address)
      c = c >= 'A' && c <= 'Z' ? static_cast<char>(c + ('a' - 'A')) : c;
    return true;
  }
  MailboxParts parts = parts_of(text);
  // Outlook's exports write `Ann Lee (ann@x)`.
  const std::string_view enclosed =
      !parts.bracket.empty() || contains(parts.bare, '@') ? parts.bracket : parts.comment;
  std::string holder = enclosed.empty()             ? parts.bare
                       : is_plain_address(enclosed) ? std::string(enclosed)
                                                    : parts_of(enclosed).bare;
  const std::string_view address = is_plain_address(holder) ? holder : address_in(holder);
  if (address.empty()) return false;
  mailbox.address = fold_case(address);
  mailbox.name = display_name(enclosed.empty() ? parts.comment : std::string_view(parts.bare));
  return true;
}

}  // namespace umvc
