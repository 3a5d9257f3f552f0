#pragma once

#include <vector>

#include "umvc/graph/messages.hpp"
#include "umvc/rank/ranking.hpp"

namespace umvc {

/// The addresses that the ranking's method joined to a main one, and those that may belong to one
/// of the nodes that it takes for the core. The best people come first. The pairs never conflict or
/// form a chain.
std::vector<SecondAddress> find_second_addresses(const Messages& messages, const Ranking& ranking);

}  // namespace umvc
