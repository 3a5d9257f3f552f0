// Files of mail: one message (also as Apple's .emlx), or many in an mbox. Only the headers are
// read, and as raw bytes, since bodies come in any encoding.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "read/bytes/stream.hpp"

namespace umvc {

/// The fields of a message's own header that count, unfolded.
struct MailHeader {
  std::string from;
  std::string recipients;  ///< To, Cc and Bcc, as one list.
  std::string date;
  std::string_view damage;   ///< Why the header cannot be trusted; empty if it can.
  std::uint64_t number = 0;  ///< Its place in an mbox, from 1; 0 in a file of one message.
};

/// How much of a file `is_mail` wants to see.
constexpr std::size_t mail_glimpse_bytes = 8192;

/// Where mail `is_expected`, by an option or the file's name, a `From` field is enough.
bool is_mail(std::string_view start, bool is_expected);

/// Calls `visit` for each message. Memory does not depend on the size of bodies.
void for_each_mail_header(InputStream& bytes, const std::function<void(MailHeader&)>& visit);

}  // namespace umvc
