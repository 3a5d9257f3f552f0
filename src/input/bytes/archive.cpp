#include "input/bytes/archive.hpp"

#include <archive.h>
#include <archive_entry.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <clocale>
#include <exception>
#if __has_include(<xlocale.h>)
#include <xlocale.h>
#endif

#include "base/file_names.hpp"
#include "base/text.hpp"

namespace umvc {
namespace {

/// While it lives, this thread's locale is UTF-8, in which libarchive can give any name.
class Utf8Locale {
 public:
  Utf8Locale() {
    static const locale_t utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
    previous_ = uselocale(utf8);
  }
  Utf8Locale(const Utf8Locale&) = delete;
  Utf8Locale& operator=(const Utf8Locale&) = delete;
  ~Utf8Locale() { uselocale(previous_); }

 private:
  locale_t previous_;
};

/// A zip up to this size is held in memory. Every zip is read through its table of contents, which
/// comes last, since a stream of members can lose some with no sign.
constexpr std::size_t largest_held_zip = std::size_t{4} << 20;

bool is_tar(InputStream& bytes) {
  const std::string_view start = bytes.peek(262);
  return start.size() == 262 && start.ends_with("ustar") && contains(start, '\0');
}

bool is_document_zip(InputStream& bytes) {
  const std::string_view start = bytes.peek(largest_held_zip);
  if (start.size() < largest_held_zip) {
    const ZipFile zip(open_memory(bytes.name(), start));
    return zip.has("_rels/.rels") || zip.has("xl/workbook.xml") || zip.has("xl/workbook.bin") ||
           zip.has("word/document.xml") || (zip.has("mimetype") && zip.has("content.xml"));
  }
  const std::string first = ascii_lower(start.substr(30, 20));  // the name of the first member
  return std::ranges::any_of(
      std::array{"[content_types]", "_rels/", "docprops/", "xl/", "customxml/", "mimetype"},
      [&](const char* part) { return first.starts_with(part); });
}

/// Passes reads on to an archive.
class MemberSource final : public ByteSource {
 public:
  explicit MemberSource(std::shared_ptr<ByteSource> archive) : archive_(std::move(archive)) {}
  std::size_t read(std::span<char> buffer) override { return archive_->read(buffer); }

 private:
  std::shared_ptr<ByteSource> archive_;
};

}  // namespace

bool is_auxiliary_member(const std::string& member) {
  return is_auxiliary_file(member) &&
         !(bare_name(member).starts_with("core-") && !member.ends_with(".txt"));
}

/// Reads the members of an archive in turn; as a source, it gives the bytes of the current one.
class Archive::Unpacker : public ByteSource {
 public:
  Unpacker(std::string own_name, std::shared_ptr<const std::string> zip)
      : name(std::move(own_name)), zip_(std::move(zip)) {
    archive_read_support_format_zip_seekable(handle_.get());
    check(archive_read_open_memory(handle_.get(), zip_->data(), zip_->size()));
  }

  explicit Unpacker(InputStream bytes)
      : name(bytes.name()), is_zip(!is_tar(bytes)), stream_(std::move(bytes)) {
    if (is_zip) {
      file_ = stream_->take_seekable();
      stream_.reset();
      archive_read_support_format_zip_seekable(handle_.get());
      archive_read_set_seek_callback(handle_.get(), seek_in_file);
    } else {
      archive_read_support_format_tar(handle_.get());
    }
    check(archive_read_open(handle_.get(), this, nullptr, supply, nullptr));
  }

  std::optional<std::string> next_member() {
    const Utf8Locale locale;
    archive_entry* entry = nullptr;
    do {
      const int status = archive_read_next_header(handle_.get(), &entry);
      if (status == ARCHIVE_EOF) {
        // The checksum of a compressed tar comes after its last member.
        while (stream_ && !stream_->peek(4096).empty()) stream_->skip(stream_->peek(4096).size());
        return std::nullopt;
      }
      if (status != ARCHIVE_WARN) check(status);  // a warning here is about the name's encoding
    } while (archive_entry_filetype(entry) != AE_IFREG);
    const char* const path = archive_entry_pathname(entry);
    stated_size = archive_entry_size_is_set(entry) != 0 ? archive_entry_size(entry) : -1;
    bytes_read = 0;
    return member = path != nullptr ? path : "unnamed";
  }

  std::optional<std::string> next_graph() {
    std::optional<std::string> found = next_member();
    while (found && is_auxiliary_member(*found)) found = next_member();
    return found;
  }

  std::size_t read(std::span<char> buffer) override {
    const la_ssize_t count = archive_read_data(handle_.get(), buffer.data(), buffer.size());
    check(count);
    bytes_read += count;
    if (count == 0 && is_only_member) {
      const std::string own = member;
      if (const auto other = next_graph())
        throw Refusal(
            name, 0,
            fmt::format(
                "the archive holds more than one file, such as {} and {}\nunpack it, and name one",
                in_quotes(own), in_quotes(*other)));
    }
    return static_cast<std::size_t>(count);
  }

