#pragma once

#include <string>

#include "umvc/graph/graph.hpp"
#include "umvc/unpacking.hpp"

namespace umvc {

/// Two addresses that belong, or may belong, to one person. `node` is the main one.
struct SecondAddress {
  NodeId alias;
  NodeId node;
  bool shares_display_name;
  bool is_joined = false;  ///< Otherwise it is only suspected, and the two were counted apart.
  std::string reason{};    ///< A phrase, such as "same display name".
};

template <>
inline constexpr auto unpacked_members<SecondAddress> =
    std::tuple(&SecondAddress::alias, &SecondAddress::node, &SecondAddress::shares_display_name);

}  // namespace umvc
