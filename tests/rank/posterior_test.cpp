#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/text.hpp"
#include "rank/arcs.hpp"
#include "rank/posterior/fit.hpp"
#include "reference/block_model.hpp"
#include "support/catch.hpp"
#include "support/datasets.hpp"

using namespace umvc;
using namespace umvc::posterior;
using namespace test;

namespace {

Fit fit_from_degrees(const Network& network) {
  std::vector<float> start(network.variables.size());
  for (std::size_t at = 0; at < start.size(); ++at)
    start[at] = network.class_of(at).degree > 5 ? 0.9F : 0.2F;
  const Control control;
  ProgressMeter meter(control, "", 0);
  return fit_model(network, start, Tuning(), meter);
}

/// Adds edges between fringe nodes.
Graph with_strays(GeneratedGraph generated, int count) {
  const Graph clean = to_graph(generated);
  Random random(2);
  const auto fringe_label = [&] {
    while (true) {
      const auto label =
          static_cast<NodeId>(std::stoul(clean.label(random.below(clean.node_count()))));
      if (!std::ranges::binary_search(generated.core, label)) return label;
    }
  };
  for (int stray = 0; stray < count; ++stray)
    generated.edges.push_back({fringe_label(), fringe_label()});
  return to_graph(generated);
}

double precision(const Ranking& ranking, const std::vector<NodeId>& core) {
  return score_ranking(ranking.nodes, core, core.size()).precision_at_core_size;
}

double sum_of_probabilities(const Ranking& ranking) {
  const std::vector<double>& chances = ranking.columns.at(0).values;
  return std::accumulate(chances.begin(), chances.end(), 0.0);
}

}  // namespace

TEST_CASE(
    "on trees, a fit has the probabilities, counts and likelihood of the sum over all cores") {
  Random random(1);
  for (unsigned trial = 0; trial < 80; ++trial) {
    std::string edges;
    for (unsigned node = 1; node < 3 + trial % 11; ++node) {
      const std::string own = std::to_string(node);
      const std::string other = std::to_string(random.below(node));
      const unsigned way = random.below(3U);
      if (way != 0) edges.append(own).append("-").append(other).append(" ");
      if (way != 1) edges.append(other).append("-").append(own).append(" ");
    }
    const Graph graph = graph_of(std::string(trim(edges)), true);
    const Network network(graph, std::vector<Known>(graph.node_count()), trial % 2 == 0, 1);
    const Fit fit = fit_from_degrees(network);
    const reference::ExactPosterior exact = reference::exact_posterior(graph, network, fit.model);
    INFO(edges);
    // The messages lag a little behind the last update of the parameters.
    for (NodeId node = 0; node < graph.node_count(); ++node) {
      REQUIRE(logistic(fit.log_odds[network.variable_of[node]]) ==
              Approx(exact.chances[node]).margin(0.01));
    }
    REQUIRE(fit.log_likelihood == Approx(exact.log_likelihood).margin(0.03));
    // The parameters are also those that the exact counts lead to.
    Model next = fit.model;
    next.update(network, exact.counts);
    REQUIRE(reference::exact_posterior(graph, network, next).counts.core_size() ==
            Approx(fit.counts.core_size()).margin(0.05));
    for (std::uint32_t kind = 0; kind < kind_count; ++kind) {
      for (const std::size_t own : {0U, 1U}) {
        for (const std::size_t far : {0U, 1U})
          REQUIRE(fit.counts.ends(kind, own, far) ==
                  Approx(exact.counts.ends(kind, own, far)).margin(0.05));
      }
    }
  }
}

TEST_CASE("stray edges leave the core first, and add at most one node to the cut") {
  for (const NodeId size : {3U, 10U, 40U}) {
    const GeneratedGraph generated = generate_block_model({size, 3000, 0.2, 0.8 / size});
    for (const int strays : {0, 25, 120}) {
      INFO(size << " members, " << strays << " strays");
      const Graph graph = with_strays(generated, strays);
      const Ranking ranking = rank_posterior(graph);
      CHECK(ranking.estimated_core_size.value_or(0) - size <= 1);
      CHECK(precision(ranking, core_of(graph, generated)) == 1);
      const SizeEstimate estimate = ranking.size.value_or(SizeEstimate());
      CHECK((estimate.low <= size && size <= estimate.high));
      CHECK(sum_of_probabilities(ranking) == Approx(estimate.expected));
      CHECK(ranking.posterior.value_or(PosteriorFindings()).stray_edges ==
            Approx(strays).margin(5));
      CHECK(ranking.verdict == Verdict::core);
    }
  }
}

