#pragma once

#include "diagnosis/evidence.hpp"
#include "umvc/rank/ranking.hpp"

namespace umvc {

/// Puts what the posterior method found into the ranking's notes and warnings.
void word_posterior_findings(const Graph& graph, const Evidence& evidence, Ranking& ranking);

/// The warning for a given core size that no cover or hitting set can have.
std::string explain_size_below_bound(std::size_t core_size, NodeId lower_bound,
                                     std::string_view record);

}  // namespace umvc
