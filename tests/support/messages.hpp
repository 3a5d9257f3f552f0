#pragma once

#include <set>
#include <string>

#include "base/random.hpp"
#include "base/text.hpp"
#include "umvc/umvc.hpp"

namespace test {

/// Up to `count` messages among numbered nodes. Most have a sender.
inline umvc::Messages random_messages(unsigned nodes, unsigned count, umvc::Random& random) {
  umvc::MessageBuilder builder;
  for (unsigned made = 0; made < count; ++made) {
    std::vector<std::string> recipients(1 + random.below(3U));
    for (std::string& label : recipients) label = std::to_string(random.below(nodes));
    const std::string sender = std::to_string(random.below(nodes));
    builder.add_message(
        random.below(5U) > 0 ? std::optional<std::string_view>(sender) : std::nullopt, recipients);
  }
  return builder.build();
}

/// The messages as "a>b+c >c+d", in the order of the text.
inline std::string message_text(const umvc::Messages& messages) {
  std::set<std::string> texts;
  for (umvc::MessageId message = 0; message < messages.message_count(); ++message) {
    std::set<std::string> recipients;
    for (const umvc::NodeId node : messages.recipients(message))
      recipients.insert(messages.label(node));
    const auto sender = messages.sender(message);
    texts.insert((sender ? messages.label(*sender) : "") + ">" +
                 umvc::join({recipients.begin(), recipients.end()}, "+"));
  }
  return umvc::join({texts.begin(), texts.end()}, " ");
}

inline std::string messages_in(const std::string& bytes,
                               const umvc::ReadOptions& options = {.messages = true}) {
  return message_text(umvc::parse_input(bytes, "f", options).messages.value_or(umvc::Messages()));
}

}  // namespace test
