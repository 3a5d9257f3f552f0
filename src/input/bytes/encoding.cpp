#include "input/bytes/encoding.hpp"

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

#include "base/text.hpp"
#include "input/bytes/limits.hpp"

namespace umvc {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view binary_remedy =
    "give a text file of edges; if it is text, name its encoding with `encoding`";

/// Opens iconv under the name as it is given, or as Python and browsers spell it.
iconv_t open_converter(const std::string& encoding) {
  // Files under these names come from Windows, whose versions have more characters and keep ASCII.
  constexpr auto synonyms =
      std::to_array<std::pair<std::string_view, const char*>>({{"shiftjis", "CP932"},
                                                               {"sjis", "CP932"},
                                                               {"gb2312", "GBK"},
                                                               {"euckr", "CP949"},
                                                               {"ksc56011987", "CP949"},
                                                               {"utf8sig", "UTF-8"},
                                                               {"macroman", "MACINTOSH"},
                                                               {"ansi", "WINDOWS-1252"}});
  std::string bare = ascii_lower(encoding);
  std::erase_if(bare, [](char c) { return contains("-_ ", c); });
  const auto synonym =
      std::ranges::find(synonyms, bare, [](const auto& each) { return each.first; });
  std::string dashed = encoding;
  std::ranges::replace(dashed, '_', '-');
  for (const std::string& name :
       {synonym != synonyms.end() ? synonym->second : encoding, dashed, bare}) {
    // To iconv, an empty name is the locale's encoding, and a slash starts an option.
    if (name.empty() || contains(name, '/')) continue;
    iconv_t handle = iconv_open("UTF-8", name.c_str());
    if (reinterpret_cast<std::intptr_t>(handle) != -1) return handle;
  }
  throw UsageError("unknown encoding " + in_quotes(encoding) + "\n`iconv -l` lists the names");
}

class Converter {
 public:
  explicit Converter(const std::string& encoding) : handle_(open_converter(encoding)) {}
  Converter(const Converter&) = delete;
  Converter& operator=(const Converter&) = delete;
  ~Converter() { iconv_close(handle_); }

  /// Appends the longest valid start of `input` to `output`, and returns its length. Some encodings
  /// hold a letter back in case an accent follows, until `is_last`.
  std::size_t convert(std::string_view input, std::string& output, bool is_last = true) {
    const std::size_t start = output.size();
    output.resize(start + 4 * input.size() + 16);
    char* from = const_cast<char*>(input.data());
    std::size_t from_left = input.size();
    char* to = output.data() + start;
    std::size_t to_left = output.size() - start;
    iconv(handle_, &from, &from_left, &to, &to_left);
    if (is_last) iconv(handle_, nullptr, nullptr, &to, &to_left);
    output.resize(output.size() - to_left);
    return input.size() - from_left;
  }

 private:
  iconv_t handle_;
};

/// Whether every byte is from 1 to 127.
bool is_plain_ascii(std::span<const char> bytes) {
  unsigned char seen = 0;
  for (const char c : bytes) seen |= static_cast<unsigned char>(c | (c - 1));
  return seen < 0x80;
}

bool ends_word(char c) { return is_space(c) || c == ',' || c == ';' || c == '|' || c == '"'; }

/// Appends `bytes` as UTF-8. A word that is not valid as that is read as Windows-1252, all of it,
/// so that no label has two encodings. Returns the first such word.
std::string_view append_repaired(std::string_view bytes, std::string& text) {
  if (is_utf8(bytes)) {
    text += bytes;
    return {};
  }
  Converter western("WINDOWS-1252");
  std::string_view first;
  while (!bytes.empty()) {
    const auto length = std::ranges::find_if(bytes, ends_word) - bytes.begin();
    std::string_view word =
        bytes.substr(0, std::max<std::size_t>(static_cast<std::size_t>(length), 1));
    bytes.remove_prefix(word.size());
    if (is_utf8(word)) {
      text += word;
      continue;
    }
    if (first.empty()) first = word;
    // Five bytes have no character in Windows-1252. They keep their value, as in browsers.
    while (!(word = word.substr(western.convert(word.substr(0, 256), text))).empty()) {
      if (!contains("\x81\x8d\x8f\x90\x9d", word[0])) continue;
      append_utf8(text, static_cast<unsigned char>(word[0]));
      word.remove_prefix(1);
    }
  }
  return first;
}

class DecodingSource final : public ByteSource {
 public:
  /// An empty `encoding` is UTF-8 with repairs.
  DecodingSource(InputStream bytes, std::string encoding, FileNotes& notes)
      : bytes_(std::move(bytes)), encoding_(std::move(encoding)), notes_(notes) {
    if (!encoding_.empty()) converter_ = std::make_unique<Converter>(encoding_);
  }

