#pragma once

#include <vector>

#include "people/names.hpp"
#include "people/people.hpp"

namespace umvc {

/// Tells lists, machines and archives from people, by the headers and the addresses' spelling.
std::vector<Party> find_parties(const MessageStorage& mail, std::span<const Identity> identities,
                                const Tuning& tuning);

}  // namespace umvc
