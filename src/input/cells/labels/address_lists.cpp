// Where one recipient ends and the next starts.
#include <algorithm>

#include "base/text.hpp"
#include "input/cells/labels/addresses.hpp"

namespace umvc {
namespace {

bool has_address(std::string_view item) {
  return contains(item, '@') || item.ends_with('>') || is_x500_path(item);
}

/// The words that start with a capital or a letter beyond ASCII, apart from initials.
std::vector<std::string_view> capitalised_words(std::string_view text) {
  std::vector<std::string_view> words;
  split_words(text, words);
  std::erase_if(words, [](std::string_view word) {
    const auto is_capital = [](char c) { return (c >= 'A' && c <= 'Z') || !is_ascii(c); };
    return word.ends_with('.') || word.size() < 2 || std::ranges::none_of(word, is_capital);
  });
  return words;
}

/// Whether `item`, a comma and `next` are one person, as in an unquoted `de Vries, Jan <jan@x>`.
bool is_surname_of(std::string_view item, std::string_view next, AddressStyle style,
                   bool takes_bare_names) {
  if (is_digit(item[0]) || has_address(item) || item.ends_with('"') || next[0] == '"') return false;
  const std::size_t name_end = next.find_first_of("<[(");
  if (has_address(next) ? name_end == 0 || contains(next.substr(0, name_end), '@')
                        : !takes_bare_names)
    return false;
  if (style == AddressStyle::exchange) return true;
  const std::vector<std::string_view> surname = capitalised_words(item);
  const std::vector<std::string_view> given = capitalised_words(next.substr(0, name_end));
  if (surname.empty() || (!has_address(next) && (contains(item, ',') || next[0] >= 'a')))
    return false;
  // Two full names are two people, unless the address spells the first.
  return surname.size() == 1 || given.size() <= 1 ||
         (has_address(next) && contains(ascii_lower(next), ascii_lower(surname[0])));
}

/// The name of an empty group, or a comment alone.
bool is_empty_group(std::string_view item) {
  if (item.ends_with(':')) return true;
  return item[0] == '(' && !contains(item, '@') && Enclosures(item).end_from(0) == item.size();
}

/// As Python, JSON and PostgreSQL print a list.
std::string_view without_list_marks(std::string_view list) {
  const bool is_wrapped = (list.starts_with('[') && list.find(']') == list.size() - 1) ||
                          (list.starts_with('{') && list.find('}') == list.size() - 1);
  return is_wrapped && (list.size() == 2 || list.find_first_of(",'\"@") != std::string_view::npos)
             ? list.substr(1, list.size() - 2)
             : list;
}

void split_recipients(std::string_view list, AddressStyle style,
                      std::vector<std::string_view>& items) {
  list = without_list_marks(trim(list));
  // Most lists are one address, and this loop runs on vectors.
  std::uint32_t at_signs = 0;
  std::uint32_t separators = 0;
  for (const char c : list) {
    at_signs += c == '@' ? 1U : 0U;
    separators += c == ',' || c == ';' || is_line_end(c) ? 1U : 0U;
  }
  if (at_signs == 1 && separators == 0 && !is_empty_group(trim(list)))
    return items.push_back(trim(list));
  Enclosures enclosures(list);
  const bool takes_bare_names = style != AddressStyle::cell || contains(list, ';');
  std::size_t start = 0;
  std::size_t first_after_semicolon = items.size();
  bool has_sign = false;
  bool has_status = false;  // Microsoft 365 writes `ann@x##Receive, Deliver;`
  const auto close_item = [&](std::size_t end, char separator) {
    std::string_view item = trim(list.substr(start, end - start));
    while (!item.empty() && items.size() > first_after_semicolon && item.size() < 1000 &&
           is_surname_of(items.back(), item, style, takes_bare_names)) {
      item = {items.back().data(), item.data() + item.size()};
      items.pop_back();
      if (!has_address(item)) break;
    }
    if (!item.empty() && !is_empty_group(item)) items.push_back(item);
    if (separator != ',') first_after_semicolon = items.size();
    start = end + 1;
    has_sign = has_status = false;
  };
  for (std::size_t at = 0, end = 0; at < list.size(); at = end) {
    const char c = list[at];
    end = is_letter(c) || is_digit(c) ? at + 1 : enclosures.end_from(at);
    has_sign = has_sign || c == '@' || (c == '<' && contains(list.substr(at, end - at), '@'));
    has_status = has_status || (c == '#' && has_sign && list.substr(at).starts_with("##"));
    // After an address, a blank or a bar ends the item only if another address follows.
    const auto precedes_address = [&] {
      const std::string_view rest = list.substr(end, 300);
      const std::string_view word =
          rest.substr(0, rest.find_first_of(list[at - 1] == '>' ? ",;(" : ",;(< "));
      return list[at - 1] != '@' && contains(word, '@') && word[0] != '@';
    };
    // A relay may add its domain to an empty group: `Friends:;@host`.
    if (c == ';' && list.substr(end).starts_with('@')) continue;
    if (c == ';' || is_line_end(c) || (c == ',' && !has_status) ||
        ((c == ' ' || c == '|') && has_sign && precedes_address()))
      close_item(at, c);
  }
  if (start < list.size()) close_item(list.size(), ';');
}

/// Some writers encode a name together with its address, or a whole list.
bool is_wholly_encoded(std::string_view text) {
  return text.starts_with("=?") && text.ends_with("?=");
}

}  // namespace

void MailboxList::add(std::string_view text, AddressStyle style) {
  if (size_ == items_.size()) items_.emplace_back();
  // Mail names the same few people again and again, in the same words.
  struct Parsed {
    std::string text;
    AddressStyle style = AddressStyle::cell;
    Mailbox mailbox;
  };
  thread_local std::vector<Parsed> recent(8192);
  if (style == AddressStyle::cell || text.size() > 200) {
    parse_mailbox(text, style, items_[size_]);
  } else {
    Parsed& parsed = recent[std::hash<std::string_view>()(text) % recent.size()];
    if (parsed.text != text || parsed.style != style) {
      parse_mailbox(text, style, parsed.mailbox);
      parsed.text = text;
      parsed.style = style;
    }
    items_[size_] = parsed.mailbox;
  }
  if (!items_[size_].label.empty()) ++size_;
}

void MailboxList::add_list(std::string_view list, AddressStyle style) {
  pieces_.clear();
  split_recipients(list, style, pieces_);
  for (const std::string_view piece : pieces_) {
    if (!is_wholly_encoded(piece)) {
      add(without_quotes(piece), style);
      continue;
    }
    const std::string decoded = decode_words(piece);
    std::vector<std::string_view> items;
    split_recipients(decoded, std::max(style, AddressStyle::header), items);
    for (const std::string_view item : items) add(without_quotes(item), style);
  }
}

void MailboxList::add_sender(std::string_view field, AddressStyle style) {
  const std::string decoded = is_wholly_encoded(field) ? decode_words(field) : "";
  if (!decoded.empty()) field = decoded;
  pieces_.clear();
  if (std::ranges::count(field, '@') > 1) split_recipients(field, style, pieces_);
  const auto first = std::ranges::find_if(pieces_, has_address);
  if (first != pieces_.end()) return add(*first, style);
  add(field.starts_with('"') ? without_quotes(field) : field, style);
}

bool is_list_literal(std::string_view text) {
  return text.size() >= 2 &&
         ((text[0] == '[' && text.back() == ']') || (text[0] == '{' && text.back() == '}')) &&
         (text.size() == 2 || contains("'\"", text[1]) ||
          (contains(text, ',') && is_made_of(text.substr(1, text.size() - 2), "0123456789, ")));
}

void split_at(char separator, std::string_view list, std::vector<std::string_view>& items) {
  const bool is_literal = is_list_literal(list);
  if (is_literal) list = list.substr(1, list.size() - 2);
  const bool has_paired_quotes = std::ranges::count(list, '"') % 2 == 0;
  bool is_quoted = false;
  std::size_t start = 0;
  for (std::size_t at = 0; at <= list.size(); ++at) {
    if (at < list.size() && list[at] == '"' && has_paired_quotes) is_quoted = !is_quoted;
    if (at < list.size() && (list[at] != separator || is_quoted)) continue;
    const std::string_view item = trim(list.substr(start, at - start));
    items.push_back(is_literal ? without_quotes(item) : item);
    start = at + 1;
  }
}

}  // namespace umvc
