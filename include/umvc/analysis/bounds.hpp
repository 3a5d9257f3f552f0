#pragma once

#include <optional>
#include <string>
#include <vector>

#include "umvc/cover/bounds.hpp"
#include "umvc/cover/minimum.hpp"
#include "umvc/io/node_list.hpp"

namespace umvc {

struct Quantity {
  std::string name;
  std::optional<double> value;
};

struct BoundsOptions {
  SampleOptions sample{.covers = 20};
  SearchOptions search{};             ///< For pairs. Messages get no exact search.
  std::optional<NodeId> core_size{};  ///< Also bound the set that must contain such a core.
  std::optional<NodeList> core{};     ///< Also check this list, and take its size.
};

struct BoundsSummary {
  std::vector<Quantity> quantities;  ///< docs/guarantees.md defines them.
  CoverBounds cover_size;            ///< The least size of a set that touches every record.
  SearchEnd search_end = SearchEnd::finished;
  std::vector<std::string> warnings;
};

/// What is proved about the size of the core. A request to stop ends only the exact search.
BoundsSummary summarize_bounds(const Input& input, const BoundsOptions& options = {},
                               const Control& control = {});

}  // namespace umvc
