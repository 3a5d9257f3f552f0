// Whose mail each file or folder holds. It is worked out from a diagnosis, and is no evidence for
// it.
#pragma once

#include "jobs/history/records.hpp"

namespace umvc {

struct MailboxHolders {
  std::string name;
  std::uint64_t messages = 0;
  /// The person whom most of the messages name, and then any likely members who come near. Each has
  /// the number of those messages.
  std::vector<std::pair<NodeId, std::uint64_t>> people{};
};

/// Empty unless mail was read with `ReadOptions::keep_provenance`.
std::vector<MailboxHolders> holders_of_mailboxes(const Input& input, const Diagnosis& diagnosis,
                                                 const Standings& standings);

}  // namespace umvc
