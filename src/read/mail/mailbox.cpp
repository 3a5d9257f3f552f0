#include "read/mail/mailbox.hpp"

#include <algorithm>
#include <cstring>

#include "base/text.hpp"
#include "read/limits.hpp"

namespace umvc {
namespace {

/// Lines end in LF or CRLF, or in CR alone if the text has no LF.
char newline_of(std::string_view start) {
  return contains(start, '\n') || !contains(start, '\r') ? '\n' : '\r';
}

std::string_view take_mail_line(std::string_view& text, char newline) {
  std::string_view line = text.substr(0, text.find(newline));
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  while (line.ends_with('\r')) line.remove_suffix(1);
  return line;
}

/// The name of the field that the line starts; empty if it starts none.
std::string_view field_name(std::string_view line) {
  const auto is_name_byte = [](char c) { return c > ' ' && c < 0x7f && c != ':'; };
  const auto size =
      static_cast<std::size_t>(std::ranges::find_if_not(line, is_name_byte) - line.begin());
  const std::size_t colon = line.find_first_not_of(" \t", size);
  return line.substr(0, colon < line.size() && line[colon] == ':' ? size : 0);
}

bool is_named(std::string_view name, std::string_view lower) {
  return std::ranges::equal(name, lower, [](char a, char b) { return (a | 0x20) == b; });
}

/// Whether the text starts with the line that opens a message in an mbox. A body may have
/// unescaped lines that start with `From` too.
bool starts_with_envelope(std::string_view text, char newline) {
  if (!text.starts_with("From ")) return false;
  std::vector<std::string_view> words;
  split_words(take_mail_line(text, newline).substr(0, 1000), words);
  const auto has_word = [&](const auto& test) { return std::ranges::any_of(words, test); };
  const bool has_clock = has_word([](std::string_view word) {
    return word.size() >= 4 && contains(word, ':') && is_made_of(word, "0123456789:");
  });
  const bool has_year =
      has_word([](std::string_view word) { return word.size() == 4 && parse_count(word); });
  const bool is_exact = has_clock && has_year && words.size() >= 7 &&
                        is_one_of(words[2], {"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"});
  const bool is_bare =
      words.size() == 1 ||
      (words.size() == 2 &&
       (contains(words[1], '@') || is_one_of(words[1], {"-", "MAILER-DAEMON", "nobody"})));
  return is_exact || ((is_bare || (has_clock && has_year)) &&
                      !field_name(take_mail_line(text, newline)).empty());
}

/// Takes a byte order mark, blank lines and the count that opens an .emlx file.
std::string_view without_preamble(std::string_view text) {
  if (text.starts_with("\xef\xbb\xbf")) text.remove_prefix(3);
  text.remove_prefix(std::min(text.find_first_not_of("\r\n"), text.size()));
  std::string_view rest = text;
  return parse_count(trim(take_mail_line(rest, newline_of(text)))) ? rest : text;
}

class MailboxReader {
 public:
  explicit MailboxReader(InputStream& bytes) : bytes_(bytes) {
    const std::string_view start = bytes.peek(mail_glimpse_bytes);
    newline_ = newline_of(start);
    const std::string_view text = without_preamble(start);
    is_mbox_ = text.starts_with("From ") && field_name(text).empty();
    bytes.skip(start.size() - text.size());
  }

  void read(const std::function<void(MailHeader&)>& visit) {
    MailHeader header;
    do {
      header.number += is_mbox_ ? 1 : 0;
      for (std::size_t size = mail_glimpse_bytes / 2; !take_header(size, header);) size *= 4;
      visit(header);
    } while (is_mbox_ && skip_body());
  }