  std::size_t read(std::span<char> buffer) override {
    while (position_ == ready_.size()) {
      const std::size_t carried = undecoded_.size();
      const std::size_t count = bytes_.read(buffer);
      if (count == 0 && std::exchange(has_ended_, true)) return 0;
      if (encoding_.empty() && carried == 0 && is_plain_ascii(buffer.first(count))) return count;
      undecoded_.append(buffer.data(), count);
      decode(count == 0);
    }
    const std::size_t count = ready_.copy(buffer.data(), buffer.size(), position_);
    position_ += count;
    return count;
  }

 private:
  void decode(bool at_end) {
    ready_.clear();
    position_ = 0;
    undecoded_.erase(
        0, !converter_ ? repair(at_end) : converter_->convert(undecoded_, ready_, at_end));
    // A few bytes may be the start of a character whose rest is still to come.
    if (converter_ && undecoded_.size() > (at_end ? 0 : 8)) {
      throw bytes_.error(fmt::format("is not valid {} text\nname its encoding with `encoding`",
                                     printable(encoding_)));
    }
    if (contains(ready_, '\0')) {
      throw bytes_.error(
          fmt::format("holds a NUL byte, so it is binary or damaged\n{}", binary_remedy));
    }
  }

  /// Leaves the last word for later, or in a very long one the last character.
  std::size_t repair(bool at_end) {
    const std::string_view bytes = undecoded_;
    std::size_t end = bytes.size();
    while (!at_end && end > 0 && !ends_word(bytes[end - 1]) &&
           (bytes.size() - end < max_label_bytes || (bytes[end] & 0xc0) == 0x80))
      --end;
    if (end == 0 && bytes.size() > 2 * max_label_bytes) end = bytes.size();
    const std::string_view word = append_repaired(bytes.substr(0, end), ready_);
    if (!word.empty() && !std::exchange(has_warned_, true)) {
      notes_.doubt(0, fmt::format("bytes that are not UTF-8, as in {}, were read as Windows-1252\n"
                                  "for another encoding, name it with `encoding`",
                                  in_quotes(word)));
    }
    return end;
  }

  InputStream bytes_;
  std::string encoding_;
  FileNotes& notes_;
  std::unique_ptr<Converter> converter_;
  std::string undecoded_;
  std::string ready_;
  std::size_t position_ = 0;
  bool has_ended_ = false;
  bool has_warned_ = false;
};

std::string detect_wide_encoding(std::string_view start) {
  if (start.starts_with("\xff\xfe\0\0"sv)) return "UTF-32LE";
  if (start.starts_with("\0\0\xfe\xff"sv)) return "UTF-32BE";
  if (start.starts_with("\xff\xfe")) return "UTF-16LE";
  if (start.starts_with("\xfe\xff")) return "UTF-16BE";
  // With no mark, mostly Latin text in UTF-16 has a zero in every other byte.
  std::array<std::size_t, 2> zeros{};
  for (std::size_t at = 0; at < start.size(); ++at) zeros[at % 2] += start[at] == '\0' ? 1U : 0U;
  if (zeros[1] > start.size() / 4 && zeros[0] <= zeros[1] / 16) return "UTF-16LE";
  if (zeros[0] > start.size() / 4 && zeros[1] <= zeros[0] / 16) return "UTF-16BE";
  return "";
}

/// One control character may be a delimiter, as in Hive's files. Binary data has many.
bool looks_binary(std::string_view text) {
  std::array<std::size_t, 128> counts{};
  for (const char c : text) {
    if (is_control(c) && !is_space(c) && c != '\x1b') ++counts[static_cast<unsigned char>(c)];
  }
  const std::size_t others = std::reduce(counts.begin(), counts.end()) - std::ranges::max(counts);
  return others > 1 && others > text.size() / 16;
}

}  // namespace

std::string to_utf8(std::string_view bytes, const std::string& encoding) {
  std::string text;
  try {
    if (!encoding.empty() && Converter(encoding).convert(bytes, text) + 4 > bytes.size())
      return text;
  } catch (const UsageError&) {
    // An unknown name is no better than none.
  }
  text.clear();
  append_repaired(bytes, text);
  return text;
}

InputStream decode_text(InputStream bytes, const std::string& encoding, FileNotes& notes) {
  const std::string_view start = bytes.peek(4096);
  const std::string chosen = encoding.empty() ? detect_wide_encoding(start) : encoding;
  if (!chosen.empty()) notes.description.push_back(printable(chosen));
  std::string name = bytes.name();
  InputStream text(std::move(name),
                   std::make_unique<DecodingSource>(std::move(bytes), chosen, notes));
  if (text.peek(3) == "\xef\xbb\xbf") text.skip(3);
  if (encoding.empty() && looks_binary(text.peek(4096))) {
    throw text.error(fmt::format("is a binary file\n{}", binary_remedy));
  }
  return text;
}

}  // namespace umvc
