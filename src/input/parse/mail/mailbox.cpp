#include "input/parse/mail/mailbox.hpp"

#include <algorithm>
#include <cstring>
#include <optional>

#include "base/file_names.hpp"
#include "base/text.hpp"
#include "input/bytes/limits.hpp"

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

constexpr std::string_view exchange_banner = "Microsoft Mail Internet Headers";

/// Whether the fields that open the text are those of a message. A report's title may say
/// `From: 1 May` and `To: 8 May`, so those names alone are not enough.
bool has_mail_fields(std::string_view text, char newline, int evidence, bool is_expected) {
  if (text.starts_with(exchange_banner)) {
    take_mail_line(text, newline);
    evidence = 2;
  }
  for (int fields = 0; !text.empty() && evidence < 3;) {
    const std::string_view line = take_mail_line(text, newline);
    if (line.starts_with(">From ")) continue;
    if (fields > 0 && !line.empty() && is_blank(line[0])) {
      evidence += evidence > 0 && contains(line, '@') ? 1 : 0;
      continue;
    }
    const std::string name = ascii_lower(field_name(line));
    if (name.empty()) break;
    if (is_expected && name == "from") return true;
    ++fields;
    if (is_one_of(name, {"received", "return-path", "delivered-to", "dkim-signature"}) ||
        (is_one_of(name, {"from", "to", "cc", "bcc"}) &&
         (contains(line, '@') || contains(line, '<')))) {
      evidence += 2;
    } else if (is_one_of(name,
                         {"from", "message-id", "mime-version", "date", "subject", "status"}) ||
               name.starts_with("x-") || (evidence >= 2 && is_one_of(name, {"to", "cc", "bcc"}))) {
      evidence += name == "date" || name == "subject" ? evidence / 2 : 1;
    }
  }
  return evidence >= 3;
}

bool starts_with_from_line(std::string_view text) {
  return text.starts_with("From") && text.size() > 4 && is_space(text[4]) &&
         field_name(text).empty();
}

/// Whether the line has a sender, a day of the week and a date, which prose does not.
bool is_usual_envelope(std::string_view line) {
  std::vector<std::string_view> words;
  split_words(line.substr(0, 1000), words);
  return words.size() >= 6 && contains(line, ':') && is_digit(words[4][0]) &&
         is_one_of(words[2], {"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"});
}

/// Whether the text starts with the line that opens a message in an mbox. Writers shape that line
/// in many ways, and a body may have unescaped lines that start with `From`, so what follows the
/// line decides.
bool starts_with_envelope(std::string_view text, char newline) {
  if (!starts_with_from_line(text)) return false;
  const std::string_view line = take_mail_line(text, newline);
  if (is_usual_envelope(line)) return true;
  const bool is_terse = std::ranges::count(trim(line), ' ') <= 1 || contains(line, '@') ||
                        std::ranges::count_if(line, is_digit) >= 6;
  return is_terse ? !field_name(text).empty() || has_mail_fields(text, newline, 2, true)
                  : has_mail_fields(text, newline, 0, false);
}

/// Takes a byte order mark, blank lines, MMDF's mark and the count that opens an .emlx file.
std::string_view without_preamble(std::string_view text) {
  if (text.starts_with("\xef\xbb\xbf")) text.remove_prefix(3);
  text.remove_prefix(std::min(text.find_first_not_of("\r\n\1"), text.size()));
  std::string_view rest = text;
  return parse_count(trim(take_mail_line(rest, newline_of(text)))) ? rest : text;
}

class MailboxReader {
 public:
  explicit MailboxReader(InputStream& bytes) : bytes_(bytes) {
    const std::string_view start = bytes.peek(mail_sample_bytes);
    newline_ = newline_of(start);
    const std::string_view text = without_preamble(start);
    // An mbox may have lost its first line.
    is_mbox_ = starts_with_from_line(text) ||
               without_compression_ending(ascii_lower(bytes.name())).ends_with(".mbox");
    is_mmdf_ = start.starts_with(mmdf_mark) && !starts_with_from_line(text);
    bytes.skip(start.size() - text.size());
  }

  bool next(MailHeader& header) {
    bytes_.skip(header_size_);
    if (count_ > 0 && !(is_mmdf_ ? skip_mmdf_body() : is_mbox_ && skip_body(body_size_)))
      return false;
    ++count_;
    header.number = is_mbox_ || is_mmdf_ ? count_ : 0;
    std::optional<std::size_t> taken;
    for (std::size_t size = mail_sample_bytes / 2; !taken; size *= 4)
      taken = parse_header(size, header);
    header_size_ = *taken;
    body_size_ = 0;
    for (const MailHeader::Field& field : header.fields) {
      if (field.is_named("content-length")) body_size_ = parse_count(trim(field.value)).value_or(0);
    }
    // The header must outlive the stream's buffer.
    const std::string_view text = bytes_.peek(header_size_);
    if (header.text.capacity() > 16 * mail_sample_bytes) header.text = std::vector<char>();
    header.text.assign(text.begin(), text.end());
    const auto move = [&](std::string_view& view) {
      view = view.empty()
                 ? ""
                 : std::string_view(header.text.data() + (view.data() - text.data()), view.size());
    };
    move(header.envelope);
    for (MailHeader::Field& field : header.fields) {
      move(field.name);
      move(field.value);
    }
    return true;
  }

 private:
  static constexpr std::size_t envelope_sample_bytes = 4096;
  /// MMDF has this line above and below each message, and needs no From line.
  static constexpr std::string_view mmdf_mark = "\1\1\1\1";