 private:
  /// Takes the header up to its last line end. Returns false, having taken nothing, if that needs
  /// more than `size` bytes.
  bool take_header(std::size_t size, MailHeader& header) {
    const std::string_view whole = bytes_.peek_at_least(std::min(size, max_mail_header_bytes));
    const bool is_last = whole.size() < std::min(size, max_mail_header_bytes);
    std::string_view rest = whole;
    if (is_mbox_) take_mail_line(rest, newline_);
    header.damage = {};
    for (std::string* value : {&header.from, &header.recipients, &header.date}) value->clear();
    std::string* value = nullptr;
    bool has_stray_line = false;
    while (!rest.empty() && !(is_mbox_ && starts_with_envelope(rest, newline_))) {
      std::string_view line = take_mail_line(rest, newline_);
      if (line.empty()) break;
      if (!is_blank(line[0])) {
        const std::string_view name = field_name(line);
        has_stray_line = has_stray_line || (name.empty() && !line.starts_with(">From "));
        value = value_for(name, header);
        // It may belong to the header, or to a body with no blank line above it.
        if (value != nullptr && has_stray_line && value != &header.date)
          header.damage = "a line of its header is no field";
        line.remove_prefix(line.find(':') + 1);
      }
      if (value != nullptr) *value += line;
    }
    if (rest.size() < 2 && !is_last) {
      if (size < max_mail_header_bytes) return false;
      header.damage = "its header is longer than the limit of 16 MiB";
    }
    if (contains(header.from, '\0') || contains(header.recipients, '\0'))
      header.damage = "its header holds a NUL byte";
    if (header.damage.empty() && trim(header.from).empty() && header.recipients.empty())
      header.damage = "it has no From, To, Cc or Bcc";
    bytes_.skip(std::max<std::size_t>(whole.size() - rest.size(), 1) - 1);
    return true;
  }

  /// Where the field's text goes; null for one that does not count.
  static std::string* value_for(std::string_view name, MailHeader& header) {
    if (is_named(name, "from") && header.from.empty()) return &header.from;
    if (is_named(name, "date") && header.date.empty()) return &header.date;
    if (!is_named(name, "to") && !is_named(name, "cc") && !is_named(name, "bcc")) return nullptr;
    header.recipients += ';';
    return &header.recipients;
  }

  /// Moves to the next envelope line, and returns false if there is none.
  bool skip_body() {
    constexpr std::size_t longest_envelope = 2048;
    const std::string mark = newline_ + std::string("From ");
    while (true) {
      const std::string_view text = bytes_.peek_at_least(longest_envelope);
      const void* const found = memmem(text.data(), text.size(), mark.data(), mark.size());
      if (found == nullptr && text.size() < longest_envelope) return false;
      bytes_.skip(found == nullptr
                      ? text.size() - mark.size()
                      : static_cast<std::size_t>(static_cast<const char*>(found) - text.data()) +
                            1);
      if (found != nullptr &&
          starts_with_envelope(bytes_.peek_at_least(longest_envelope).substr(0, longest_envelope),
                               newline_))
        return true;
    }
  }

  InputStream& bytes_;
  char newline_ = '\n';
  bool is_mbox_ = false;
};

}  // namespace

// A report's title may say `From: 1 May` and `To: 8 May`, so those names alone are no evidence.
bool is_mail(std::string_view start, bool is_expected) {
  const char newline = newline_of(start);
  std::string_view rest = without_preamble(start);
  int evidence = 0;
  if (rest.starts_with("From ") && field_name(rest).empty()) {
    evidence = starts_with_envelope(rest, newline) ? 2 : 1;
    take_mail_line(rest, newline);
  }
  for (int fields = 0; !rest.empty() && evidence < 3;) {
    const std::string_view line = take_mail_line(rest, newline);
    if (fields > 0 && !line.empty() && is_blank(line[0])) {
      evidence += evidence > 0 && contains(line, '@') ? 1 : 0;
      continue;
    }
    const std::string name = ascii_lower(field_name(line));
    if (name.empty()) break;
    if (is_expected && name == "from") return true;
    ++fields;
    if (is_one_of(name, {"received", "return-path", "delivered-to", "dkim-signature"}) ||
        (is_one_of(name, {"from", "to", "cc", "bcc"}) && contains(line, '@'))) {
      evidence += 2;
    } else if (is_one_of(name,
                         {"from", "message-id", "mime-version", "date", "subject", "status"}) ||
               name.starts_with("x-") || (evidence >= 2 && is_one_of(name, {"to", "cc", "bcc"}))) {
      evidence += name == "date" || name == "subject" ? evidence / 2 : 1;
    }
  }
  return evidence >= 3;
}

void for_each_mail_header(InputStream& bytes, const std::function<void(MailHeader&)>& visit) {
  MailboxReader(bytes).read(visit);
}

}  // namespace umvc
