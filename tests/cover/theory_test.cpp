#include <algorithm>
#include <cmath>

#include "cover/exact/clique_bound.hpp"
#include "cover/exact/crowns.hpp"
#include "cover/exact/solver.hpp"
#include "reference/covers.hpp"
#include "support/catch.hpp"
#include "support/graphs.hpp"

using namespace umvc;
using namespace test;
using reference::Mask;
using reference::size_of;

namespace {

Mask mask_of(const std::vector<NodeId>& nodes) {
  Mask mask = 0;
  for (const NodeId node : nodes) mask |= Mask{1} << node;
  return mask;
}

Mask with_status(const std::vector<Status>& statuses, Status wanted) {
  Mask mask = 0;
  for (std::size_t node = 0; node < statuses.size(); ++node)
    mask |= statuses[node] == wanted ? Mask{1} << node : 0;
  return mask;
}

Mask matched_nodes(const Graph& graph, std::uint64_t seed) {
  Mask mask = 0;
  for (const auto [source, target] : random_maximal_matching(graph, seed))
    mask |= mask_of({source, target});
  return mask;
}

void check_against_brute_force(const Graph& graph) {
  const reference::Graph plain = to_reference(graph);
  const std::vector<Mask> covers = reference::all_covers(plain);
  const unsigned least = size_of(*std::ranges::min_element(covers, {}, size_of));
  const MinimumCover cover = minimum_cover(graph);
  INFO(edge_text(graph));
  REQUIRE(cover.nodes.size() == least);
  REQUIRE(cover.is_proved());
  REQUIRE(reference::covers(plain, mask_of(cover.nodes)));
  CHECK_HAS(message_of<InputError>([&] { contain_core(graph, least - 1); }),
            "so the core is larger");
  for (unsigned k = least; k < std::min(graph.node_count(), least + 3); ++k) {
    const auto [in_union, in_all] = reference::small_covers(plain, covers, k);
    const std::vector<Status> exact = contain_core(graph, k);
    REQUIRE(with_status(exact, Status::certain) == in_all);
    REQUIRE(with_status(exact, Status::possible) == (in_union & ~in_all));
    REQUIRE(with_status(exact, Status::undecided) == 0);
    for (const SearchOptions& cut_short :
         {SearchOptions{.time_limit = 0}, SearchOptions{.exact = false}}) {
      const std::vector<Status> partial = contain_core(graph, k, cut_short);
      REQUIRE(((with_status(partial, Status::excluded) & in_union) |
               (with_status(partial, Status::certain) & ~in_all) |
               (with_status(partial, Status::possible) & (in_all | ~in_union))) == 0);
    }
  }
}

}  // namespace

TEST_CASE("minimum covers and containment agree with brute force on all graphs of five nodes") {
  for_each_graph(5, check_against_brute_force);
}

TEST_CASE("minimum covers agree with brute force on all graphs of six nodes") {
  for_each_graph(6, [](const Graph& graph) {
    const MinimumCover cover = minimum_cover(graph);
    if (cover.lower_bound != reference::minimum_cover_size(to_reference(graph)) ||
        !cover.is_proved())
      FAIL(edge_text(graph));
  });
}

TEST_CASE("containment agrees with brute force on random graphs") {
  Random random(1);
  for (int trial = 0; trial < 120; ++trial)
    check_against_brute_force(
        random_graph(6 + random.below(8U), 0.1 + 0.5 * random.unit(), random));
}

TEST_CASE("the search and its bounds agree with plain branching where reductions do not suffice") {
  Random random(2);
  const Control control;
  const Deadline deadline(1e9, control);
  int searched = 0;
  for (int trial = 0; trial < 300; ++trial) {
    const unsigned nodes = 16 + random.below(30U);
    Graph graph = random_graph(nodes, (3 + 9 * random.unit()) / nodes, random);
    if (trial % 4 == 0) {  // bipartite but for a few edges, where the LP decides much
      std::vector<Edge> edges = graph.edges();
      std::erase_if(
          edges, [&](Edge edge) { return edge.source % 2 == edge.target % 2 && edge.source > 1; });
      graph = graph.subgraph(edges);
    }
    const unsigned least = reference::minimum_cover_size(to_reference(graph));
    const LeafKernel kernel(graph, 1);
    const Instance& instance = kernel.rest;
    const std::size_t least_of_rest = least - kernel.taken.size();
    REQUIRE(clique_bound(instance, no_node) <= least_of_rest);
    REQUIRE(lp_bound(instance, deadline) <= least_of_rest);
    const MinimumCover cover = minimum_cover(graph);
    REQUIRE(cover.is_proved());
    REQUIRE(cover.nodes.size() == least);
    REQUIRE(is_cover(graph, cover.nodes));
    // With the crown's heads taken, and with little local search so that branching finds the cover.
    REQUIRE(solve(instance, {crown_heads(instance, deadline), true, least_of_rest}, deadline)
                .cover.size() == least_of_rest);
    const MinimumCover quick = minimum_cover(graph, {.time_limit = 0});
    REQUIRE(quick.lower_bound <= least);
    REQUIRE(is_minimal_cover(graph, quick.nodes));
    searched += quick.is_proved() ? 0 : 1;
  }
  CHECK(searched > 100);
}

