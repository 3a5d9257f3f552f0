#include "umvc/cover/bounds.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "cli/commands/all.hpp"
#include "cli/commands/neighborhoods.hpp"
#include "cli/search.hpp"

namespace umvc::cli {
namespace {

struct BoundsArguments {
  NodeId core_size = 0;
  std::string core_path;
  SampleOptions sample{.covers = 20};
  SearchOptions search;
  bool neighborhoods = false;
  std::string plot_path;
};

using Quantities = std::vector<std::pair<std::string, std::optional<double>>>;

CoverBounds add_cover_bounds(Quantities& out, const Session& session, const Graph& graph,
                             const BoundsArguments& arguments) {
  const CoverBounds sampled =
      timed("sampling", [&] { return matching_bounds(graph, arguments.sample, session.control); });
  const MinimumCover cover = search_minimum_cover(graph, arguments.search);
  const CoverBounds best{std::max(sampled.lower, cover.lower_bound),
                         std::min(sampled.upper, static_cast<NodeId>(cover.nodes.size()))};
  const bool is_proved = best.lower == best.upper;
  out.insert(out.end(),
             {{"matching_lower_bound", sampled.lower},
              {"pruned_upper_bound", sampled.upper},
              {"lower_bound", best.lower},
              {"upper_bound", best.upper},
              {"minimum_cover", is_proved ? std::optional<double>(best.lower) : std::nullopt}});
  if (!is_proved) {
    (arguments.search.exact ? warn : inform)(
        fmt::format("the minimum cover is not proved, and has from {} to {} nodes: {}", best.lower,
                    best.upper, explain_unfinished(arguments.search)));
  }
  return best;
}

void add_size_bounds(Quantities& out, const Graph& graph, NodeId core_size, CoverBounds bounds) {
  const Kernel kernel = degree_kernel(graph, core_size);
  const double bound_a = union_bound_a(core_size);
  std::optional<double> bound_b;
  if (core_size >= bounds.lower) {
    bound_b = union_bound_b(core_size, bounds);
  } else {
    warn(fmt::format("no core of {} exists: every cover has at least {}",
                     counted(core_size, "node"), bounds.lower));
  }
  const auto share = [&](double bound) { return std::min(bound / graph.node_count(), 1.0); };
  out.insert(out.end(),
             {{"core_size", core_size},
              {"bound_a", bound_a},
              {"bound_b", bound_b},
              {"forced_by_degree", kernel.forced.size()},
              {"kernel_size", kernel.forced.size() + kernel.rest.size()},
              {"bound_a_share", share(bound_a)},
              {"bound_b_share", bound_b ? std::optional(share(*bound_b)) : std::nullopt}});
}

void add_core_check(Quantities& out, const Graph& graph, const NodeList& core) {
  const CoreCheck check = check_core(graph, core.nodes);
  const auto listed = static_cast<double>(core.labels.size());
  out.insert(out.end(), {{"core_listed", listed},
                         {"is_cover", check.is_cover},
                         {"is_minimal", check.is_minimal},
                         {"uncovered_edges", check.uncovered_edges},
                         {"with_edge_outside", check.with_edge_outside},
                         {"with_interior_neighbor", check.with_interior_neighbor},
                         {"guaranteed_in_union", check.guaranteed_in_union},
                         {"edge_outside_share", check.with_edge_outside / listed},
                         {"interior_neighbor_share", check.with_interior_neighbor / listed}});
  if (check.is_cover) return;
  std::string message = fmt::format("the list is not a cover: it leaves {} uncovered, such as",
                                    counted(check.uncovered_edges, "edge"));
  for (const auto [source, target] : check.uncovered_examples) {
    message +=
        fmt::format("\n{} - {}", in_quotes(graph.label(source)), in_quotes(graph.label(target)));
  }
  warn(message);
}

void write_quantities(Session& session, const Quantities& quantities) {
  if (session.style().format != TableFormat::json) {
    return session.write_table({"quantity", "value"}, quantities.size(),
                               [&](std::size_t row, RowWriter& cells) {
                                 cells.text(quantities[row].first).number(quantities[row].second);
                               });
  }
  std::vector<std::string> members;
  for (const auto& [name, value] : quantities)
    members.push_back(json_string(name) + ":" + (value ? format_number(*value) : "null"));
  session.write_text("{\n" + join(members, ",\n") + "\n}\n");
}

int run(Session& session, BoundsArguments& arguments) {
  arguments.sample.seed = arguments.search.seed = session.seed;
  const bool has_core = !arguments.core_path.empty();
  if ((has_core ? 1 : 0) + (arguments.core_size > 0 ? 1 : 0) + (arguments.neighborhoods ? 1 : 0) >
      1) {
    throw UsageError("give only one of --core, --core-size and --neighborhoods");
  }
  if (arguments.neighborhoods)
    return run_neighborhoods(session, arguments.sample, arguments.plot_path);
  if (!arguments.plot_path.empty()) throw UsageError("--plot needs --neighborhoods");

  session.read_options.times = Times::span;
  const Input input = session.read();
  const Graph& graph = input.graph;
  const NodeList core = has_core ? session.read_list(arguments.core_path, graph) : NodeList();
  Quantities quantities{{"nodes", graph.node_count()}, {"edges", graph.edge_count()}};
  const CoverBounds bounds = add_cover_bounds(quantities, session, graph, arguments);
  if (const auto span = input.report.time_span)
    quantities.emplace_back("days", (span->end - span->start) / 86400);
  const NodeId core_size = has_core ? static_cast<NodeId>(core.nodes.size()) : arguments.core_size;
  if (core_size > 0) add_size_bounds(quantities, graph, core_size, bounds);
  if (has_core) add_core_check(quantities, graph, core);
  write_quantities(session, quantities);
  return 0;
}

}  // namespace

Command bounds_command(Session& session) {
  const auto arguments = std::make_shared<BoundsArguments>();
  Command command{
      .name = "bounds",
      .summary = "Print what is proved about the size of the core, or check a list of it",
      .details =
          "Columns: quantity, value. The minimum cover is NA unless it is proved; Ctrl-C prints "
          "the bounds\n"
          "so far. With --neighborhoods: node, core_size, nodes, lower_bound, upper_bound, "
          "bound_a, bound_b.",
      .examples = {"umvc bounds edges.txt --core-size 150",
                   "umvc bounds edges.txt --core staff.txt",
                   "umvc bounds --neighborhoods edges.txt --plot bounds.svg"},
      .options =
          {whole_option("--core-size", "K",
                        "Also bound the set that must contain a core of K nodes",
                        arguments->core_size),
           session.input_path_option("--core", "Also check this list of the core, one label a line",
                                     arguments->core_path),
           whole_option("--covers", "N", "Random matchings to sample (default: 20)",
                        arguments->sample.covers),
           time_limit_option(arguments->search),
           no_exact_option(arguments->search, "Use reductions and the LP, but no exact search"),
           flag("--neighborhoods", "Take each node's neighbours as a core, and bound each",
                arguments->neighborhoods),
           text_option("--plot", "FILE", "With --neighborhoods, draw the scatter plot as SVG",
                       arguments->plot_path)},
      .run = [&session, arguments] { return run(session, *arguments); }};
  command.add(session.common_options());
  command.add(session.input_options());
  return command;
}

}  // namespace umvc::cli
