// A program written against the headers of release 0.1.0. It must keep compiling and passing as it
// stands: add to it for a new release, but change nothing.
#include <algorithm>
#include <fstream>
#include <iostream>
#include <umvc/umvc.hpp>

namespace {

using namespace umvc;

int failures = 0;

void expect(bool holds, const char* what) {
  if (holds) return;
  std::cerr << "broken: " << what << '\n';
  ++failures;
}

template <class Failure, class Action>
bool throws(const Action& action) {
  try {
    action();
  } catch (const Failure&) {
    return true;
  }
  return false;
}

// a - hub - c - d, and b - hub
const char* const rows = "from,to,time\nhub,a,1\nhub,b,2\nc,hub,3\nc,d,4\n";

void use_graphs() {
  GraphBuilder builder(BuildOptions{true});
  builder.add_edge("a", "b");
  const Graph graph = builder.build();
  const NodeId a = graph.find("a").value_or(0);
  const auto [source, target] = graph.directed_edges().at(0);
  expect(source == a && graph.has_edge(target, source), "directed_edges");
  expect(graph.has_directions() && graph.directions(a)[0] == Direction::out, "directions");
  expect(graph.degree(a) == 1 && graph.neighbors(a)[0] == target, "neighbors");
  expect(graph.first_arc(1) == 1 && graph.label_hash(0) != graph.label_hash(1), "arcs and hashes");
  expect(graph.subgraph(graph.edges()).edge_count() == 1, "subgraph");
  const Timeline timeline(graph, {Event{5, {source, target}}}, {7});
  expect(timeline.start() == 5 && timeline.end() == 7, "a timeline's span");
  expect(timeline.snapshot(timeline.quantile(1)).node_count() == 2, "snapshot");
}

Input use_readers() {
  std::ofstream("edges.csv") << rows;
  std::ofstream("core-edges.txt") << "hub\nc\n";
  // By position, so that no member may move.
  const ReadOptions options{"",
                            ',',
                            {"from", "to", "time"},
                            Header::present,
                            {},
                            "",
                            "",
                            false,
                            {},
                            {},
                            false,
                            "",
                            {},
                            {},
                            Times::keep,
                            true,
                            false};
  const std::vector<std::filesystem::path> paths{"edges.csv"};
  const auto [graph, report, timeline] = read_input(paths, options, Control{});
  const auto& [files, row_count, loops, repeats, isolated, outside, span, warnings] = report;
  expect(row_count == 4 && files.at(0).name == "edges.csv" && span && span->end == 4, "the report");
  expect(timeline && read_graph("edges.csv").edges() == graph.edges(), "read_graph");
  const auto [labels, nodes, list_warnings] = read_node_list("core-edges.txt", graph, {}, 1);
  expect(labels.size() == 2 && nodes.size() == 2, "read_node_list");
  expect(std::ranges::count(format_names(), "graphml") == 1, "format_names");
  const auto [name, file, core] = find_datasets("edges.csv").at(0);
  expect(name == "edges" && core.filename() == "core-edges.txt", "find_datasets");
  expect(throws<InputError>([] { read_graph("absent"); }), "InputError");
  return parse_input(rows, "rows", options);
}

void use_covers(const Graph& graph) {
  const std::vector<NodeId> cover = random_minimal_cover(graph, 1);
  expect(prune_to_minimal(graph, cover, 1) == cover, "prune_to_minimal");
  expect(!random_maximal_matching(graph, 1).empty(), "random_maximal_matching");
  const auto [counts, union_size, late_covers, late_nodes] =
      count_minimal_covers(graph, {10, 1}, {});
  expect(counts.size() == 5 && late_covers == 1, "count_minimal_covers");
  const auto [lower, upper] = matching_bounds(graph, {20, 1}, {});
  expect(lower == 2 && upper == 2, "matching_bounds");
  expect(union_bound_a(2) >= 2 && union_bound_b(2, {lower, upper}) >= 2, "the union's bounds");
  const auto [least, bound] = minimum_cover(graph, SearchOptions{60, true, 1}, {});
  expect(least.size() == 2 && bound == 2 && minimum_cover(graph).is_proved(), "minimum_cover");
  const auto [forced, rest] = degree_kernel(graph, 2);
  expect(forced.size() == 1 && graph.label(forced[0]) == "hub", "degree_kernel");
  const auto [is_cover, is_minimal, missed, examples, outward, inward, sure] =
      check_core(graph, cover);
  expect(is_cover && is_minimal && missed == 0, "check_core");
  expect(neighborhood_bounds(graph).size() == 5, "neighborhood_bounds");
  expect(contain_core(graph, 2, {}, {}).at(forced.at(0)) == Status::certain, "contain_core");
}

void use_methods(const Graph& graph) {
  const RankOptions options{300, 1, 1, UseDirection::ignore, {}, {}, {}};
  for (const auto rank : {rank_umvc, rank_frequency, rank_posterior, rank_degree, rank_betweenness,
                          rank_borgatti_everett, rank_path_core, rank_belief_propagation}) {
    const auto [nodes, scores, columns, size, notes, warnings] = rank(graph, options, {});
    expect(nodes.size() == 1 && scores.size() == 1, "a method's first row");
  }
  const auto [name, rank, covers, estimates, directions, facts] = methods()[0];
  expect(name == "umvc" && rank == find_method("umvc").rank && covers, "the default method");
  const Ranking ranking = rank_umvc(graph, {.covers = 300, .seed = 1});
  expect(graph.label(ranking.nodes.front()) == "hub", "rank_umvc");
  expect(ranking.columns.at(1).name == "frequency", "UMVC's columns");
  const auto [precision, auprc] = score_ranking(ranking.nodes, {ranking.nodes.data(), 1}, 1);
  expect(precision == 1 && auprc == 1, "score_ranking");
  expect(throws<UsageError>([] { find_method("none"); }), "UsageError");
  const std::atomic<bool> stop = true;
  expect(throws<Cancelled>([&] {
           rank_umvc(graph, {}, {[](const Progress&) {}, &stop});
         }),
         "Cancelled");
}

void use_evaluation(const Timeline& timeline) {
  const std::vector<std::string> core{"hub", "c"};
  const EvaluateOptions options{{fixed_ranking("fixed", core, timeline.graph())}, 1, 1};
  std::vector<Evaluation> results;
  const OnEvaluation keep = [&](const Evaluation& row) { results.push_back(row); };
  evaluate(timeline.graph(), core, options, keep);
  evaluate(timeline, steps_by_quantile(timeline, 2), core, options, keep, {});
  const auto [step, method, mean, deviation, nodes, edges, seen, seconds, warnings] = results.at(0);
  expect(method == "fixed" && mean.auprc == 1 && edges == 4 && step.number == 1, "evaluate");
  expect(results.size() == 6 && results[5].method == upper_bound_method, "evaluate over time");
  expect(!steps_every(timeline, 2).empty(), "steps_every");
}

void use_generators(const Timeline& timeline) {
  const auto [edges, core, times, origins] = generate_heavy_tail({3, 20, 30, 1});
  expect(edges.size() == 30 && core.size() == 3, "generate_heavy_tail");
  expect(to_graph(generate_block_model({2, 5, 1, 1, 1})).edge_count() == 7, "generate_block_model");
  expect(generate_stars(4, 1).core.size() == 4, "generate_stars");
  expect(plant_core(timeline.graph(), {1, PlantBy::degree, 0, 1}).core.size() == 1, "plant_core");
  expect(!plant_core(timeline, {.core_size = 2, .by = PlantBy::walk}).times.empty(),
         "planted times");
}

}  // namespace

int main() try {
  set_thread_count(2);
  expect(thread_count() == 2, "thread_count");
  use_graphs();
  const Input input = use_readers();
  use_covers(input.graph);
  use_methods(input.graph);
  if (!input.timeline) throw OutputError("the times were not kept");
  use_evaluation(*input.timeline);
  use_generators(*input.timeline);
  return failures;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