  std::string name;
  std::string member;
  std::int64_t stated_size = -1;  // of the member; a zip may give it only afterwards
  std::int64_t bytes_read = 0;
  bool is_zip = true;
  bool is_only_member = false;

 private:
  struct Free {
    void operator()(archive* handle) const { archive_read_free(handle); }
  };

  static la_ssize_t supply(archive* /*handle*/, void* self, const void** block) {
    Unpacker& unpacker = *static_cast<Unpacker*>(self);
    try {
      unpacker.block_.resize(std::size_t{64} << 10);
      *block = unpacker.block_.data();
      return static_cast<la_ssize_t>(unpacker.stream_ ? unpacker.stream_->read(unpacker.block_)
                                                      : unpacker.file_->read(unpacker.block_));
    } catch (...) {
      unpacker.failure_ = std::current_exception();  // it must not pass through C
      return -1;
    }
  }

  static la_int64_t seek_in_file(archive* /*handle*/, void* self, la_int64_t offset, int whence) {
    return static_cast<Unpacker*>(self)->file_->seek(offset, whence);
  }

  void check(la_ssize_t status) const {
    if (failure_) std::rethrow_exception(failure_);
    if (status >= 0) return;
    const char* const cause = archive_error_string(handle_.get());
    throw Refusal(
        name, 0,
        fmt::format("the archive is damaged, truncated or encrypted ({})\nget the file again, "
                    "or unpack it yourself",
                    printable(trim(cause != nullptr ? cause : "no detail"))));
  }

  std::shared_ptr<const std::string> zip_;
  std::optional<InputStream> stream_;
  std::unique_ptr<ByteSource> file_;
  std::string block_;
  std::exception_ptr failure_;
  std::unique_ptr<archive, Free> handle_{archive_read_new()};
};

bool Archive::recognizes(InputStream& bytes) {
  return is_tar(bytes) || (ZipFile::recognizes(bytes) && !is_document_zip(bytes));
}

Archive::Archive(InputStream bytes)
    : unpacker_(ZipFile::recognizes(bytes) && bytes.peek(largest_held_zip).size() < largest_held_zip
                    ? std::make_shared<Unpacker>(
                          bytes.name(), std::make_shared<std::string>(bytes.peek(largest_held_zip)))
                    : std::make_shared<Unpacker>(std::move(bytes))) {}

Archive::Archive(std::string name, std::shared_ptr<const std::string> zip)
    : unpacker_(std::make_shared<Unpacker>(std::move(name), std::move(zip))) {}

const std::string& Archive::name() const { return unpacker_->name; }
std::string_view Archive::kind() const { return unpacker_->is_zip ? "zip" : "tar"; }
std::optional<std::string> Archive::next_member() { return unpacker_->next_member(); }

InputStream Archive::open_member() const {
  return {name() + "/" + printable_name(unpacker_->member),
          std::make_unique<MemberSource>(unpacker_)};
}

std::uint64_t Archive::finish_member() {
  if (unpacker_->stated_size >= 0) return static_cast<std::uint64_t>(unpacker_->stated_size);
  for (std::array<char, 16384> ignored; unpacker_->read(ignored) > 0;) {
  }
  return static_cast<std::uint64_t>(unpacker_->bytes_read);
}

InputStream Archive::open_only_member() {
  if (!unpacker_->next_graph())
    throw Refusal(name(), 0, "the archive holds no data\nunpack it, and name one file");
  unpacker_->is_only_member = true;
  return open_member();
}

bool ZipFile::recognizes(InputStream& bytes) {
  return bytes.peek(4) == "PK\3\4" || bytes.peek(4) == "PK\5\6";
}

ZipFile::ZipFile(InputStream bytes)
    : name_(bytes.name()), bytes_(std::make_shared<std::string>(bytes.peek_all())) {
  Archive archive(name_, bytes_);
  while (auto member = archive.next_member()) members_.push_back(std::move(*member));
}

bool ZipFile::has(std::string_view member) const {
  return std::ranges::find(members_, ascii_lower(member), ascii_lower) != members_.end();
}

InputStream ZipFile::open(const std::string& member) const {
  const bool is_exact = std::ranges::count(members_, member) > 0;
  Archive archive(name_, bytes_);
  while (const auto found = archive.next_member()) {
    if (is_exact ? *found == member : ascii_lower(*found) == ascii_lower(member))
      return archive.open_member();
  }
  throw Refusal(name_, 0, "the part " + in_quotes(member) + " is missing\nsave the file again");
}

}  // namespace umvc
