#include "input/bytes/sha256.hpp"

#include <openssl/evp.h>

#include "umvc/error.hpp"

namespace umvc {

struct Sha256::State {
  static void check(int status) {
    if (status != 1) throw InputError("cannot compute a SHA-256\ncheck the setup of OpenSSL");
  }

  std::unique_ptr<EVP_MD_CTX, void (*)(EVP_MD_CTX*)> context{EVP_MD_CTX_new(), EVP_MD_CTX_free};
};

Sha256::Sha256() : state_(std::make_shared<State>()) {
  EVP_MD_CTX* const context = state_->context.get();
  State::check(context != nullptr ? EVP_DigestInit_ex(context, EVP_sha256(), nullptr) : 0);
}

void Sha256::add(std::string_view bytes) {
  State::check(EVP_DigestUpdate(state_->context.get(), bytes.data(), bytes.size()));
}

Sha256::Sum Sha256::finish() {
  Sum sum{};
  State::check(EVP_DigestFinal_ex(state_->context.get(), sum.data(), nullptr));
  return sum;
}

}  // namespace umvc
