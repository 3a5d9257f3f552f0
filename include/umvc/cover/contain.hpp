#pragma once

#include <cstdint>
#include <vector>

#include "umvc/cover/minimum.hpp"

namespace umvc {

/// A node's standing towards the covers of at most k nodes.
enum class Status : std::uint8_t {
  certain,    ///< In every one.
  possible,   ///< In some minimal one, and not in every one.
  undecided,  ///< Not settled.
  excluded,   ///< In no minimal one.
};

/// A set that contains U(k), and so every minimal core of at most k nodes: all but the `excluded`.
/// With no `undecided` node, it is exactly U(k).
///
/// Without `options.exact` it is the degree kernel. Throws `InputError`, with the least size that
/// could work, if it proves that no cover has at most `core_size` nodes.
std::vector<Status> contain_core(const Graph& graph, std::uint64_t core_size,
                                 const SearchOptions& options = {}, const Control& control = {});

struct Containment {
  std::vector<Status> statuses;
  SearchEnd search_end = SearchEnd::finished;  ///< The reason, if any node is undecided.
};

/// The same, with the reason why the search ended.
Containment search_containment(const Graph& graph, std::uint64_t core_size,
                               const SearchOptions& options = {}, const Control& control = {});

}  // namespace umvc
