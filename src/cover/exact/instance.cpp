#include "cover/exact/instance.hpp"

#include <algorithm>

#include "base/sort.hpp"
#include "graph/labels.hpp"

namespace umvc {

Instance to_instance(const Graph& graph, std::uint64_t seed) {
  struct Hashed {
    std::uint64_t hash;
    NodeId node;
  };
  const TieBreaker tie_breaker(seed);
  Buffer<Hashed> order(graph.node_count());
  for (NodeId node = 0; node < graph.node_count(); ++node)
    order[node] = {tie_breaker(graph.label_hash(node)), node};
  Buffer<Hashed> scratch;
  radix_sort(std::span(order), scratch, [](const Hashed& entry) { return entry.hash; });

  Instance instance;
  Nodes place(graph.node_count());
  for (const Hashed& entry : order) {
    place[entry.node] = instance.size();
    instance.origin.push_back(entry.node);
    instance.offsets.push_back(instance.offsets.back() + graph.degree(entry.node));
  }
  instance.arcs.resize(instance.offsets.back());
  parallel_each(instance.size(), [&](NodeId node) {
    const auto arcs =
        std::span(instance.arcs).subspan(instance.offsets[node], instance.degree(node));
    std::ranges::transform(graph.neighbors(instance.origin[node]), arcs.begin(),
                           [&](NodeId other) { return place[other]; });
    std::ranges::sort(arcs);
  });
  return instance;
}

}  // namespace umvc
