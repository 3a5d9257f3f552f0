#include <fmt/format.h>

#include "base/remedies.hpp"
#include "base/text.hpp"
#include "cli/commands/all.hpp"
#include "cli/method_options.hpp"
#include "cli/second_addresses.hpp"
#include "umvc/analysis/rank.hpp"
#include "write/graphml.hpp"

namespace umvc::cli {
namespace {

struct RankArguments {
  std::vector<std::string> method;  // none for the input's default
  MethodArguments shared;
  bool top_auto = false;
  std::string aliases_path;
};

void write_ranking(Session& session, const Input& input, const Ranking& ranking, std::size_t rows) {
  if (OutputFile* const file = session.graphml_output())
    return write_graphml(*file, input, ranking, rows);
  std::vector<std::string> columns{"node", "rank", "score", "degree"};
  for (const Ranking::Column& column : ranking.columns) columns.push_back(column.name);
  if (!ranking.persons.empty()) columns.emplace_back("person");
  const Labels& labels = labels_in(input);
  session.write_table(columns, rows, [&](std::size_t row, RowWriter& cells) {
    if (!input.messages) prefetch_nodes(input.graph, ranking.nodes, row);
    const NodeId node = ranking.nodes[row];
    cells.label(labels, node).count(row + 1).number(ranking.scores[row]).count(input.degree(node));
    for (const Ranking::Column& column : ranking.columns) cells.number(column.values[row]);
    if (!ranking.persons.empty()) cells.label(labels, ranking.persons[row]);
  });
}

int run_rank(Session& session, const RankArguments& arguments) {
  if (arguments.top_auto && !arguments.method.empty() &&
      !find_method(arguments.method[0]).estimates_core_size) {
    throw UsageError(
        fmt::format("--top auto: the method {} does not estimate the core's size\ngive a number",
                    arguments.method[0]));
  }
  arguments.shared.prepare(session, arguments.method);
  OutputFile* const aliases = session.open_output("--aliases-out", arguments.aliases_path);
  const Input input = session.read();
  const Method& method =
      arguments.method.empty() ? default_method(input) : find_method(arguments.method[0]);
  const RankOptions options = arguments.shared.for_input(session, input);
  const Ranking ranking =
      timed("ranking", [&] { return rank_input(input, method, options, session.control); });
  const std::vector<SecondAddress> seconds = input.messages
                                                 ? find_second_addresses(*input.messages, ranking)
                                                 : std::vector<SecondAddress>();
  if (aliases != nullptr) write_second_addresses(*aliases, arguments.aliases_path, input, seconds);
  if (aliases != nullptr && !input.messages)
    warn("--aliases-out has no rows, since the input holds no messages");
  write_ranking(session, input, ranking,
                std::min(arguments.top_auto ? ranking.estimated_core_size.value_or(0) : SIZE_MAX,
                         ranking.nodes.size()));
  for (const std::string& note : ranking.notes) inform(with_flags(note));
  for (const std::string& warning : ranking.warnings) warn(warning);
  if (ranking.union_growth && ranking.verdict.value_or(Verdict::core) != Verdict::core)
    inform(
        "these covers show little sign of a small core; `umvc diagnose` says how far to trust the "
        "ranking");
  warn_of_second_addresses(input, seconds);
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
          "posterior adds probability; its score is the log-odds. It is the most accurate method "
          "on pairs.\n"
          "attribution adds attributed, sent and received: the messages that a node is credited "
          "with.\nOn messages it joins the addresses of one person, and adds person: each row's "
          "main address.",
      .examples = {"umvc rank edges.txt --top 20", "umvc rank mailboxes/ --top auto",
                   "umvc rank calls.csv --method posterior -o ranking.csv",
                   "cat logs/*.tsv | umvc rank --top auto --to ids"},
      .options = {{"--method", "M",
                   "One of " + join(all_method_names(), ", ") +
                       " (default: umvc; for messages, attribution)",
                   [arguments](const std::string& text) {
                     arguments->method = {std::string(find_method(text).name)};
                   },
                   all_method_names()},
                  whole_option("--covers", "N", "Minimal covers to sample (default: 300)",
                               options.covers, 1, most_covers),
                  {"--top",
                   "K|auto",
                   "Print the first K nodes, or as many as the method takes for the core",
                   [arguments](const std::string& text) {
                     arguments->top_auto = text == "auto";
                     arguments->shared.options.keep_whole_core = arguments->top_auto;
                     arguments->shared.options.top =
                         arguments->top_auto ? 1 : parse_whole(text, 1, SIZE_MAX);
                   },
                   {"auto"}},
                  text_option("--aliases-out", "FILE",
                              "For mail, write the joined and the suspected second addresses, as "
                              "--aliases reads them",
                              arguments->aliases_path)},
      .run = [&session, arguments] { return run_rank(session, *arguments); }};
  command.add(arguments->shared.definitions(session));
  command.add(session.common_options(true));
  command.add(session.input_options());
  return command;
}

}  // namespace umvc::cli
