// Finds whose log each one is, from the records that other logs hold from the other side.
#pragma once

#include <optional>

#include "input/logs/streams.hpp"

namespace umvc::logs {

/// For each log, the party that owns it, or nothing while that is unknown.
using Owners = std::vector<std::optional<PartyKey>>;

/// Fills in those that are clear. A doubtful one stays unknown.
void identify_owners(const Streams& streams, Owners& owners, const Control& control);

}  // namespace umvc::logs
