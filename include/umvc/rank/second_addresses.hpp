#pragma once

#include <vector>

#include "umvc/graph/messages.hpp"
#include "umvc/rank/ranking.hpp"

namespace umvc {

/// Two addresses that probably belong to one person. `node` ranks above `alias`.
struct SecondAddress {
  NodeId alias;
  NodeId node;
  bool shares_display_name;  ///< Otherwise, the addresses spell one name.
};

/// Compares the leading nodes of the ranking: those that it takes for the core, with as many again
/// and thirty more. One of each pair is in that core. The pairs never conflict or form a chain.
std::vector<SecondAddress> find_second_addresses(const Messages& messages, const Ranking& ranking);

}  // namespace umvc
