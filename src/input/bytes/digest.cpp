#include "input/bytes/digest.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <openssl/evp.h>
#include <openssl/sha.h>

#include <array>

#include "base/buffer.hpp"

namespace umvc {
namespace {

class DigestingSource final : public ByteSource {
 public:
  DigestingSource(InputStream bytes, Digest& digest) : bytes_(std::move(bytes)), digest_(digest) {
    check(context_ ? EVP_DigestInit_ex(context_.get(), EVP_sha256(), nullptr) : 0);
  }

  std::size_t read(std::span<char> buffer) override {
    const std::size_t count = bytes_.read(buffer);
    if (!digest_.sha256.empty()) return count;
    digest_.size += count;
    check(EVP_DigestUpdate(context_.get(), buffer.data(), count));
    if (count < buffer.size()) {
      std::array<unsigned char, SHA256_DIGEST_LENGTH> sum{};
      check(EVP_DigestFinal_ex(context_.get(), sum.data(), nullptr));
      digest_.sha256 = fmt::format("{:02x}", fmt::join(sum, ""));
    }
    return count;
  }

 private:
  void check(int status) const {
    if (status != 1) throw bytes_.error("cannot compute its SHA-256\ncheck the setup of OpenSSL");
  }

  InputStream bytes_;
  Digest& digest_;
  std::unique_ptr<EVP_MD_CTX, void (*)(EVP_MD_CTX*)> context_{EVP_MD_CTX_new(), EVP_MD_CTX_free};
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
