#include "input/bytes/digest.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "base/buffer.hpp"
#include "input/bytes/sha256.hpp"

namespace umvc {
namespace {

class DigestingSource final : public ByteSource {
 public:
  DigestingSource(InputStream bytes, Digest& digest) : bytes_(std::move(bytes)), digest_(digest) {}

  std::size_t read(std::span<char> buffer) override {
    const std::size_t count = bytes_.read(buffer);
    if (!digest_.sha256.empty()) return count;
    digest_.size += count;
    sum_.add({buffer.data(), count});
    if (count < buffer.size()) digest_.sha256 = fmt::format("{:02x}", fmt::join(sum_.finish(), ""));
    return count;
  }

 private:
  InputStream bytes_;
  Digest& digest_;
  Sha256 sum_;
};

}  // namespace

InputStream digested(InputStream bytes, Digest& digest) {
  std::string name = bytes.name();
  return {std::move(name), std::make_unique<DigestingSource>(std::move(bytes), digest)};
}

Digest digest_of(InputStream bytes) {
  Digest digest;
  DigestingSource source(std::move(bytes), digest);
  Buffer<char> block(std::size_t{64} << 10);
  while (digest.sha256.empty()) source.read(block);
  return digest;
}

}  // namespace umvc
