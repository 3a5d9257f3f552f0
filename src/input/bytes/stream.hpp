#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "input/bytes/note.hpp"
#include "umvc/control.hpp"

namespace umvc {

class ByteSource {
 public:
  virtual ~ByteSource() = default;
  /// Fills some of `buffer`, which is not empty. Returns 0 only at the end; throws `InputError`.
  virtual std::size_t read(std::span<char> buffer) = 0;
  /// As `lseek`. Only a regular file can.
  virtual std::int64_t seek(std::int64_t /*offset*/, int /*whence*/) { return -1; }
};

/// Named bytes that can be looked at before they are read, also when they come from a pipe.
/// Decompression and decoding each wrap a stream in another.
class InputStream {
 public:
  InputStream(std::string name, std::unique_ptr<ByteSource> source)
      : name_(std::move(name)), source_(std::move(source)) {}

  /// Printable, for messages.
  const std::string& name() const { return name_; }

  /// The next `count` bytes, or fewer at the end. Valid until the next `peek` or `read`.
  std::string_view peek(std::size_t count);
  /// The same, with all the later bytes that are at hand. It reads ahead, so that many small steps
  /// through a large stream stay cheap.
  std::string_view peek_at_least(std::size_t count);
  /// All that is left.
  std::string_view peek_all();
  /// Drops bytes that `peek` returned.
  void skip(std::size_t count) { position_ += count; }
  /// Fills `buffer`, unless the stream ends first.
  std::size_t read(std::span<char> buffer);

  /// Gives up the stream, of which nothing was taken yet, for a source that can seek. A pipe or the
  /// member of an archive is copied to a temporary file for that.
  std::unique_ptr<ByteSource> take_seekable();

  Refusal error(std::string_view message) const { return error(0, message); }
  Refusal error(std::uint64_t line, std::string_view message) const {
    return {name_, line, std::string(message)};
  }

 private:
  std::string name_;
  std::unique_ptr<ByteSource> source_;
  std::string ahead_;
  std::size_t position_ = 0;
  bool ended_ = false;
};

/// What messages call the file.
std::string name_of_file(const std::filesystem::path& path);

/// The path `-` is standard input. `control` must outlive the stream.
InputStream open_file(const std::filesystem::path& path, const Control& control);

/// `bytes` must outlive the stream.
InputStream open_memory(std::string name, std::string_view bytes);

InputStream open_owned_memory(std::string name, std::string bytes);

}  // namespace umvc
