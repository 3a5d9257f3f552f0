// The commands that prove something about covers.
#include "cli/commands/all.hpp"
#include "cli/commands/neighborhoods.hpp"
#include "cli/conduct.hpp"

namespace umvc::cli {
namespace {

struct BoundsArguments {
  bool neighborhoods = false;
  std::string plot_path;
};

int print_bounds(Session& session, const BoundsArguments& arguments) {
  if (!arguments.neighborhoods) {
    if (!arguments.plot_path.empty()) throw UsageError("--plot needs --neighborhoods");
    return conduct(session, bounds_job);
  }
  if (!session.core_path.empty() || session.most_members > 0 || session.is_each)
    throw UsageError("give only one of --core, --core-size, --each and --neighborhoods");
  session.tell(
      {.warnings = warnings_of_no_search(session.search, "`neighborhoods` runs no search")});
  return run_neighborhoods(session, session.matchings, arguments.plot_path);
}

}  // namespace

Command bounds_command(Session& session) {
  const auto arguments = std::make_shared<BoundsArguments>();
  return job_command(
      session, bounds_job,
      {.summary = "Print what is proved about the size of the core, or check a list of it",
       .details =
           R"(Columns: quantity, value. The minimum cover is NA unless it is proved; Ctrl-C prints
the bounds so far. With --each, there is a row for each dataset, whose core- file is checked.
With --neighborhoods: node, core_size, nodes, lower_bound, upper_bound, bound_a, bound_b.
For messages, disjoint messages and hitting sets take the place of matchings and covers.)",
       .examples = {"umvc bounds edges.txt --core-size 150",
                    "umvc bounds edges.txt --core staff.txt", "umvc bounds --each datasets",
                    "umvc bounds --neighborhoods edges.txt --plot bounds.svg"},
       .options = {flag("--neighborhoods",
                        "For each node, treat its neighbours as a core, and print the bounds for "
                        "the edges that touch them",
                        arguments->neighborhoods),
                   text_option("--plot", "FILE",
                               "With --neighborhoods, draw the scatter plot as SVG",
                               arguments->plot_path)},
       .run = [&session, arguments] { return print_bounds(session, *arguments); }});
}

Command cover_command(Session& session) {
  return job_command(
      session, cover_job,
      {.summary = "Print one set of nodes that touches every edge or message",
       .details =
           R"(Column: node. The kind matching gives the nodes of a maximal set of disjoint records;
for pairs, that is at most twice as many as a minimum cover has. A minimal cover has no node to
spare. A minimum cover is as small as any; Ctrl-C prints the best one so far.)",
       .examples = {"umvc cover edges.txt --seed 7",
                    "umvc cover edges.txt --kind minimum --time-limit 10"}});
}

Command contain_command(Session& session) {
  return job_command(
      session, contain_job,
      {.summary = "List who must be, and who can be, in a core of at most K nodes",
       .details =
           R"(Columns: node, status, degree. A certain node is in every cover of at most K nodes, a
possible one is in some minimal one, and an undecided one was not settled. A node that is not listed
is ruled out only if the core is a minimal cover. Ctrl-C prints the set so far.)",
       .examples = {"umvc contain edges.txt --core-size 150",
                    "umvc contain edges.txt --core-size 150 --no-exact"}});
}

}  // namespace umvc::cli
