// What the fields of a header say: who took part, whose copy it is, and when it was sent.
#pragma once

#include "input/parse/mail/mailbox.hpp"
#include "input/parse/records/record_sink.hpp"

namespace umvc {

/// Fills in the message, and returns its time if that is wanted and can be read. Sets the header's
/// `damage` if the message cannot be used.
std::optional<double> read_header(MailHeader& header, const ReadOptions& options,
                                  ParsedMessage& message);

}  // namespace umvc
