// The values that independent tools and the paper's authors found on the real datasets.
#include "support/datasets.hpp"

#include <algorithm>

#include "support/catch.hpp"

using namespace umvc;
using namespace test;

TEST_CASE("the real datasets have the reference counts and UMVC's published recovery") {
  for_each_dataset({}, [](std::size_t at, const RealDataset& dataset) {
    INFO(dataset_names[at]);
    const auto& [graph, report, timeline] = dataset.input;
    CHECK(report.rows == std::array{303724U, 124303U, 103607U, 27976U}[at]);
    CHECK(report.self_loops == std::array{0U, 328U, 1236U, 21U}[at]);
    CHECK(graph.node_count() == std::array{18592U, 20081U, 9018U, 1178U}[at]);
    CHECK(graph.edge_count() == std::array{43227U, 31874U, 10639U, 1952U}[at]);
    CHECK(report.warnings.empty());
    const reference::Recovery recovery = dataset.score(rank_umvc(graph));
    CHECK(recovery.precision == Approx(std::array{.986, .532, .901, .857}[at]).margin(0.03));
    CHECK(recovery.auprc == Approx(std::array{.987, .413, .925, .789}[at]).margin(0.03));
  });
}

TEST_CASE("the real datasets have the reference bounds and containment") {
  for_each_dataset({.times = Times::span}, [](std::size_t at, const RealDataset& dataset) {
    INFO(dataset_names[at]);
    const Graph& graph = dataset.input.graph;
    std::vector<NodeId> core;
    for (const std::string& label : dataset.core) {
      if (const auto node = graph.find(label)) core.push_back(*node);
    }
    const TimeSpan span = dataset.input.report.time_span.value();
    CHECK((span.end - span.start) / 86400 ==
          Approx(std::array{1494.5, 7519.2, 542.8, 478.3}[at]).margin(0.06));
    const MinimumCover cover = minimum_cover(graph);
    CHECK(cover.is_proved());
    CHECK(union_bound_b(core.size(), {cover.lower_bound, cover.lower_bound}) ==
          std::array{292, 984123, 820, 480}[at]);
    const Kernel kernel = degree_kernel(graph, core.size());
    CHECK(kernel.forced.size() + kernel.rest.size() == std::array{2405U, 20081U, 1865U, 1047U}[at]);
    CHECK(check_core(graph, core).with_interior_neighbor == std::array{0U, 249U, 19U, 4U}[at]);
    const std::vector<Status> statuses = contain_core(graph, core.size());
    CHECK(std::ranges::count(statuses, Status::certain) == std::array{146, 6, 81, 57}[at]);
    CHECK(graph.node_count() - std::ranges::count(statuses, Status::excluded) ==
          std::array{146, 14422, 85, 121}[at]);
  });
}

TEST_CASE("the public graphs have their known minimum covers") {
  for (const auto& [name, size] : {std::pair{"graphs/CollegeMsg.txt", 749U},
                                   {"graphs/as-caida20071105.txt", 3683U},
                                   {"graphs/p2p-Gnutella31.txt", 15693U},
                                   {"covers/vc-exact_005.gr", 129U},
                                   {"covers/vc-exact_007.gr", 4397U},
                                   {"covers/vc-exact_033.gr", 2725U}}) {
    const auto path = shared_file(name);
    if (!path) return;
    const Graph graph = read_graph(*path);
    const MinimumCover cover = minimum_cover(graph, {.time_limit = 1e6});
    CHECK(cover.lower_bound == size);
    CHECK(cover.is_proved());
    CHECK(is_cover(graph, cover.nodes));
  }
}

TEST_CASE("the baselines reach the published recovery and the reference scores") {
  for_each_dataset({}, [](std::size_t at, const RealDataset& dataset) {
    const auto check = [&](const char* method, std::array<double, 4> precision,
                           std::array<double, 4> auprc) {
      INFO(dataset_names[at] << " " << method);
      const Ranking ranking = find_method(method).rank(dataset.input.graph, {}, {});
      CHECK(dataset.score(ranking).precision == Approx(precision[at]).margin(0.03));
      CHECK(dataset.score(ranking).auprc == Approx(auprc[at]).margin(0.03));
      return ranking.scores[0];
    };
    check("degree", {.932, .240, .890, .615}, {.968, .230, .910, .619});
    check("borgatti-everett", {.622, .102, .077, .121}, {.683, .108, .149, .203});
    // The published runs start at random, and ours from degree, so it must come near them and beat
    // degree. baselines_test.cpp checks the algorithm itself.
    CHECK(dataset.score(rank_belief_propagation(dataset.input.graph)).precision >=
          std::array{.939, .340, .000, .824}[at] - 0.08);
    CHECK(dataset.score(rank_belief_propagation(dataset.input.graph)).precision >=
          dataset.score(rank_degree(dataset.input.graph)).precision);
    CHECK(
        check("betweenness", {.797, .237, .824, .703}, {.882, .208, .739, .615}) ==
        Approx(std::array{19515440.509, 33954178.086, 8310791.893, 265668.849}[at]).epsilon(1e-8));
    CHECK(check("path-core", {.912, .210, .758, .396}, {.961, .200, .689, .364}) ==
          Approx(std::array{1478.974192, 972.504599, 195.825646, 205.890430}[at]).epsilon(1e-8));
  });
}
