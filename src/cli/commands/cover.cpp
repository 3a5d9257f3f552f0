#include "base/text.hpp"
#include "cli/commands/all.hpp"
#include "cli/search.hpp"
#include "jobs/searches.hpp"
#include "umvc/analysis/rank.hpp"

namespace umvc::cli {
namespace {

struct CoverArguments {
  CoverKind kind = CoverKind::minimal;
  SearchOptions search;
};

int print_cover(Session& session, CoverArguments& arguments) {
  arguments.search.seed = session.seed;
  const Input input = session.read();
  const SearchResult cover = run_search([&](const Control& control) {
    return run_cover(input, arguments.kind, arguments.search, control);
  });
  session.write_table({"node"}, cover.nodes.size(), [&](std::size_t row, RowWriter& cells) {
    cells.label(labels_in(input), cover.nodes[row]);
  });
  return 0;
}

}  // namespace

Command cover_command(Session& session) {
  const auto arguments = std::make_shared<CoverArguments>();
  Command command{
      .name = "cover",
      .summary = "Print one set of nodes that touches every edge or message",
      .details =
          "Column: node. The kind matching gives the nodes of a maximal set of disjoint records; "
          "for pairs, that\nis at most twice as many as a minimum cover has. A minimal cover has "
          "no node to spare. A minimum\ncover is as small as any; Ctrl-C prints the best one so "
          "far.",
      .examples = {"umvc cover edges.txt --seed 7",
                   "umvc cover edges.txt --kind minimum --time-limit 10"},
      .options = {choice_option("--kind", "KIND", "matching, minimal or minimum (default: minimal)",
                                arguments->kind, {"matching", "minimal", "minimum"}),
                  time_limit_option(arguments->search)},
      .run = [&session, arguments] { return print_cover(session, *arguments); }};
  command.add(session.common_options());
  command.add(session.file_options());
  return command;
}

}  // namespace umvc::cli
