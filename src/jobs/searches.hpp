// The commands that run an exact search, for both fronts.
#pragma once

#include <string>
#include <vector>

#include "umvc/analysis/bounds.hpp"
#include "umvc/analysis/rank.hpp"
#include "umvc/cover/contain.hpp"

namespace umvc {

/// The rows of a command, and what it has to say about them.
struct SearchResult {
  std::vector<Quantity> quantities{};        ///< Of `bounds`.
  std::vector<NodeId> nodes{};               ///< Of `cover` and `contain`.
  std::vector<std::string_view> statuses{};  ///< Of `contain`, beside its nodes.
  std::vector<std::string> notes{};
  std::vector<std::string> warnings{};
};

/// One for each option of the search that is set, where there is no search for this cause.
std::vector<std::string> warnings_of_no_search(const SearchOptions& search, std::string_view cause);

SearchResult run_bounds(const Input& input, const BoundsOptions& options, const Control& control);
SearchResult run_cover(const Input& input, CoverKind kind, const SearchOptions& search,
                       const Control& control);
/// The nodes that are not excluded: by status, and then by descending degree.
SearchResult run_contain(const Input& input, NodeId core_size, const SearchOptions& search,
                         const Control& control);

}  // namespace umvc
