// One mailbox: its label, and the name beside it.
#include "input/cells/labels/addresses.hpp"

#include <algorithm>
#include <charconv>
#include <optional>

#include "base/text.hpp"
#include "input/cells/labels/spelling.hpp"

namespace umvc {
namespace {

constexpr std::size_t nowhere = std::string_view::npos;

bool starts_in_any_case(std::string_view text, std::string_view lower) {
  return ascii_lower(text.substr(0, lower.size())) == lower;
}

bool is_plain_address(std::string_view text) {
  return std::ranges::count(text, '@') == 1 && text.front() != '@' && text.back() != '@' &&
         std::ranges::all_of(text, [](char c) {
           return is_letter(c) || is_digit(c) || c == '.' || c == '@' || c == '_' || c == '-' ||
                  c == '+';
         });
}

struct MailboxParts {
  std::string bare;                         // all but the comments and brackets
  std::optional<std::string_view> bracket;  // the last `<...>`, or `[...]` with an address
  std::string_view comment;                 // the last one
};

MailboxParts parts_of(std::string_view text) {
  MailboxParts parts;
  Enclosures enclosures(text);
  for (std::size_t at = 0, end = 0; at < text.size(); at = end) {
    end = enclosures.end_from(at);
    const std::string_view piece = text.substr(at, end - at);
    const std::string_view inner = piece.substr(1, piece.size() - 2);
    const bool has_address = contains(piece, '@') || is_x500_path(inner);
    if (piece.size() == 1 || contains("\"=", piece[0]) || (piece[0] == '[' && !has_address)) {
      parts.bare += piece;
    } else if (piece[0] == '(') {
      parts.comment = inner;
    } else if (has_address || !parts.bracket) {
      parts.bracket = trim(inner);
    }
  }
  return parts;
}

/// The obsolete syntax allows blanks around the dots of a domain and around the `@`.
std::string with_gaps_closed(std::string_view text) {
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
                           ((before == '@' || text[next] == '@') && contains(text, '.'));
    if (!is_inside) closed += ' ';
    at = std::max(at + 1, next) - 1;
  }
  return closed;
}

/// The word with the `@`, without a route, the name of a group, a scheme such as `mailto:` or a
/// delivery status. Empty if that word lacks one of its sides.
std::string_view address_in(std::string_view text) {
  std::size_t sign = text.rfind('@');
  if (sign == nowhere || sign == 0) return {};
  // Lotus Notes appends its own domain, as in `ann@x.org@Firm`.
  if (const std::size_t first = text.rfind('@', sign - 1);
      first != nowhere && !contains(text.substr(sign), '.') &&
      text.substr(first, sign - first).find_first_of(" :\"") == nowhere)
    return address_in(text.substr(0, sign));
  const std::size_t quote = sign > 1 && text[sign - 1] == '"' ? text.rfind('"', sign - 2) : nowhere;
  std::size_t start = quote != nowhere ? quote : text.find_last_of(" :<,;\"", sign) + 1;
  const std::size_t end =
      std::min({text.find_first_of(" >,;\"'", sign), text.find("##", sign), text.size()});
  if (text[start] == '\'' && end < text.size() && text[end] == '\'') ++start;
  return start < sign && end > sign + 1 ? text.substr(start, end - start) : std::string_view();
}

/// `Ann Lee/Sales/Firm`, from that with a route such as `@Firm` or with the marks `CN=` and `O=`.
/// Empty for text that is no name of Lotus Notes.
std::string notes_name(std::string_view text) {
  const std::size_t sign = text.find('@');
  const std::string_view name = trim(text.substr(0, sign));
  const std::string_view person = trim(name.substr(0, name.find('/')));
  const std::string_view surname = person.substr(person.rfind(' ') + 1);
  const bool has_units = contains(name, '/');
  const bool has_route = sign != nowhere && contains(person, ' ') && surname[0] < 'a' &&
                         (has_units || !contains(text.substr(sign), '.'));
  if (name.find_first_of("\":;<") != nowhere ||
      !(has_route || (has_units && starts_in_any_case(name, "cn="))))
    return "";
  std::vector<std::string> units = split(name, '/');
  for (std::string& unit : units) unit.erase(0, unit.find('=') + 1);
  return join(units, "/");
}

/// Exchange wraps a foreign address as `IMCEAEX-_O=FIRM_CN=ANN+20LEE@host`: the kind, and then
/// the address with `_` for `/` and codes for other marks.
std::string unwrapped(std::string_view address) {
  const std::size_t start = address.find('-') + 1;
  const std::string_view text = address.substr(start, address.rfind('@') - start);
  std::string plain;
  for (std::size_t at = 0; at < text.size(); ++at) {
    unsigned code = 0;
    const char* const digits = text.data() + at + 1;
    const bool is_code = text[at] == '+' && at + 2 < text.size() &&
                         std::from_chars(digits, digits + 2, code, 16).ptr == digits + 2 &&
                         code >= ' ' && code < 0x7f;
    const char as_written = text[at] == '_' ? '/' : text[at];
    plain += is_code ? static_cast<char>(code) : as_written;
    at += is_code ? 2 : 0;
  }
  return plain;
}

/// What programs write in place of hidden recipients.
bool is_placeholder(std::string_view text) {
  if (text.size() < 15) return false;
  const std::string lower = ascii_lower(text.substr(0, std::min<std::size_t>(text.find('@'), 40)));
  return (contains(lower, "recipient") &&
          (contains(lower, "undisclosed") || contains(lower, "unlisted") ||
           contains(lower, "suppressed") || contains(lower, "not shown"))) ||
         lower == "missing_mailbox";
}

/// The label of text with no comments or brackets; empty if it holds no address.
std::string address_label(std::string_view text) {
  text = without_quotes(trim(text));
  if (starts_in_any_case(text, "ex:/")) text.remove_prefix(3);
  if (is_x500_path(text)) return fold_case(text);
  if (std::string name = notes_name(text); !name.empty()) return name;
  const std::string closed = with_gaps_closed(text);
  const std::string_view address = address_in(closed);
  if (starts_in_any_case(address, "imcea") && contains(address.substr(0, 16), '-')) {
    std::string inner = unwrapped(address);
    if (std::string label = address_label(inner); !label.empty()) return label;
    if (starts_in_any_case(address, "imceanotes-") && !inner.empty()) return inner;
  }
  return fold_case(address);
}

std::string display_name(std::string_view text) {
  text = trim(text);
  if (const std::size_t colon = text.find(':'); colon < text.find('"'))
    text.remove_prefix(colon + 1);
  text = without_quotes(trim(text)).substr(0, 1000);
  std::string name = contains(text, "=?") ? decode_words(text) : std::string(text);
  std::erase(name, '\\');
  std::ranges::replace_if(name, is_control, ' ');
  std::size_t size = std::min<std::size_t>(name.size(), 200);
  while (size < name.size() && size > 0 && (name[size] & 0xc0) == 0x80) --size;
  return std::string(trim(std::string_view(name).substr(0, size)));
}

/// For text with no address in it.
void parse_bare_name(std::string_view text, const MailboxParts& parts, bool is_in_mail,
                     Mailbox& mailbox) {
  const std::string_view bare = trim(parts.bare);
  const std::string_view inside = without_quotes(parts.bracket.value_or("?"));
  const auto is_login = [&](std::string_view word) {
    return is_in_mail && !word.empty() && word.find_first_of(" \"@:") == nowhere;
  };
  if (inside.empty() || inside == "MAILER-DAEMON") {
    // readpst writes this in place of the address of an Exchange user.
    mailbox.label = display_name(bare.empty() ? parts.comment : bare);
  } else if (parts.bracket && is_login(inside)) {
    mailbox = {std::string(inside), display_name(bare)};
  } else if (!parts.comment.empty() && is_login(bare) && (bare[0] >= 'a' || contains(bare, '-'))) {
    mailbox = {std::string(bare), display_name(parts.comment)};
  } else if (contains(text, ":;") ||
             (is_in_mail && (bare.starts_with('@') || bare.ends_with(':') || inside[0] == '@'))) {
    mailbox.label.clear();  // an empty group, to which a relay may have added its domain
  } else if (is_in_mail || text.starts_with("=?")) {
    mailbox.label = display_name(text);
  } else {
    mailbox.label.assign(text);
  }
}

}  // namespace

