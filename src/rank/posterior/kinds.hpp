#pragma once

#include <cstdint>
#include <vector>

#include "base/buffer.hpp"
#include "rank/facts.hpp"

namespace umvc::posterior {

enum class Role : std::uint8_t { both, sends, receives };

/// All that the model sees of a node by itself. Nodes of one kind share their prior odds.
struct Kind {
  NodeId degree;
  Role role;
  Known known;
  double count;
};

struct Kinds {
  Kinds(const Graph& graph, std::span<const Known> known, bool uses_roles);

  const Kind& of(NodeId node) const { return list[index_of[node]]; }

  std::vector<Kind> list;  ///< By descending degree.
  Buffer<std::uint32_t> index_of;
  double node_count;
  double edge_count;
  bool has_roles;
};

/// For a graph that keeps directions.
Role role_of(const Graph& graph, NodeId node);

}  // namespace umvc::posterior
