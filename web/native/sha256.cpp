// With libmd, which builds in seconds where OpenSSL takes minutes.
#include "input/bytes/sha256.hpp"

#include <sha2.h>

namespace umvc {

struct Sha256::State {
  SHA2_CTX context;
};

Sha256::Sha256() : state_(std::make_shared<State>()) { SHA256Init(&state_->context); }

void Sha256::add(std::string_view bytes) {
  SHA256Update(&state_->context, reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size());
}

Sha256::Sum Sha256::finish() {
  Sum sum{};
  SHA256Final(sum.data(), &state_->context);
  return sum;
}

}  // namespace umvc
