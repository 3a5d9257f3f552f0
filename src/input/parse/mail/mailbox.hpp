// Files of mail: one message (also as Apple's .emlx), or many in an mbox. Only the headers are
// read, and as raw bytes, since bodies come in any encoding.
#pragma once

#include <cstdint>
#include <functional>
#include <string_view>
#include <vector>

#include "input/bytes/stream.hpp"

namespace umvc {

/// A message's own header. The views point into `text`.
struct MailHeader {
  struct Field {
    std::string_view name;
    std::string_view value;  ///< Still folded.

    bool is_named(std::string_view lower) const;
  };

  std::vector<char> text;
  std::string_view envelope;  ///< The From line of an mbox.
  std::vector<Field> fields;
  std::string_view damage;   ///< Why the header cannot be trusted; empty if it can.
  std::uint64_t number = 0;  ///< Its place in an mbox, from 1; 0 in a file of one message.
};

/// How much of a file `is_mail` wants to see.
constexpr std::size_t mail_sample_bytes = 8192;

/// Where mail `is_expected`, by an option or the file's name, a `From` field is enough.
bool is_mail(std::string_view start, bool is_expected);

/// Returns a function that reads the next header, or gives false at the end and must not be called
/// again. Memory does not depend on the size of bodies.
std::function<bool(MailHeader&)> mail_headers(InputStream& bytes);

}  // namespace umvc
