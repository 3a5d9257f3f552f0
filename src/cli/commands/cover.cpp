#include "umvc/cover/cover.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "cli/commands/all.hpp"
#include "cli/search.hpp"

namespace umvc::cli {
namespace {

enum class Kind { matching, minimal, minimum };

struct CoverArguments {
  Kind kind = Kind::minimal;
  SearchOptions search;
};

std::vector<NodeId> find_cover(const Graph& graph, const CoverArguments& arguments) {
  const std::uint64_t seed = arguments.search.seed;
  if (arguments.kind == Kind::minimal)
    return timed("sampling", [&] { return random_minimal_cover(graph, seed); });
  if (arguments.kind == Kind::matching) {
    const Phase phase("matching");
    std::vector<NodeId> nodes;
    for (const auto [source, target] : random_maximal_matching(graph, seed))
      nodes.insert(nodes.end(), {source, target});
    std::ranges::sort(nodes);
    return nodes;
  }
  const MinimumCover cover = search_minimum_cover(graph, arguments.search);
  if (cover.is_proved()) {
    inform("proved: the minimum cover has " + counted(cover.nodes.size(), "node"));
  } else {
    warn(fmt::format("this cover of {} nodes is not proved minimum (the lower bound is {}): {}",
                     cover.nodes.size(), cover.lower_bound, explain_unfinished(arguments.search)));
  }
  return cover.nodes;
}

int run(Session& session, CoverArguments& arguments) {
  arguments.search.seed = session.seed;
  const Graph graph = session.read().graph;
  const std::vector<NodeId> cover = find_cover(graph, arguments);
  session.write_table({"node"}, cover.size(),
                      [&](std::size_t row, RowWriter& cells) { cells.label(graph, cover[row]); });
  return 0;
}

}  // namespace

Command cover_command(Session& session) {
  const auto arguments = std::make_shared<CoverArguments>();
  Command command{
      .name = "cover",
      .summary = "Print one set of nodes that touches every edge",
      .details =
          "Column: node. A matching's nodes are at most twice a minimum cover. A minimal cover has "
          "no\n"
          "node to spare. A minimum cover is as small as any; Ctrl-C prints the best one so far.",
      .examples = {"umvc cover edges.txt --seed 7",
                   "umvc cover edges.txt --kind minimum --time-limit 10"},
      .options = {choice_option("--kind", "KIND", "matching, minimal or minimum (default: minimal)",
                                arguments->kind, {"matching", "minimal", "minimum"}),
                  time_limit_option(arguments->search)},
      .run = [&session, arguments] { return run(session, *arguments); }};
  command.add(session.common_options());
  command.add(session.input_options());
  return command;
}

}  // namespace umvc::cli
