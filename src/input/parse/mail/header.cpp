#include "input/parse/mail/header.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "base/text.hpp"
#include "input/bytes/encoding.hpp"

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
std::optional<double> mail_time(std::string_view text, const std::string& zone) {
  const auto place = zone.empty() ? std::nullopt : find_time_zone(zone);
  std::vector<std::string_view> words;
  split_words(text.substr(0, std::min<std::size_t>(text.find('('), 200)), words);
  for (; !words.empty(); words.pop_back()) {
    if (const auto date = parse_date(fmt::format("{}", fmt::join(words, " ")), place))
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

/// The words of the fields with these names, in lower case and with a dot for each `@`.
std::string list_names_in(const MailHeader& header, std::initializer_list<std::string_view> names) {
  std::string words;
  for (const HeaderField& field : header.fields) {
    if (std::ranges::any_of(names, [&](std::string_view name) { return field.is_named(name); }))
      words += " " + ascii_lower(field.value.substr(0, 1000)) + " ";
  }
  std::ranges::replace_if(
      words, [](char c) { return contains("<>:;,?\t\r\n", c); }, ' ');
  std::ranges::replace(words, '@', '.');
  return words;
}

/// The participant that is the list through which the message came. A list's id is mostly its
/// address with a dot for the `@`, and a list may also take mail at another host. But the id may be
/// any name (RFC 2919), so one that only starts with a login counts within that organisation alone.
std::string find_list(const MailHeader& header, std::span<const Mailbox> mailboxes) {
  const std::string ids = list_names_in(header, {"list-id"});
  const std::string posts =
      list_names_in(header, {"list-post", "x-mailing-list", "x-beenthere", "mailing-list"});
  if (ids.empty() && posts.empty()) return "";
  std::string found;
  for (std::size_t at = 0; at < mailboxes.size(); ++at) {
    const std::string& label = mailboxes[at].label;
    const std::size_t sign = label.find('@');
    if (sign == std::string::npos) continue;
    const std::string login = " " + label.substr(0, sign) + ".";
    const std::string domain = label.substr(sign + 1);
    if (contains(ids, login + domain + " ") || contains(posts, login + domain + " ")) return label;
    if (!found.empty() || at == 0) continue;
    if (contains(posts, login) ||
        (contains(ids, login) && contains(ids, fmt::format(".{} ", organisation_of(domain)))))
      found = label;
  }
  return found;
}

/// `List-Post: NO` marks announcements, to which nobody can post (RFC 2369).
bool takes_posts(const MailHeader& header) {
  return text_of(find_field(header, "list-post")).find_first_of("<@") != std::string::npos;
}

/// An automatic reply comes from a person's own address, and so does not count.
bool is_automatic(const MailHeader& header, bool came_through_list) {
  const std::string kind = lower_text_of(header, "auto-submitted");
  if (!kind.empty() && !kind.starts_with("no")) return !kind.starts_with("auto-replied");
  if (came_through_list || takes_posts(header)) return false;
  return is_one_of(lower_text_of(header, "precedence"), {"bulk", "junk"}) ||
         find_field(header, "list-unsubscribe") != nullptr ||
         find_field(header, "list-post") != nullptr;
}

/// One `Received` field (RFC 5321, section 4.4).
struct Hop {
  explicit Hop(const HeaderField& field) {
    const std::string text = text_of(&field);
    std::vector<std::string_view> words;
    split_words(std::string_view(text).substr(0, text.rfind(';')), words);
    std::string from;
    std::string by;
    for (std::size_t at = 0; at + 1 < words.size(); ++at) {
      if (words[at].size() > 4) continue;
      const std::string clause = ascii_lower(words[at]);
      const std::string value = ascii_lower(words[at + 1]);
      if (clause == "from" && at == 0) from = value;
      if (clause == "by" && by.empty()) by = value;
      if (clause == "for" && contains(value, '@') && recipient.empty()) recipient = words[at + 1];
      if (clause != "with") continue;
      // ESMTPA, ESMTPSA and their like for LMTP and UTF-8 (RFC 3848 and RFC 6531).
      is_submission = is_submission || value.ends_with("mtpa") || value.ends_with("mtpsa");
      is_entry = is_entry || is_one_of(value, {"microsoft", "mapi"});
    }
    const auto is_host = [](const std::string& name) {
      return contains(name, '.') && is_letter(name.back());
    };
    is_entry =
        is_entry || (is_host(from) && is_host(by) && organisation_of(from) != organisation_of(by));
    has_origin = !from.empty();
  }

  std::string recipient;       ///< The address after `for`.
  bool has_origin = false;     ///< Another machine handed the message over.
  bool is_submission = false;  ///< That was its author's, who had signed in.
  /// The message came from another organisation, or into Exchange, which never notes a recipient.
  bool is_entry = false;
};

/// Takeout writes Gmail's labels in the account's language. For a language that is not listed, a
/// message that Gmail wrote or took from its author, and that was never delivered, was sent.
bool is_sent_from_gmail(const MailHeader& header) {
  const HeaderField* const labels = find_field(header, "x-gmail-labels");
  if (labels == nullptr) return false;
  if (std::ranges::any_of(split(decode_words(text_of(labels)), ','), [](const std::string& label) {
        return is_one_of(trim(label), {"Sent",
                                       "Gesendet",
                                       "Enviados",
                                       "Enviado",
                                       "Enviadas",
                                       "Enviats",
                                       "Messages envoyés",
                                       "Envoyé",
                                       "Envoyés",
                                       "Posta inviata",
                                       "Inviati",
                                       "Inviato",
                                       "Verzonden",
                                       "Skickat",
                                       "Sendt",
                                       "Lähetetyt",
                                       "Wysłane",
                                       "Odeslané",
                                       "Elküldve",
                                       "Trimise",
                                       "Gönderildi",
                                       "Gönderilmiş Postalar",
                                       "Gönderilenler",
                                       "Отправленные",
                                       "Надіслані",
                                       "Απεσταλμένα",
                                       "Terkirim",
                                       "Đã gửi",
                                       "送信済み",
                                       "送信済みメール",
                                       "已发送",
                                       "已发邮件",
                                       "寄件備份",
                                       "보낸편지함"});
      }))
    return true;
  bool is_own = lower_text_of(header, "message-id").ends_with("@mail.gmail.com>");
  for (const HeaderField& field : header.fields) {
    if (field.is_named("delivered-to")) return false;
    if (!field.is_named("received")) continue;
    const Hop hop(field);
    if (hop.has_origin && !hop.is_submission) return false;
    is_own = is_own || hop.is_submission;
  }
  return is_own;
}

/// Each server adds its fields above the earlier ones, so the topmost is the last delivery. Those
/// below the hop into the reader's organisation are from the servers of a list or a sender, and say
/// nothing about this copy. Nor does a submission, which names whom the message is going to.
void find_delivery(const MailHeader& header, ParsedMessage& message) {
  // A journal report is a copy for an archive, of mail between other people.
  if (std::ranges::any_of(header.fields, [](const HeaderField& field) {
        return field.is_named("x-ms-journal-report");
      }))
    return;
  std::string text;
  int hops = 0;
  for (const HeaderField& field : header.fields) {
    if (field.is_named("received")) {
      if (!text.empty()) break;
      const Hop hop(field);
      if (!hop.is_submission) text = hop.recipient;
      if (!text.empty() || hop.is_entry) break;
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
  bool has_to = false;
  bool has_cc = false;
  for (const HeaderField& field : header.fields) {
    if (!field.is_named("to") && !field.is_named("cc") && !field.is_named("bcc") &&
        !field.is_named("x-libpst-forensic-bcc"))
      continue;
    has_recipient_field = true;
    const std::size_t first = mailboxes.size();
    mailboxes.add_list(text(&field), style);
    // The kept names can match only one field of each kind, which is taken to be the first.
    const bool is_to = field.is_named("to");
    bool& has_kind = is_to ? has_to : has_cc;
    if (field.name.size() == 2 && !std::exchange(has_kind, true))
      add_kept_names(text(find_field(header, is_to ? "x-to" : "x-cc")),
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
  if (message.has_sender && is_sent_from_gmail(header)) {
    message.holder = mailboxes.items()[0].label;
  } else {
    find_delivery(header, message);
  }
  const auto time = wants_times(options)
                        ? mail_time(text_of(find_field(header, "date")), options.time_zone)
                        : std::nullopt;
  if (header.damage.empty() && needs_times(options) && !time)
    header.damage = "it has no date that can be read";
  return time;
}

}  // namespace umvc
