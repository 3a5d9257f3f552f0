#include "read/mail/header.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "base/text.hpp"
#include "read/bytes/encoding.hpp"

namespace umvc {
namespace {

using HeaderField = MailHeader::Field;

const HeaderField* find_field(const MailHeader& header, std::string_view name) {
  const auto found = std::ranges::find_if(header.fields, [&](const HeaderField& field) {
    return field.is_named(name) && !trim(field.value).empty();
  });
  return found == header.fields.end() ? nullptr : &*found;
}

/// The unfolded value as UTF-8; empty for no field.
std::string text_of(const HeaderField* field, const std::string& encoding = "") {
  std::string text(field == nullptr ? "" : trim(field->value));
  if (contains(text, '\n') || contains(text, '\r')) std::erase_if(text, is_line_end);
  if (!is_utf8(text)) text = to_utf8(text, encoding);
  return text;
}

std::string lower_text_of(const MailHeader& header, std::string_view name) {
  return ascii_lower(text_of(find_field(header, name)));
}

/// RFC 5322 has a zone name that it does not list, such as BST, read as UTC.
std::optional<double> mail_time(std::string_view text) {
  std::vector<std::string_view> words;
  split_words(text.substr(0, std::min<std::size_t>(text.find('('), 200)), words);
  for (; !words.empty(); words.pop_back()) {
    if (const auto date = parse_date(fmt::format("{}", fmt::join(words, " "))))
      return date->day_first == date->month_first ? std::optional(date->day_first) : std::nullopt;
    if (!is_letter(words.back()[0])) break;
  }
  return std::nullopt;
}

/// A converter that rewrites the addresses may keep the names in X-From and X-To. They stand in
/// the same order, but a name is taken only if its address bears it out.
void add_kept_names(std::string_view list, std::span<Mailbox> mailboxes) {
  if (list.empty()) return;
  thread_local MailboxList kept;
  kept.clear();
  mailboxes.size() == 1 && !contains(list, '@') ? kept.add_sender(list, AddressStyle::header)
                                                : kept.add_list(list, AddressStyle::header);
  std::vector<std::string_view> words;
  for (std::size_t at = 0; at < mailboxes.size() && kept.size() == mailboxes.size(); ++at) {
    const auto& [label, name] = kept.items()[at];
    const std::string& wanted = name.empty() && !contains(label, '@') ? label : name;
    const std::string lower = ascii_lower(wanted);
    split_words(lower, words);
    const std::string_view address = mailboxes[at].label;
    if (mailboxes[at].name.empty() && std::ranges::any_of(words, [&](std::string_view word) {
          word = word.substr(0, std::min<std::size_t>(word.find(','), 4));
          return word.size() >= 3 && contains(address.substr(0, address.find('@')), word);
        }))
      mailboxes[at].name = wanted;
  }
}

/// The participant that is the list through which the message came. A list's id is its address
/// with a dot for the `@`, and a list may also take mail at another host.
std::string find_list(const MailHeader& header, std::span<const Mailbox> mailboxes) {
  std::string ids;
  for (const HeaderField& field : header.fields) {
    for (const std::string_view name :
         {"list-id", "list-post", "x-mailing-list", "x-beenthere", "mailing-list"}) {
      if (field.is_named(name)) ids += " " + ascii_lower(field.value.substr(0, 1000)) + " ";
    }
  }
  if (ids.empty()) return "";
  std::ranges::replace_if(
      ids, [](char c) { return contains("<>:;,?\t\r\n", c); }, ' ');
  std::ranges::replace(ids, '@', '.');
  std::string found;
  for (std::size_t at = 0; at < mailboxes.size(); ++at) {
    std::string id = " " + mailboxes[at].label + " ";
    const std::size_t sign = id.find('@');
    if (sign == std::string::npos) continue;
    id[sign] = '.';
    if (contains(ids, id)) return mailboxes[at].label;
    if (found.empty() && at > 0 && contains(ids, std::string_view(id).substr(0, sign + 1)))
      found = mailboxes[at].label;
  }
  return found;
}

/// An automatic reply comes from a person's own address, and so does not count.
bool is_automatic(const MailHeader& header, bool came_through_list) {
  const std::string kind = lower_text_of(header, "auto-submitted");
  if (!kind.empty() && !kind.starts_with("no")) return !kind.starts_with("auto-replied");
  if (came_through_list || find_field(header, "list-post") != nullptr) return false;
  return is_one_of(lower_text_of(header, "precedence"), {"bulk", "junk"}) ||
         find_field(header, "list-unsubscribe") != nullptr;
}

bool has_sent_label(const MailHeader& header) {
  const std::string labels = decode_words(text_of(find_field(header, "x-gmail-labels")));
  return std::ranges::any_of(split(labels, ','), [](const std::string& label) {
    return is_one_of(trim(label), {"Sent", "Gesendet", "Enviados", "Enviado", "Messages envoyés",
                                   "Envoyés", "Posta inviata", "Inviati", "Verzonden", "Skickat",
                                   "Wysłane", "Отправленные", "送信済み", "已发送"});
  });
}

/// The address after `for`. A server that takes a message from its author, who has signed in
/// (RFC 3848), names there whom it is going to, and not whose copy it is.
std::string_view received_for(std::string_view value) {
  std::vector<std::string_view> words;
  split_words(value.substr(0, value.rfind(';')), words);
  for (std::size_t at = 0; at + 1 < words.size(); ++at) {
    if (words[at] == "with" && is_one_of(ascii_lower(words[at + 1]), {"esmtpa", "esmtpsa"})) break;
    if (words[at] == "for" && contains(words[at + 1], '@')) return words[at + 1];
  }
  return {};
}

/// Each server adds its fields above the earlier ones, so the topmost is the last delivery.
/// Further down, the list itself was the recipient, which says nothing about this copy.
void find_delivery(const MailHeader& header, ParsedMessage& message) {
  std::string text;
  int hops = 0;
  for (const HeaderField& field : header.fields) {
    if (field.is_named("received")) {
      if (!text.empty()) break;
      text = received_for(text_of(&field));
      if (!text.empty()) break;
      ++hops;
    } else if (field.is_named("delivered-to")) {
      // ezmlm stamps its posts so.
      if (trim(field.value).starts_with("mailing list ")) break;
      text = text_of(&field);
      if (!text.empty()) break;
    } else if (text.empty() && (field.is_named("x-original-to") || field.is_named("envelope-to") ||
                                field.is_named("x-envelope-to"))) {
      text = text_of(&field);
    }
  }
  Mailbox mailbox;
  parse_mailbox(std::string_view(text).substr(0, text.find(',')), AddressStyle::header, mailbox);
  const bool is_upstream = hops > 0 && message.list == mailbox.label;
  if (!is_upstream && !contains(text, '\0')) message.holder = std::move(mailbox.label);
}

}  // namespace

std::optional<double> read_header(MailHeader& header, const ReadOptions& options,
                                  ParsedMessage& message) {
  message.clear();
  MailboxList& mailboxes = message.mailboxes;
  const auto text = [&](const HeaderField* field) {
    if (field != nullptr && contains(field->value, '\0'))
      header.damage = "its header holds a NUL byte";
    return text_of(field, options.encoding);
  };
  const std::string from = text(find_field(header, "from"));
  const HeaderField* const exchange_sender = find_field(header, "x-libpst-forensic-sender");
  const bool is_from_outlook = exchange_sender != nullptr || from.ends_with("<MAILER-DAEMON>") ||
                               header.envelope.starts_with("From \"") || options.split == ';';
  const AddressStyle style = is_from_outlook ? AddressStyle::exchange : AddressStyle::header;

  mailboxes.add_sender(from, style);
  if (mailboxes.size() == 0) mailboxes.add(text(exchange_sender), style);
  message.has_sender = mailboxes.size() > 0;
  add_kept_names(text(find_field(header, "x-from")), mailboxes.items());
  bool has_recipient_field = false;
  for (const HeaderField& field : header.fields) {
    if (!field.is_named("to") && !field.is_named("cc") && !field.is_named("bcc") &&
        !field.is_named("x-libpst-forensic-bcc"))
      continue;
    has_recipient_field = true;
    const std::size_t first = mailboxes.size();
    mailboxes.add_list(text(&field), style);
    if (field.name.size() == 2)
      add_kept_names(text(find_field(header, field.is_named("to") ? "x-to" : "x-cc")),
                     mailboxes.items().subspan(first));
  }
  if (header.damage.empty() && from.empty() && !has_recipient_field)
    header.damage = "it has no From, To, Cc or Bcc";

  message.list = find_list(header, mailboxes.items());
  // For DMARC's sake, a list may send in its own name, and keep the author in another field.
  if (options.keep_deliveries && message.has_sender && mailboxes.size() > 1 &&
      std::ranges::count(mailboxes.items(), message.list, &Mailbox::label) ==
          std::ssize(mailboxes.items())) {
    const HeaderField* const original = find_field(header, "x-original-from");
    MailboxList authors;
    authors.add_sender(text(original != nullptr ? original : find_field(header, "reply-to")),
                       style);
    if (authors.size() > 0) mailboxes.items()[0] = authors.items()[0];
  }
  message.is_automatic =
      is_automatic(header, !message.list.empty() && message.list != mailboxes.items()[0].label);
  if (message.has_sender && has_sent_label(header)) {
    message.holder = mailboxes.items()[0].label;
  } else {
    find_delivery(header, message);
  }
  const auto time =
      wants_times(options) ? mail_time(text_of(find_field(header, "date"))) : std::nullopt;
  if (header.damage.empty() && needs_times(options) && !time)
    header.damage = "it has no date that can be read";
  return time;
}

}  // namespace umvc
