// What both fronts say of an exact search.
#pragma once

#include <string>
#include <vector>

#include "umvc/cover/contain.hpp"

namespace umvc {

// Each says why the search ended with no proof, and on a second line what to do about it.
std::string explain_unproved_cover(const MinimumCover& cover);
std::string explain_unproved_size(NodeId lower, NodeId upper, SearchEnd end);
std::string explain_undecided(SearchEnd end);

std::string_view status_name(Status status);

/// The nodes that are not excluded: by status, and then by descending degree.
std::vector<NodeId> list_contained(const Graph& graph, const Containment& found,
                                   std::uint64_t seed);

}  // namespace umvc
