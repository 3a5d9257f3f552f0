#include <fmt/format.h>

#include "base/text.hpp"
#include "cli/commands/all.hpp"
#include "cli/method_options.hpp"

namespace umvc::cli {
namespace {

struct RankArguments {
  const Method* method = &methods().front();
  MethodArguments shared;
  bool top_auto = false;
};

void write_ranking(Session& session, const Graph& graph, const Ranking& ranking, std::size_t rows) {
  std::vector<std::string> columns{"node", "rank", "score", "degree"};
  for (const Ranking::Column& column : ranking.columns) columns.push_back(column.name);
  session.write_table(columns, rows, [&](std::size_t row, RowWriter& cells) {
    prefetch_nodes(graph, ranking.nodes, row);
    const NodeId node = ranking.nodes[row];
    cells.label(graph, node).count(row + 1).number(ranking.scores[row]).count(graph.degree(node));
    for (const Ranking::Column& column : ranking.columns) cells.number(column.values[row]);
  });
}

int run(Session& session, const RankArguments& arguments) {
  const Method& method = *arguments.method;
  if (arguments.top_auto && !method.estimates_core_size) {
    throw UsageError(fmt::format(
        "--top auto: the method {} does not estimate the core's size\ngive a number", method.name));
  }
  arguments.shared.prepare(session, {&arguments.method, 1});
  const Graph graph = session.read().graph;
  const RankOptions options = arguments.shared.for_graph(session, graph);
  const Ranking ranking =
      timed("ranking", [&] { return method.rank(graph, options, session.control); });
  write_ranking(
      session, graph, ranking,
      arguments.top_auto ? ranking.estimated_core_size.value_or(0) : ranking.nodes.size());
  for (const std::string& note : ranking.notes) inform(note);
  for (const std::string& warning : ranking.warnings) warn(warning);
  return 0;
}

}  // namespace

Command rank_command(Session& session) {
  const auto arguments = std::make_shared<RankArguments>();
  RankOptions& options = arguments->shared.options;
  Command command{
      .name = "rank",
      .summary = "Rank the nodes, likeliest members of the core first",
      .details =
          "Columns: node, rank, score, degree, then the method's own. umvc and frequency add "
          "in_union\n"
          "(whether any sampled cover holds the node) and frequency (the share of covers that "
          "do).\n"
          "posterior adds probability; its score is the log-odds. It is the most accurate method.",
      .examples = {"umvc rank edges.txt --top 20",
                   "umvc rank mail.csv --method posterior -o ranking.csv",
                   "cat logs/*.tsv | umvc rank --top auto --to ids"},
      .options = {{"--method", "M", "One of " + join(method_names(), ", ") + " (default: umvc)",
                   [arguments](const std::string& text) { arguments->method = &find_method(text); },
                   method_names()},
                  whole_option("--covers", "N", "Minimal covers to sample (default: 300)",
                               options.covers, 1, most_covers),
                  {"--top",
                   "K|auto",
                   "Print the first K nodes, or as many as the method takes for the core",
                   [arguments](const std::string& text) {
                     arguments->top_auto = text == "auto";
                     if (!arguments->top_auto)
                       arguments->shared.options.top = parse_whole(text, 1, SIZE_MAX);
                   },
                   {"auto"}}},
      .run = [&session, arguments] { return run(session, *arguments); }};
  command.add(arguments->shared.definitions(session));
  command.add(session.common_options());
  command.add(session.input_options());
  return command;
}

}  // namespace umvc::cli
