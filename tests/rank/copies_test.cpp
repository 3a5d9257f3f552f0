// Disjoint copies of a graph hold no other evidence than the graph, so they must get its answer.
#include <fmt/format.h>

#include "support/catch.hpp"
#include "support/datasets.hpp"

using namespace umvc;
using namespace test;

namespace {

struct Accuracy {
  double precision = 0;
  double f1 = 0;
  double size = 0;  ///< For each copy.
};

Accuracy accuracy_on_copies(const Graph& graph, const LabelSet& core, std::uint64_t copies,
                            UseDirection direction) {
  GraphBuilder builder({.keep_directions = true});
  for (std::uint64_t copy = 0; copy < copies; ++copy) {
    const auto label = [&](NodeId node) { return fmt::format("{} {}", graph.label(node), copy); };
    for (NodeId node = 0; node < graph.node_count(); ++node) {
      for (NodeId at = 0; at < graph.degree(node); ++at) {
        if (graph.directions(node)[at] != Direction::in)
          builder.add_edge(label(node), label(graph.neighbors(node)[at]));
      }
    }
  }
  const Graph whole = builder.build();
  const Ranking ranking = rank_posterior(whole, {.direction = direction, .rule = UseRule::off});
  const auto members_among = [&](std::size_t first) {
    return static_cast<double>(
        std::ranges::count_if(std::span(ranking.nodes).first(first), [&](NodeId node) {
          return core.contains(whole.label(node).substr(0, whole.label(node).rfind(' ')));
        }));
  };
  const double truth = members_among(whole.node_count());
  const std::size_t cut = ranking.estimated_core_size.value();
  return {members_among(static_cast<std::size_t>(truth)) / truth,
          2 * members_among(cut) / (truth + static_cast<double>(cut)),
          ranking.size.value().expected / static_cast<double>(copies)};
}

void check_copies(const Graph& graph, const LabelSet& core, UseDirection direction) {
  const Accuracy own = accuracy_on_copies(graph, core, 1, direction);
  const Accuracy many =
      accuracy_on_copies(graph, core, 100'000 / graph.edge_count() + 1, direction);
  CHECK(many.precision == Approx(own.precision).margin(0.02));
  CHECK(many.f1 == Approx(own.f1).margin(0.02));
  CHECK(many.size == Approx(own.size).epsilon(0.1));
}

}  // namespace

TEST_CASE("copies of the real datasets get the answer of one") {
  for (const auto& [path, direction] : {std::pair("datasets/email-W3C", UseDirection::detect),
                                        {"found/ppi-Gavin2006", UseDirection::ignore}}) {
    INFO(path);
    const auto folder = shared_file(path);
    if (!folder) return;
    const std::string name = folder->filename();
    std::ifstream core(*folder / ("core-" + name + ".txt"));
    check_copies(read_graph(*folder / (name + ".txt"), {.keep_directions = true}),
                 {std::istream_iterator<std::string>(core), {}}, direction);
  }
}
