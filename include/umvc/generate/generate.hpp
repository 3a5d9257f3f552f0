#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "umvc/graph/timeline.hpp"
#include "umvc/unpacking.hpp"

namespace umvc {

/// A made-up graph with a known core. Its nodes are labelled 1 to n at random, and the order of
/// its rows and of their ends is random too, so none of these gives the core away.
struct GeneratedGraph {
  std::vector<Edge> edges;          ///< Pairs of labels.
  std::vector<std::uint32_t> core;  ///< Labels, in ascending order.
  std::vector<double> times{};      ///< One for each edge, if it was planted in a timeline.
  std::vector<NodeId> origins{};    ///< If it was planted: for each label less 1, the node it was.

  struct Window {
    std::uint32_t label;
    double start;
    double end;
  };
  std::vector<Window> windows{};  ///< When each member was watched, if not throughout. In order.
};

template <>
inline constexpr auto unpacked_members<GeneratedGraph> = std::tuple(&GeneratedGraph::edges,
                                                                    &GeneratedGraph::core,
                                                                    &GeneratedGraph::times,
                                                                    &GeneratedGraph::origins);

/// The graph of the generated edges; `find` gives the node of a label.
Graph to_graph(const GeneratedGraph& generated);

enum class LabelKind { mail, ipv4, ipv6, phone, iban, code };

/// Labels that follow a rule: the core and `unwatched` other nodes, drawn at random, share one
/// domain, network or prefix. Entry i replaces the label i + 1. Throws `UsageError` if there are
/// fewer nodes than that, or more than the group or the other labels can hold.
std::vector<std::string> generate_labels(const GeneratedGraph& generated, LabelKind kind,
                                         std::uint32_t unwatched = 0, std::uint64_t seed = 1);

struct HeavyTailOptions {
  std::uint32_t core_size = 0;
  std::uint32_t nodes = 0;
  std::uint64_t edges = 0;
  std::uint64_t seed = 1;
};

/// A graph like a mail or call log: skewed degrees in the core and in the fringe, about one edge in
/// twenty within the core, and exactly the nodes and edges asked for. Throws `UsageError` if there
/// is no such graph.
GeneratedGraph generate_heavy_tail(const HeavyTailOptions& options);

struct BlockModelOptions {
  std::uint32_t core_size = 0;
  std::uint32_t nodes = 0;
  double p = 0;  ///< The chance of an edge between two core nodes.
  double q = 0;  ///< The chance of an edge between a core node and a fringe node.
  std::uint64_t seed = 1;
};

/// A stochastic block model with no edge in the fringe, in time linear in nodes plus edges.
GeneratedGraph generate_block_model(const BlockModelOptions& options);

/// k/2 stars of 1 + k/2 leaves, where the core is the leaves of one and the centres of the others.
/// Every node is in some minimal cover of k nodes, so no set smaller than k^2/4 must contain the
/// core.
GeneratedGraph generate_stars(std::uint32_t core_size, std::uint64_t seed = 1);

enum class PlantBy { uniform, degree, walk };

struct PlantOptions {
  std::uint32_t core_size = 0;
  PlantBy by = PlantBy::uniform;
  double noise = 0;  ///< The chance of keeping an edge that does not touch the core.
  std::uint64_t seed = 1;
  /// Watch each member only during 1 to so many windows of time, whose ends are the times of random
  /// rows. 0 watches them throughout. It needs a timeline.
  std::uint32_t windows = 0;
};

template <>
inline constexpr auto unpacked_members<PlantOptions> = std::tuple(&PlantOptions::core_size,
                                                                  &PlantOptions::by,
                                                                  &PlantOptions::noise,
                                                                  &PlantOptions::seed);

/// What watching some nodes of a real graph would have recorded: the edges that touch them, in
/// their directions if the graph keeps those.
GeneratedGraph plant_core(const Graph& graph, const PlantOptions& options);

/// The same with every row and its time.
GeneratedGraph plant_core(const Timeline& timeline, const PlantOptions& options);

}  // namespace umvc
