#include "umvc/analysis/bounds.hpp"

#include "base/text.hpp"
#include "cli/commands/all.hpp"
#include "cli/commands/neighborhoods.hpp"
#include "cli/search.hpp"
#include "jobs/searches.hpp"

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

int run(Session& session, BoundsArguments& arguments) {
  arguments.sample.seed = arguments.search.seed = session.seed;
  const bool has_core = !arguments.core_path.empty();
  if ((has_core ? 1 : 0) + (arguments.core_size > 0 ? 1 : 0) + (arguments.neighborhoods ? 1 : 0) >
      1) {
    throw UsageError("give only one of --core, --core-size and --neighborhoods");
  }
  if (arguments.neighborhoods) {
    for (const std::string& warning :
         warnings_of_no_search(arguments.search, "`neighborhoods` runs no search"))
      warn(warning);
    return run_neighborhoods(session, arguments.sample, arguments.plot_path);
  }
  if (!arguments.plot_path.empty()) throw UsageError("--plot needs --neighborhoods");

  session.read_options.times = Times::span;
  const Input input = session.read();
  BoundsOptions options{arguments.sample, arguments.search};
  if (arguments.core_size > 0) options.core_size = arguments.core_size;
  if (has_core) options.core = session.read_list(arguments.core_path, input);
  const SearchResult result =
      run_search([&](const Control& control) { return run_bounds(input, options, control); });
  session.write_quantities(values_of(result.quantities));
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
          "bound_a, bound_b.\nFor messages, disjoint messages and hitting sets take the place of "
          "matchings and covers.",
      .examples = {"umvc bounds edges.txt --core-size 150",
                   "umvc bounds edges.txt --core staff.txt",
                   "umvc bounds --neighborhoods edges.txt --plot bounds.svg"},
      .options =
          {whole_option("--core-size", "K",
                        "Also bound the number of candidates for a minimal core of at most K nodes",
                        arguments->core_size),
           session.input_path_option("--core", "Also check this list of the core, one label a line",
                                     arguments->core_path),
           whole_option("--covers", "N", "Random matchings to sample (default: 20)",
                        arguments->sample.covers),
           time_limit_option(arguments->search),
           no_exact_option(
               arguments->search,
               "Skip the exact search; use only reduction rules and the linear programming bound"),
           flag("--neighborhoods",
                "For each node, treat its neighbours as a core, and print the bounds for the edges "
                "that touch them",
                arguments->neighborhoods),
           text_option("--plot", "FILE", "With --neighborhoods, draw the scatter plot as SVG",
                       arguments->plot_path)},
      .run = [&session, arguments] { return run(session, *arguments); }};
  command.add(session.common_options());
  command.add(session.file_options());
  return command;
}

}  // namespace umvc::cli
