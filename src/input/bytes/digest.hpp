#pragma once

#include <cstdint>
#include <string>

#include "input/bytes/stream.hpp"

namespace umvc {

/// What identifies the bytes of an input.
struct Digest {
  std::uint64_t size = 0;
  std::string sha256;  ///< In hexadecimal; empty until the end of the bytes was reached.
};

/// The same bytes, of which `digest` is taken as they pass. It must outlive the stream.
InputStream digested(InputStream bytes, Digest& digest);

/// Reads all that is left.
Digest digest_of(InputStream bytes);

}  // namespace umvc
