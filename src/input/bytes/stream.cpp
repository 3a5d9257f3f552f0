#include "input/bytes/stream.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <optional>
#include <system_error>

#include "base/progress.hpp"
#include "base/text.hpp"

namespace umvc {
namespace {

// Plain reads, not a mapping: they cost about the same, and a read error is a message, not a
// signal.
class FileSource final : public ByteSource {
 public:
  /// Takes the descriptor over.
  FileSource(int descriptor, std::string name, const Control& control)
      : name_(std::move(name)), descriptor_(descriptor) {
    if (descriptor_ < 0) fail("cannot open", "check the path and the file's permissions");
    struct stat status {};
    fstat(descriptor_, &status);
    if (S_ISDIR(status.st_mode)) {
      close(descriptor_);
      throw Refusal(name_, 0, "is a folder\nname a file in it");
    }
#ifdef F_SETPIPE_SZ
    // A larger pipe lets the writer run on while a chunk is parsed.
    if (S_ISFIFO(status.st_mode)) fcntl(descriptor_, F_SETPIPE_SZ, 1 << 20);
#endif
    size_ = S_ISREG(status.st_mode) ? status.st_size : 0;
    meter_.emplace(control, "reading", size_);
  }
  FileSource(const FileSource&) = delete;
  FileSource& operator=(const FileSource&) = delete;
  ~FileSource() override { close(descriptor_); }

  std::size_t read(std::span<char> buffer) override {
    while (true) {
      const ssize_t count = ::read(descriptor_, buffer.data(), buffer.size());
      if (count < 0 && errno != EINTR)
        fail("cannot read", "check the disk or the connection to it");
      meter_->advance(static_cast<std::uint64_t>(std::max<ssize_t>(count, 0)));
      if (struct stat status{};
          count == 0 && size_ > 0 && fstat(descriptor_, &status) == 0 && status.st_size < size_)
        throw Refusal(
            name_, 0,
            "became shorter while it was read\nwait until nothing writes to it, or read a copy");
      if (count >= 0) return static_cast<std::size_t>(count);
    }
  }

  std::int64_t seek(std::int64_t offset, int whence) override {
    return size_ > 0 ? lseek(descriptor_, offset, whence) : -1;
  }

 private:
  [[noreturn]] void fail(std::string_view action, std::string_view remedy) const {
    throw Refusal(
        name_, 0,
        fmt::format("{}: {}\n{}", action, std::generic_category().message(errno), remedy));
  }

  std::string name_;
  int descriptor_;
  off_t size_ = 0;  // when it was opened
  std::optional<ProgressMeter> meter_;
};

class MemorySource final : public ByteSource {
 public:
  explicit MemorySource(std::string_view bytes) : rest_(bytes) {}
  explicit MemorySource(std::string bytes) : owned_(std::move(bytes)), rest_(owned_) {}

  std::size_t read(std::span<char> buffer) override {
    const std::size_t count = rest_.copy(buffer.data(), buffer.size());
    rest_.remove_prefix(count);
    return count;
  }

 private:
  std::string owned_;
  std::string_view rest_;
};

}  // namespace

std::string_view InputStream::peek(std::size_t count) {
  if (ahead_.size() - position_ < count && !ended_) {
    ahead_.erase(0, position_);
    position_ = 0;
    std::size_t filled = ahead_.size();
    ahead_.resize(count);
    while (filled < count && !ended_) {
      const std::size_t added = source_->read(std::span(ahead_).subspan(filled));
      filled += added;
      ended_ = added == 0;
    }
    ahead_.resize(filled);
  }
  return std::string_view(ahead_).substr(position_, count);
}

std::string_view InputStream::peek_at_least(std::size_t count) {
  if (ahead_.size() - position_ < count) peek(std::max(count, std::size_t{128} << 10));
  return std::string_view(ahead_).substr(position_);
}

std::string_view InputStream::peek_all() {
  std::size_t size = std::size_t{64} << 10;
  while (peek(size).size() == size) size *= 2;
  return peek(size);
}

std::size_t InputStream::read(std::span<char> buffer) {
  std::size_t filled = ahead_.copy(buffer.data(), buffer.size(), position_);
  position_ += filled;
  while (filled < buffer.size() && !ended_) {
    const std::size_t added = source_->read(buffer.subspan(filled));
    filled += added;
    ended_ = added == 0;
  }
  return filled;
}

std::unique_ptr<ByteSource> InputStream::take_seekable() {
  if (source_->seek(0, SEEK_SET) == 0) return std::move(source_);
  const auto close_file = [](std::FILE* file) { static_cast<void>(std::fclose(file)); };
  const std::unique_ptr<std::FILE, decltype(close_file)> copy(std::tmpfile(), close_file);
  bool is_written = copy != nullptr;
  for (std::string_view bytes; is_written && !(bytes = peek(1 << 20)).empty(); skip(bytes.size()))
    is_written = std::fwrite(bytes.data(), 1, bytes.size(), copy.get()) == bytes.size();
  if (!is_written || std::fseek(copy.get(), 0, SEEK_SET) != 0)
    throw error(
        "cannot be copied to a temporary file\nsave it as a file of its own, and name that");
  static const Control none;
  return std::make_unique<FileSource>(dup(fileno(copy.get())), name_, none);
}

std::string name_of_file(const std::filesystem::path& path) {
  return path == "-" ? "standard input" : printable_name(path.native());
}

InputStream open_file(const std::filesystem::path& path, const Control& control) {
  const std::string name = name_of_file(path);
  const int descriptor = path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC);
  return {name, std::make_unique<FileSource>(descriptor, name, control)};
}

InputStream open_owned_memory(std::string name, std::string bytes) {
  return {std::move(name), std::make_unique<MemorySource>(std::move(bytes))};
}

InputStream open_memory(std::string name, std::string_view bytes) {
  return {std::move(name), std::make_unique<MemorySource>(bytes)};
}

}  // namespace umvc