TEST_CASE("strays so many that they pass for quiet members give no sure and wrong size") {
  for (const NodeId size : {3U, 10U, 40U}) {
    const GeneratedGraph generated = generate_block_model({size, 3000, 0.2, 0.8 / size});
    for (const int strays : {240, 480}) {
      INFO(size << " members, " << strays << " strays");
      const Graph graph = with_strays(generated, strays);
      const Ranking ranking = rank_posterior(graph);
      const SizeEstimate estimate = ranking.size.value();
      CHECK(precision(ranking, core_of(graph, generated)) == 1);
      CHECK(
          (ranking.verdict == Verdict::unclear || (estimate.low <= size && size <= estimate.high)));
    }
  }
}

TEST_CASE("a given size that the graph speaks against rules out the verdict core") {
  const Graph graph = to_graph(generate_block_model({20, 1000, 0.2, 0.04}));
  CHECK(rank_posterior(graph, {.core_size = 20}).verdict == Verdict::core);
  for (const std::size_t size : {3U, 60U}) {
    const Ranking ranking = rank_posterior(graph, {.core_size = size});
    CHECK(ranking.verdict == Verdict::unclear);
    CHECK(sum_of_probabilities(ranking) == Approx(size).margin(0.01));
    CHECK_HAS(join(ranking.warnings, "\n"), "the data alone suggests");
  }
}

TEST_CASE("known facts are kept and contradictions are named") {
  const Graph graph = graph_of("h-1 h-2 h-3 h-4 g-5 g-6 g-7 g-4 x-y");
  const auto node = [&](const char* label) { return graph.find(label).value(); };
  const auto chance = [&](const Ranking& ranking, const char* label) {
    return ranking.columns.at(0).values.at(static_cast<std::size_t>(
        std::ranges::find(ranking.nodes, node(label)) - ranking.nodes.begin()));
  };
  const Ranking informed =
      rank_posterior(graph, {.known_core = {node("5")}, .known_fringe = {node("x"), node("h")}});
  CHECK(chance(informed, "5") == 1);
  CHECK(chance(informed, "x") == 0);
  CHECK(chance(informed, "y") > 0.9);
  CHECK(chance(informed, "1") > 0.9);  // its one edge might be a stray
  for (const std::size_t size : {1U, 3U, 6U, 11U})
    CHECK(rank_posterior(graph, {.core_size = size}).estimated_core_size == size);

  CHECK_HAS(message_of<InputError>([&] {
              rank_posterior(graph, {.known_core = {node("g")}, .known_fringe = {node("g")}});
            }),
            "fringe: \"g\"");
  CHECK_HAS(message_of<InputError>([&] {
              rank_posterior(graph, {.known_core = {node("g"), node("h")}, .core_size = 1});
            }),
            "\"h\"");
  CHECK_HAS(rank_posterior(graph, {.known_fringe = {node("x"), node("y")}}).warnings.at(0),
            "share an edge");
}

TEST_CASE("direction is used only when the file carries it") {
  const auto note = [](const char* edges, UseDirection wish = UseDirection::detect) {
    return rank_posterior(graph_of(edges, true), {.direction = wish}).notes.at(0);
  };
  CHECK_HAS(note("a-b b-a a-c"), "direction was used");
  CHECK_HAS(note("a-b a-c"), "direction was ignored");
  CHECK_HAS(note("a-b b-a a-c c-a"), "direction was ignored");
  CHECK_HAS(note("a-b a-c", UseDirection::use), "direction was used");
  CHECK_HAS(note("a-b b-a a-c", UseDirection::ignore), "direction was ignored");
}