TEST_CASE("long chains and lattices are solved without deep recursion") {
  GraphBuilder cycle;
  for (int node = 0; node < 100001; ++node)
    cycle.add_edge(std::to_string(node), std::to_string((node + 1) % 100001));
  CHECK(minimum_cover(cycle.build()).lower_bound == 50001);
  GraphBuilder torus;
  for (int node = 0; node < 10000; ++node) {
    torus.add_edge(std::to_string(node), std::to_string((node + 100) % 10000));
    torus.add_edge(std::to_string(node), std::to_string(node / 100 * 100 + (node + 1) % 100));
  }
  CHECK(minimum_cover(torus.build(), {.exact = false}).nodes.size() == 5000);
}

TEST_CASE("the paper's lemmas and propositions hold on random graphs") {
  Random random(3);
  for (unsigned trial = 0; trial < 200; ++trial) {
    const Graph graph = random_graph(5 + random.below(8U), 0.1 + 0.5 * random.unit(), random);
    const reference::Graph plain = to_reference(graph);
    const std::vector<Mask> covers = reference::all_covers(plain);
    const NodeId least = reference::minimum_cover_size(plain);
    const Mask core = covers[random.below(covers.size())];
    const unsigned k = size_of(core);
    const Mask in_union = reference::small_covers(plain, covers, k).in_some_minimal;

    const CoverBounds sampled = matching_bounds(graph);
    REQUIRE(sampled.lower <= least);
    REQUIRE(least <= sampled.upper);
    REQUIRE(size_of(in_union) <= union_bound_a(k));
    REQUIRE(size_of(in_union) <= union_bound_b(k, {least, least}));
    REQUIRE(size_of(in_union) <= union_bound_b(k, sampled));

    std::vector<NodeId> members;
    Mask reaching_out = 0;
    Mask reaching_in = 0;
    for (NodeId node = 0; node < graph.node_count(); ++node) {
      if ((core >> node & 1) == 0) continue;
      members.push_back(node);
      const Mask neighbors = mask_of(plain.neighbors[node]);
      if ((neighbors & ~core) != 0) {
        reaching_out |= Mask{1} << node;
      } else {
        reaching_in |= neighbors;
      }
    }
    REQUIRE(((reaching_out | reaching_in) & ~in_union) == 0);
    const CoreCheck check = check_core(graph, members);
    REQUIRE(check.with_edge_outside == size_of(reaching_out));
    REQUIRE(check.with_interior_neighbor == size_of(reaching_in));
    REQUIRE(check.guaranteed_in_union == size_of(reaching_out | reaching_in));
    REQUIRE(check.is_minimal == is_minimal_cover(graph, members));

    const Mask first = matched_nodes(graph, 2 * trial);
    const Mask second = matched_nodes(graph, 2 * trial + 1);
    REQUIRE(size_of(first) <= 2 * least);
    REQUIRE(2 * size_of(first & core) >= least);  // 1 / (2c) of a core of c times the minimum
    REQUIRE(4 * size_of(first & second) >= std::max(size_of(first), size_of(second)));
  }
}

TEST_CASE("in the tight example every node could be in the core") {
  for (const unsigned k : {4U, 7U, 20U}) {
    const GeneratedGraph stars = generate_stars(k);
    const Graph graph = to_graph(stars);
    CHECK(stars.core.size() == k);
    CHECK(is_minimal_cover(graph, core_of(graph, stars)));
    CHECK(graph.node_count() > k * k / 4);
    CHECK(std::ranges::count(contain_core(graph, k), Status::possible) == graph.node_count());
  }
}

TEST_CASE("in the block model a set of O(k log k) nodes contains the core") {
  for (const unsigned k : {30U, 60U}) {
    const double p = 0.5;
    const GeneratedGraph model = generate_block_model({k, 60 * k, p, 0.01, k});
    const Graph graph = to_graph(model);
    const std::vector<Status> statuses = contain_core(graph, k);
    CHECK(
        static_cast<double>(graph.node_count() - std::ranges::count(statuses, Status::excluded)) <=
        k * (3 * std::log(k) / p + 3));
    CHECK(k - minimum_cover(graph).lower_bound <= 3 * std::log(k) / p + 1);
    for (const NodeId node : core_of(graph, model)) CHECK(statuses[node] != Status::excluded);
  }
}

TEST_CASE("a neighbourhood is the edges that touch a node's neighbours") {
  // Around c, the core is a, b and d, and the edges are a-b, a-x and b-y.
  const Graph graph = graph_of("c-a c-b c-d a-b a-x b-y x-y y-z");
  const Neighborhood around = neighborhood_bounds(graph)[graph.find("c").value()];
  CHECK(around.core_size == 3);
  CHECK(around.nodes == 5);
  CHECK(around.bounds.lower == 2);
  CHECK(around.bounds.upper == 2);
}
