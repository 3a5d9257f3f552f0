#include <algorithm>

#include "base/text.hpp"
#include "graph/edge_store.hpp"
#include "graph/labels.hpp"
#include "support/catch.hpp"
#include "support/graphs.hpp"

using namespace umvc;
using namespace test;

TEST_CASE("numbers with and without gaps keep their labels") {
  for (const char* edges : {"5-6 6-7 7-a", "5-6 6-8 8-a", "0-1", "7-a"}) {
    GraphBuilder builder;
    for (const std::string& edge : split(edges, ' '))
      builder.add_edge(edge.substr(0, 1), edge.substr(2));
    builder.add_edge("9", "9");
    CHECK(edge_text(builder.build()) == edges);
  }
}

TEST_CASE("repeats and reversed pairs merge and self-loops drop") {
  const Graph graph = graph_of("a-b b-a a-b b-7 z-z 7-7");
  CHECK(edge_text(graph) == "7-b a-b");
  CHECK(graph.node_count() == 3);
  CHECK_FALSE(graph.find("z"));
  CHECK(edge_text(graph_of("a-b b-a c-b c-b", true)) == "a>b b>a c>b");
  CHECK(Graph().edge_count() == 0);
}

TEST_CASE("the graph holds exactly the pairs added in an order that ignores the rows") {
  Random random(2);
  // Dense numbers, sparse numbers, and numbers of which some are too large to be held as such.
  for (const std::uint64_t step : {1ULL, 65536ULL, 1000000007ULL}) {
    const auto label = [&] {
      const std::string number = std::to_string(random.below(3000ULL) * step);
      return random.below(4U) == 0 ? "n" + number : number;
    };
    std::vector<std::pair<std::string, std::string>> rows(40000);
    std::set<std::string> expected;
    for (auto& [source, target] : rows) {
      source = label();
      target = label();
      if (source != target) expected.insert(join({source, target}, ">"));
    }
    const auto build = [&] {
      random.shuffle(rows);
      GraphBuilder builder({.keep_directions = true});
      for (const auto& [source, target] : rows) builder.add_edge(source, target);
      return builder.build();
    };
    const Graph first = build();
    const Graph second = build();
    CHECK((edge_text(first) == join({expected.begin(), expected.end()}, " ")));
    CHECK((first.edges() == second.edges()));
    for (NodeId node = 0; node < first.node_count(); ++node) {
      REQUIRE(second.find(first.label(node)) == node);
      REQUIRE(std::ranges::is_sorted(first.neighbors(node)));
    }
  }
}

TEST_CASE("the eight-digit number parser agrees with the plain one") {
  Random random(3);
  const std::string alphabet = "00112233445566778899/:a \xfa\xff";
  for (int trial = 0; trial < 50000; ++trial) {
    std::string text(16, ' ');
    for (char& c : text) c = alphabet[random.below(alphabet.size())];
    const std::string_view label(text.data(), 1 + random.below(11U));
    REQUIRE(small_number_padded(label) == small_number(label));
  }
  CHECK(small_number("2147483647") == 2147483647);
  CHECK(small_number("4294967297") == small_number_limit);
}

TEST_CASE("compaction keeps one of each row") {
  Random random(4);
  std::vector<Edge> rows(300000);
  for (Edge& row : rows) row = {random.below(200U), random.below(200U)};
  EdgeStore store;
  store.append(rows);
  store.compact();
  std::vector<Edge> kept;
  for (std::size_t block = 0; block < store.block_count(); ++block) {
    kept.insert(kept.end(), store.block(block).begin(), store.block(block).end());
  }
  std::sort(kept.begin(), kept.end());
  const std::set<Edge> distinct(rows.begin(), rows.end());
  CHECK((kept == std::vector<Edge>(distinct.begin(), distinct.end())));
}

TEST_CASE("a snapshot is the graph of the rows up to its time") {
  const Input input = parse_input("c d 40\na b 10\nz z 0\nb a 30\nb c 20\n", "f",
                                  {.times = Times::keep, .keep_directions = true});
  const Timeline& timeline = input.timeline.value();
  CHECK(timeline.snapshot(5).node_count() == 0);
  CHECK(edge_text(timeline.snapshot(20)) == "a>b b>c");
  CHECK(edge_text(timeline.snapshot(39)) == "a>b b>a b>c");
  CHECK(timeline.start() == 0);
  CHECK(timeline.quantile(0.375) == 15);
  CHECK(timeline.quantile(1) == 40);
}