  /// Returns the header's size, or nothing if that is more than `size`.
  std::optional<std::size_t> parse_header(std::size_t size, MailHeader& header) {
    const std::string_view whole = bytes_.peek_at_least(std::min(size, max_mail_header_bytes));
    const bool is_last = whole.size() < std::min(size, max_mail_header_bytes);
    std::string_view rest = whole;
    header.envelope = starts_with_from_line(rest) ? take_mail_line(rest, newline_) : "";
    header.damage = {};
    header.fields.clear();
    bool has_stray_line = false;
    bool is_in_field = false;
    while (!rest.empty() && !(is_mbox_ && starts_with_envelope(rest, newline_))) {
      const std::string_view line = take_mail_line(rest, newline_);
      if (line.empty()) break;
      if (is_mmdf_ && line == mmdf_mark) return line.data() - whole.data();
      if (is_blank(line[0])) {
        if (is_in_field)
          header.fields.back().value = {header.fields.back().value.data(),
                                        line.data() + line.size()};
        continue;
      }
      const MailHeader::Field field{field_name(line), line.substr(line.find(':') + 1)};
      is_in_field = !field.name.empty();
      if (is_in_field) header.fields.push_back(field);
      // What follows such a line may belong to the header, or to a body with no blank line above.
      has_stray_line = has_stray_line || !(is_in_field || line.starts_with(">From ") ||
                                           line.starts_with(exchange_banner));
      if (has_stray_line && (field.is_named("from") || field.is_named("to") ||
                             field.is_named("cc") || field.is_named("bcc")))
        header.damage = "a line of its header is no field";
    }
    if (rest.size() < 2 && !is_last) {
      if (size < max_mail_header_bytes) return std::nullopt;
      header.damage = "its header is longer than the limit of 16 MiB";
    }
    return whole.size() - rest.size();
  }

  /// Whether a message or the end of the file comes after so many more bytes.
  bool has_boundary_after(std::uint64_t distance) {
    constexpr std::uint64_t most_ahead = std::uint64_t{64} << 20;
    if (distance > most_ahead) return false;
    const std::string_view text = bytes_.peek_at_least(distance + envelope_sample_bytes);
    if (text.size() < distance) return false;
    const std::string_view rest = text.substr(distance, envelope_sample_bytes);
    const std::size_t start = rest.find_first_not_of("\r\n");
    return start == std::string_view::npos || starts_with_envelope(rest.substr(start), newline_);
  }

  /// Moves to the next envelope line, and returns false if there is none. A body may hold a whole
  /// mailbox, so its stated size counts, but only if it leads to the next message.
  bool skip_body(std::uint64_t stated_size) {
    constexpr std::string_view mark = "From";
    char before = newline_;
    const auto skip = [&](std::string_view text) {
      if (!text.empty()) before = text.back();
      stated_size -= std::min<std::uint64_t>(stated_size, text.size());
      bytes_.skip(text.size());
    };
    while (true) {
      std::string_view text = bytes_.peek_at_least(envelope_sample_bytes);
      const void* const found = memmem(text.data(), text.size(), mark.data(), mark.size());
      if (found == nullptr && text.size() < envelope_sample_bytes) return false;
      skip(found == nullptr ? text.substr(0, text.size() - mark.size())
                            : std::string_view(text.data(), static_cast<const char*>(found)));
      if (found == nullptr) continue;
      text = bytes_.peek_at_least(envelope_sample_bytes).substr(0, envelope_sample_bytes);
      std::string_view below = text;
      // Files that were joined may lack a line end, or have a byte order mark, between them.
      const bool is_envelope =
          before == newline_ ? starts_with_envelope(text, newline_)
                             : before != '>' && !is_blank(before) && starts_with_from_line(text) &&
                                   is_usual_envelope(take_mail_line(below, newline_)) &&
                                   has_mail_fields(below, newline_, 1, false);
      if (is_envelope && (stated_size <= 2 || !has_boundary_after(stated_size))) return true;
      skip(bytes_.peek(is_envelope ? stated_size : mark.size()));
    }
  }

  bool skip_mmdf_body() {
    while (true) {
      const std::string_view text = bytes_.peek_at_least(envelope_sample_bytes);
      const std::size_t mark = text.find(mmdf_mark);
      if (mark == 0) {
        bytes_.skip(std::min(text.find_first_not_of("\r\n\1"), text.size()));
        return !bytes_.peek(1).empty();
      }
      if (mark == std::string_view::npos && text.size() < envelope_sample_bytes) return false;
      bytes_.skip(std::min(mark, text.size() - mmdf_mark.size()));
    }
  }

  InputStream& bytes_;
  char newline_ = '\n';
  bool is_mbox_ = false;
  bool is_mmdf_ = false;
  std::uint64_t count_ = 0;
  std::size_t header_size_ = 0;
  std::uint64_t body_size_ = 0;
};

}  // namespace

bool MailHeader::Field::is_named(std::string_view lower) const {
  return std::ranges::equal(name, lower, [](char a, char b) { return (a | 0x20) == b; });
}

bool is_mail(std::string_view start, bool is_expected) {
  const char newline = newline_of(start);
  std::string_view rest = without_preamble(start);
  int evidence = 0;
  if (starts_with_from_line(rest)) {
    evidence = starts_with_envelope(rest, newline) ? 2 : 1;
    take_mail_line(rest, newline);
  }
  return has_mail_fields(rest, newline, evidence, is_expected);
}

std::function<bool(MailHeader&)> mail_headers(InputStream& bytes) {
  return
      [reader = MailboxReader(bytes)](MailHeader& header) mutable { return reader.next(header); };
}

}  // namespace umvc
