// Misuse of the library throws, and never crashes.
#include <array>
#include <limits>

#include "support/catch.hpp"
#include "support/graphs.hpp"

using namespace umvc;
using namespace test;

#define CHECK_MISUSE(expression, cause) \
  CHECK_HAS(message_of<UsageError>([&] { static_cast<void>(expression); }), cause)

TEST_CASE("a node id out of range is a usage error") {
  const Graph graph = graph_of("a-b b-c", true);
  const Messages messages = to_messages(graph);
  for (const NodeId bad : {NodeId{3}, ~NodeId{0}}) {
    const std::vector<NodeId> nodes{0, bad};
    const std::vector<Edge> edges{{0, bad}};
    CHECK_MISUSE(graph.degree(bad), "node id is out of range");
    CHECK_MISUSE(graph.neighbors(bad), "node id is out of range");
    CHECK_MISUSE(graph.directions(bad), "node id is out of range");
    CHECK_MISUSE(graph.label(bad), "node id is out of range");
    CHECK_MISUSE(graph.label_hash(bad), "node id is out of range");
    CHECK_MISUSE(graph.has_edge(0, bad), "node id is out of range");
    CHECK_MISUSE(graph.subgraph(edges), "does not have");
    CHECK_MISUSE(Timeline(graph, {{1, edges[0]}}), "node id is out of range");
    CHECK_MISUSE(prune_to_minimal(graph, nodes), "node id is not in the graph");
    CHECK_MISUSE(check_core(graph, nodes), "node id is not in the graph");
    CHECK_MISUSE(rank_posterior(graph, {.known_core = nodes}), "node id is out of range");
    CHECK_MISUSE(rank_attribution(messages, {.known_fringe = nodes}), "node id is out of range");
    CHECK_MISUSE(check_hitting_set(messages, nodes), "node id is not in the graph");
    CHECK_MISUSE(messages.label(bad), "node id is out of range");
    CHECK_MISUSE(messages.participants(bad), "message id is out of range");
    CHECK_MISUSE(messages.subset(nodes), "message id is out of range");
  }
}

// NOLINTBEGIN(bugprone-use-after-move,clang-analyzer-cplusplus.Move): that is the misuse
TEST_CASE("using what was moved from is a usage error") {
  Graph graph = graph_of("a-b");
  Messages messages = to_messages(graph);
  GraphBuilder builder;
  MessageBuilder message_builder;
  const auto taken = std::tuple(std::move(graph), std::move(messages), std::move(builder),
                                std::move(message_builder));
  CHECK_MISUSE(graph.label(0), "moved from");
  CHECK_MISUSE(graph.neighbors(0), "moved from");
  CHECK_MISUSE(rank_umvc(graph), "moved from");
  CHECK_MISUSE(minimum_cover(graph), "moved from");
  CHECK_MISUSE(rank_attribution(messages), "moved from");
  CHECK_MISUSE(builder.add_edge("a", "b"), "moved from");
  CHECK_MISUSE(builder.build(), "moved from");
  CHECK_MISUSE(message_builder.build(), "moved from");
}
// NOLINTEND(bugprone-use-after-move,clang-analyzer-cplusplus.Move)

TEST_CASE("a time that is not finite is a usage error") {
  using Limits = std::numeric_limits<double>;
  const Graph graph = graph_of("a-b");
  const std::vector<std::int64_t> one{1};
  const std::vector<std::int64_t> two{2};
  for (const double time : {Limits::quiet_NaN(), Limits::infinity()}) {
    CHECK_MISUSE(Timeline(graph, {{time, {0, 1}}}), "not finite");
    CHECK_MISUSE(Timeline(graph, {{1, {0, 1}}}, {time}), "not finite");
    CHECK_MISUSE(MessageTimeline(to_messages(graph), {{time, 0}}), "not finite");
    CHECK_MISUSE(build_graph(one, two, std::vector{time}), "not finite");
  }
  CHECK_MISUSE(Timeline(graph, {{1, {0, 1}}}).quantile(Limits::quiet_NaN()),
               "needs values and a share");
}

TEST_CASE("a ranking that repeats a node is a usage error") {
  const std::vector<NodeId> twice{1, 1};
  CHECK_MISUSE(score_ranking(twice, std::vector<NodeId>{1}, 1), "twice");
  CHECK_MISUSE(fixed_ranking("mine", {"a", "a"}, graph_of("a-b")), "twice");
}

TEST_CASE("the bulk builder gives the graph of single edges, and the way back to the values") {
  using Limits = std::numeric_limits<std::int64_t>;
  const std::vector<std::int64_t> odd{-1, Limits::min(), Limits::max(), 2147483647, 2147483648};
  Random random(1);
  std::array<std::vector<std::int64_t>, 2> numbers;
  std::array<std::vector<std::string>, 2> texts;
  std::vector<double> times;
  GraphBuilder plain({.keep_directions = true});
  for (int row = 0; row < 20000; ++row) {
    for (const std::size_t end : {0U, 1U}) {
      numbers[end].push_back(random.below(50U) == 0 ? odd[random.below(odd.size())]
                                                    : random.below(3000U));
      texts[end].push_back(std::to_string(numbers[end].back()));
    }
    plain.add_edge(texts[0].back(), texts[1].back());
    times.push_back(row);
  }
  const Graph expected = plain.build();
  const auto from_numbers = build_graph(numbers[0], numbers[1], times, {.keep_directions = true});
  const auto from_texts = build_graph(texts[0], texts[1]);
  CHECK((from_numbers.graph.directed_edges() == expected.directed_edges()));
  CHECK((from_texts.graph.edges() == expected.edges()));
  for (NodeId node = 0; node < expected.node_count(); ++node) {
    REQUIRE(std::to_string(from_numbers.values.at(node)) == expected.label(node));
    REQUIRE(from_texts.values.at(node) == expected.label(node));
  }
  CHECK(from_numbers.timeline.value().snapshot(0).edge_count() == 1);
  CHECK(from_numbers.timeline.value().end() == 19999);
  CHECK_MISUSE(build_graph(numbers[0], odd), "differ in length");
}
