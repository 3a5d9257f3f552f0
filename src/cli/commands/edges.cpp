#include <utility>

#include "cli/commands/all.hpp"

namespace umvc::cli {
namespace {

int run(Session& session) {
  const bool asked_for_pairs = std::exchange(session.read_options.pairs, true);
  const Input input = session.read();
  // The table has no times, so nothing that reads it later can notice this.
  if (input.report.has_messages && !asked_for_pairs) {
    warn(
        "the messages were flattened to pairs, most of which involve no owner, so the core cannot "
        "be found from this table\nkeep them whole with umvc messages, or confirm with --pairs");
  }
  const Graph& graph = input.graph;
  const std::vector<Edge> edges = graph.has_directions() ? graph.directed_edges() : graph.edges();
  session.write_table({"source", "target"}, edges.size(), [&](std::size_t row, RowWriter& cells) {
    cells.label(graph, edges[row].source).label(graph, edges[row].target);
  });
  return 0;
}

}  // namespace

Command edges_command(Session& session) {
  Command command{
      .name = "edges",
      .summary = "Print the graph as it was read, each edge once",
      .details =
          R"(Columns: source, target. Use it to check how a file is read, to convert it, or to reduce
a log. For mail and other messages, these are the sender-recipient pairs.)",
      .examples = {"umvc edges calls.csv | head", "umvc edges --directed march.log -o march.tsv"},
      .options = {flag("--directed", "Print each edge once for each direction in which it was seen",
                       session.read_options.keep_directions),
                  flag("--allow-empty", "Accept input with no edge, as one part of a log may be",
                       session.read_options.allow_empty)},
      .run = [&session] { return run(session); }};
  command.add(session.common_options());
  command.add(session.file_options());
  command.writes = OutputKind::records;
  return command;
}

}  // namespace umvc::cli
