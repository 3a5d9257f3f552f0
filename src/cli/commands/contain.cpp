#include "umvc/cover/contain.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "cli/commands/all.hpp"
#include "cli/search.hpp"
#include "jobs/searches.hpp"

namespace umvc::cli {
namespace {

struct ContainArguments {
  NodeId core_size = 0;
  SearchOptions search;
};

int run(Session& session, ContainArguments& arguments) {
  arguments.search.seed = session.seed;
  const Input input = session.read();
  const SearchResult found = run_search([&](const Control& control) {
    return run_contain(input, arguments.core_size, arguments.search, control);
  });
  session.write_table(
      {"node", "status", "degree"}, found.nodes.size(), [&](std::size_t row, RowWriter& cells) {
        const NodeId node = found.nodes[row];
        cells.label(input.graph, node).text(found.statuses[row]).count(input.degree(node));
      });
  return 0;
}

}  // namespace

Command contain_command(Session& session) {
  const auto arguments = std::make_shared<ContainArguments>();
  Command command{
      .name = "contain",
      .summary = "List who must be, and who can be, in a core of at most K nodes",
      .details =
          "Columns: node, status, degree. A certain node is in every cover of at most K nodes, a "
          "possible\n"
          "one is in some minimal one, and an undecided one was not settled. A node that is not "
          "listed is ruled out only\nif the core is a minimal cover. Ctrl-C prints the set so far.",
      .examples = {"umvc contain edges.txt --core-size 150",
                   "umvc contain edges.txt --core-size 150 --no-exact"},
      .options = {required(whole_option("--core-size", "K", "The most nodes that the core can have",
                                        arguments->core_size)),
                  time_limit_option(arguments->search),
                  no_exact_option(arguments->search,
                                  "Print the degree kernel, a larger set that needs no search")},
      .run = [&session, arguments] { return run(session, *arguments); }};
  command.add(session.common_options());
  command.add(session.file_options());
  return command;
}

}  // namespace umvc::cli