std::size_t Enclosures::end_from(std::size_t at) {
  const std::size_t kind = std::string_view("\"(<[=").find(text_[at]);
  if (kind == nowhere || is_unclosed_[kind]) return at + 1;
  if (text_[at] == '=') {
    const std::string_view word = text_.substr(at, 256);
    const std::size_t charset_end = word.starts_with("=?") ? word.find('?', 2) : nowhere;
    const std::size_t end = charset_end == nowhere ? nowhere : word.find("?=", charset_end + 3);
    return at + (end == nowhere ? 1 : end + 2);
  }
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

std::string_view without_quotes(std::string_view text) {
  while (text.size() >= 2 && text.front() == text.back() && contains("\"'", text[0])) {
    const std::string_view inner = text.substr(1, text.size() - 2);
    if (contains(inner, text[0])) break;
    text = trim(inner);
  }
  return text;
}

bool is_x500_path(std::string_view text) {
  return text.size() > 3 && text[0] == '/' && (text[1] | 0x20) == 'o' && text[2] == '=';
}

void parse_mailbox(std::string_view text, AddressStyle style, Mailbox& mailbox) {
  const auto take_plain = [&](std::string_view address) {
    if (!is_plain_address(address) || starts_in_any_case(address, "imcea")) return false;
    mailbox.label.assign(address);
    for (char& c : mailbox.label) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c | 0x20) : c;
    return true;
  };
  mailbox.name.clear();
  if (std::ranges::all_of(text, [](char c) { return is_letter(c) || is_digit(c); })) {
    mailbox.label.assign(text);
    return;
  }
  if (is_x500_path(text)) {
    mailbox.label = fold_case(text);
  } else if (!take_plain(text)) {
    const MailboxParts parts = parts_of(text);
    const auto take = [&](std::string_view address, std::string_view name) {
      if (!take_plain(address))
        mailbox.label = address_label(is_x500_path(address) ? address : parts_of(address).bare);
      if (!mailbox.label.empty()) mailbox.name = display_name(name);
      return !mailbox.label.empty();
    };
    // Outlook's exports write `Ann Lee (ann@x)`.
    if (!take(parts.bracket.value_or(""), parts.bare) && !take(parts.bare, parts.comment) &&
        !take(parts.comment, parts.bare))
      parse_bare_name(text, parts, style != AddressStyle::cell, mailbox);
  }
  if (is_placeholder(mailbox.label)) mailbox.label.clear();
}

}  // namespace umvc