TEST_CASE("the posterior is a probability on any graph and doubts one with no core") {
  for_each_graph(4, [](const Graph& graph) {
    const Ranking ranking = rank_posterior(graph, {.covers = 10});
    for (const double value : ranking.columns.at(0).values) {
      REQUIRE(value > 0);
      REQUIRE(value <= 1);
    }
  });
  Random random(3);
  CHECK_HAS(rank_posterior(random_graph(300, 0.02, random)).warnings.at(0),
            "little sign of a small core");
}

TEST_CASE("the posterior is as precise as UMVC on the real datasets, and facts do no harm") {
  for_each_dataset({.keep_directions = true}, [](std::size_t at, const RealDataset& dataset) {
    INFO(dataset_names[at]);
    const Graph& graph = dataset.input.graph;
    const Ranking ranking = rank_posterior(graph);
    const reference::Recovery found = dataset.score(ranking);
    const reference::Recovery umvc = dataset.score(rank_umvc(graph));
    CHECK(found.precision >= std::max(umvc.precision, 0.86));
    CHECK(found.auprc >= umvc.auprc - 0.001);
    std::vector<NodeId> known;
    for (const std::string& label : dataset.core) {
      if (const auto node = graph.find(label); node && known.empty()) known.push_back(*node);
    }
    CHECK(dataset.score(rank_posterior(graph, {.known_core = known})).precision >=
          found.precision - 0.005);
  });
}

TEST_CASE("a few strays among the private contacts of a call log add no member") {
  for (const unsigned phones : {1U, 10U, 50U}) {
    Random random(phones);
    GraphBuilder builder({.keep_directions = true});
    const auto add_call = [&](const std::string& a, const std::string& b) {
      const unsigned ways = random.below(3U);
      if (ways != 0) builder.add_edge(a, b);
      if (ways != 1) builder.add_edge(b, a);
    };
    unsigned contacts = 0;
    for (unsigned phone = 0; phone < phones; ++phone) {
      const std::string own = "w" + std::to_string(phone);
      for (unsigned count = 3 + 97 / (1 + phone % 25); count > 0; --count)
        add_call(own, std::to_string(contacts++));
      if (phone % 2 == 1) add_call(own, "w" + std::to_string(random.below(phone)));
    }
    for (unsigned stray = 0; stray < contacts / 30; ++stray)
      add_call(std::to_string(random.below(contacts)), std::to_string(random.below(contacts)));
    INFO(phones);
    CHECK(rank_posterior(builder.build()).estimated_core_size == phones);
  }
}

TEST_CASE("accounts that pay a few shops get no sure verdict, and known shops settle the side") {
  const auto payments = [](unsigned shops_each) {
    GraphBuilder builder({.keep_directions = true});
    for (unsigned account = 0; account < 200; ++account) {
      for (unsigned shop = 0; shop < shops_each; ++shop)
        builder.add_edge("a" + std::to_string(account),
                         "s" + std::to_string(7 * shop + account % (7 + 4 * shop)));
    }
    return builder.build();
  };
  // Contacts who each call one phone are no such case.
  CHECK(rank_posterior(payments(1)).verdict == Verdict::core);
  const Graph graph = payments(2);
  CHECK(rank_posterior(graph).verdict == Verdict::unclear);
  const std::vector<NodeId> shops = rank_degree(graph, {.top = 18}).nodes;
  CHECK(rank_posterior(graph, {.known_fringe = shops}).estimated_core_size == 200);
}

TEST_CASE("a large core is found, and so are one-way rows and the lack of a core") {
  const GeneratedGraph generated = generate_heavy_tail({3000, 10000, 25000});
  const Graph graph = to_graph(generated);
  CHECK(precision(rank_posterior(graph), core_of(graph, generated)) > 0.93);

  GraphBuilder one_way({.keep_directions = true});
  GraphBuilder whole({.keep_directions = true});
  Random random(1);
  const auto node_below = [&](unsigned count) { return std::to_string(random.below(count)); };
  for (std::uint64_t row = 0; row < 25000; ++row) {
    const std::string target = node_below(7500);
    one_way.add_edge(node_below(2250), target);
    whole.add_edge(node_below(7500), target);
  }
  CHECK(rank_posterior(one_way.build()).posterior.value().direction == DirectionFinding::one_way);
  CHECK(rank_posterior(whole.build()).verdict == Verdict::none);
}
