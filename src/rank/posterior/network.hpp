// The graph as belief propagation sees it.
#pragma once

#include <array>
#include <vector>

#include "base/bit_set.hpp"
#include "base/buffer.hpp"
#include "graph/storage.hpp"
#include "rank/facts.hpp"

namespace umvc::posterior {

/// An edge seen from one end goes out, comes in, or does both.
constexpr std::uint32_t out_kind = 0;
constexpr std::uint32_t in_kind = 1;
constexpr std::uint32_t mutual_kind = 2;
constexpr std::uint32_t kind_count = 3;
constexpr std::uint32_t reverse_kind(std::uint32_t kind) {
  return kind == mutual_kind ? kind : 1 - kind;
}

/// The nodes of one degree that only send, that only receive, or that do both.
struct DegreeClass {
  double degree = 0;
  std::uint32_t kind = mutual_kind;
  double nodes = 0;
  double settled = 0;
};

/// A node, or several that differ in nothing that the model sees.
struct Site {
  NodeId node = 0;  ///< One of them.
  std::uint32_t count = 1;
  std::uint32_t degree_class = 0;
  Known known = Known::nothing;
  std::array<std::uint32_t, kind_count> settled_neighbors{};
};

struct Arc {
  std::uint32_t far_site;
  std::uint32_t kind;
  std::uint64_t back;  ///< The arc in the other direction.
};

/// Hubs that are core beyond doubt can be *settled*: they have no site, and pass no messages. Most
/// other nodes then have no arc left, and share a site with their like. No order in it depends on
/// the order of the input's rows.
struct Network {
  /// `frequencies` are the shares of the sampled covers that hold each node. With none, no hub is
  /// settled.
  Network(const Graph& graph, std::span<const float> frequencies, std::span<const Known> known,
          bool uses_direction, std::uint64_t seed);

  std::span<const Arc> arcs_of(std::size_t site) const {
    return {arcs.data() + first_arcs[site], arcs.data() + first_arcs[site + 1]};
  }
  const DegreeClass& class_of(std::size_t site) const { return classes[sites[site].degree_class]; }
  std::uint32_t kind_of(const GraphStorage& graph, std::uint64_t arc) const;

  std::vector<Site> sites;  ///< Those with arcs come first, by falling degree.
  std::vector<std::uint64_t> first_arcs;
  Buffer<Arc> arcs;
  std::vector<DegreeClass> classes;  ///< By rising degree.
  /// For each node. A settled one has the number of sites plus its class.
  Buffer<std::uint32_t> site_of;
  std::array<double, kind_count> ends_between_settled{};
  double node_count;
  double edge_count;

 private:
  void add_sites(const Graph& graph, std::span<const Known> known, std::uint64_t seed);
  void add_classes(const Graph& graph);
  void add_arcs(const Graph& graph);
  Site site_for(const GraphStorage& graph, NodeId node, Known known) const;

  bool uses_direction_;
  BitSet settled_;
};

}  // namespace umvc::posterior
