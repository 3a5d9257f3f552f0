#include "read/bytes/archive.hpp"

#include <archive.h>
#include <archive_entry.h>
#include <fmt/format.h>

#include <algorithm>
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

// An archive holds one graph, so one that is called core-periphery.csv is that graph.
bool is_archive_companion(const std::string& member) {
  return is_companion(member) &&
         !(bare_name(member).starts_with("core-") && !member.ends_with(".txt"));
}

[[noreturn]] void refuse_members(const std::string& name, const std::vector<std::string>& graphs) {
  if (graphs.empty())
    throw InputError(name + ": the archive holds no graph\nunpack it, and name the file of edges");
  throw InputError(
      fmt::format("{}: the archive holds more than one file, such as {} and {}\nunpack it, and "
                  "name those of edges",
                  name, in_quotes(graphs[0]), in_quotes(graphs[1])));
}

/// Reads the members of an archive in turn; as a source, it gives the bytes of the current one.
class Unpacker : public ByteSource {
 public:
  Unpacker(std::string name, std::shared_ptr<const std::string> zip)
      : name_(std::move(name)), zip_(std::move(zip)) {
    archive_read_support_format_zip_seekable(handle_.get());
    check(archive_read_open_memory(handle_.get(), zip_->data(), zip_->size()));
  }

  explicit Unpacker(InputStream tar) : name_(tar.name()), tar_(std::move(tar)) {
    archive_read_support_format_tar(handle_.get());
    check(archive_read_open(handle_.get(), this, nullptr, supply, nullptr));
  }

  /// Moves to the next regular file, and returns its path.
  std::optional<std::string> next_member() {
    const Utf8Locale locale;
    archive_entry* entry = nullptr;
    do {
      const int status = archive_read_next_header(handle_.get(), &entry);
      if (status == ARCHIVE_EOF) return std::nullopt;
      if (status != ARCHIVE_WARN) check(status);  // a warning here is about the name's encoding
    } while (archive_entry_filetype(entry) != AE_IFREG);
    const char* const path = archive_entry_pathname(entry);
    return path != nullptr ? path : "unnamed";
  }

  std::optional<std::string> next_graph() {
    std::optional<std::string> member = next_member();
    while (member && is_archive_companion(*member)) member = next_member();
    return member;
  }

  std::size_t read(std::span<char> buffer) override {
    const la_ssize_t count = archive_read_data(handle_.get(), buffer.data(), buffer.size());
    check(count);
    if (count == 0 && tar_) {
      if (const auto other = next_graph()) refuse_members(name_, {graph, *other});
      // The checksum of a compressed tar comes after its last member.
      while (tar_->read(buffer) > 0) {
      }
    }
    return static_cast<std::size_t>(count);
  }

  std::string graph;

 private:
  struct Free {
    void operator()(archive* handle) const { archive_read_free(handle); }
  };

  static la_ssize_t supply(archive* /*handle*/, void* self, const void** block) {
    Unpacker& unpacker = *static_cast<Unpacker*>(self);
    try {
      const std::string_view bytes = unpacker.tar_->peek(std::size_t{64} << 10);
      unpacker.tar_->skip(bytes.size());
      *block = bytes.data();
      return static_cast<la_ssize_t>(bytes.size());
    } catch (...) {
      unpacker.failure_ = std::current_exception();  // it must not pass through C
      return -1;
    }
  }

  void check(la_ssize_t status) const {
    if (failure_) std::rethrow_exception(failure_);
    if (status >= 0) return;
    const char* const cause = archive_error_string(handle_.get());
    throw InputError(
        fmt::format("{}: the archive is damaged, truncated or encrypted ({})\nget the file again, "
                    "or unpack it yourself",
                    name_, printable(trim(cause != nullptr ? cause : "no detail"))));
  }

  std::string name_;
  std::shared_ptr<const std::string> zip_;
  std::optional<InputStream> tar_;
  std::exception_ptr failure_;
  std::unique_ptr<archive, Free> handle_{archive_read_new()};
};

}  // namespace

bool ZipFile::recognizes(InputStream& bytes) {
  return bytes.peek(4) == "PK\3\4" || bytes.peek(4) == "PK\5\6";
}

ZipFile::ZipFile(InputStream bytes)
    : name_(bytes.name()), bytes_(std::make_shared<std::string>(bytes.peek_all())) {
  Unpacker unpacker(name_, bytes_);
  while (auto member = unpacker.next_member()) members_.push_back(std::move(*member));
}

bool ZipFile::has(std::string_view member) const {
  return std::ranges::find(members_, ascii_lower(member), ascii_lower) != members_.end();
}

InputStream ZipFile::open(const std::string& member) const {
  const bool is_exact = std::ranges::count(members_, member) > 0;
  auto unpacker = std::make_unique<Unpacker>(name_, bytes_);
  while (const auto found = unpacker->next_member()) {
    if (is_exact ? *found == member : ascii_lower(*found) == ascii_lower(member))
      return {name_ + "/" + printable(member), std::move(unpacker)};
  }
  throw InputError(name_ + ": the part " + in_quotes(member) + " is missing\nsave the file again");
}

InputStream ZipFile::open_graph() const {
  std::vector<std::string> graphs = members_;
  if (graphs.size() > 1) std::erase_if(graphs, is_archive_companion);
  if (graphs.size() != 1) refuse_members(name_, graphs);
  return open(graphs[0]);
}

bool is_tar(InputStream& bytes) {
  const std::string_view start = bytes.peek(262);
  return start.size() == 262 && start.ends_with("ustar") && contains(start, '\0');
}

InputStream open_tar_graph(InputStream bytes) {
  const std::string name = bytes.name();
  auto unpacker = std::make_unique<Unpacker>(std::move(bytes));
  const std::optional<std::string> member = unpacker->next_graph();
  if (!member) refuse_members(name, {});
  unpacker->graph = *member;
  return {name + "/" + printable(*member), std::move(unpacker)};
}

}  // namespace umvc
