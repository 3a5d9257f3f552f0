#include "umvc/generate/generate.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "cli/commands/all.hpp"
#include "umvc/generate/logs.hpp"
#include "umvc/generate/mail.hpp"

namespace umvc::cli {
namespace {

struct GenerateArguments {
  std::uint32_t core_size = 0;
  std::uint32_t nodes = 0;
  std::uint64_t edges = 0;
  double p = 0;
  double q = 0;
  PlantBy by = PlantBy::uniform;
  double noise = 0;
  bool keep_labels = false;
  std::string core_path;
  std::optional<LabelKind> label_kind;
  std::uint32_t unwatched = 0;
  std::uint32_t windows = 0;
  std::string periods_path;
};

/// With `source`, the nodes get the labels that they have there.
int write_generated(Session& session, const GenerateArguments& arguments,
                    const std::function<GeneratedGraph()>& generate,
                    const Graph* source = nullptr) {
  OutputFile* const core_file =
      session.open_output("--core-out", arguments.core_path, OutputKind::table);
  OutputFile* const periods_file =
      session.open_output("--periods-out", arguments.periods_path, OutputKind::table);
  const GeneratedGraph graph = timed("generating", generate);
  if (arguments.label_kind && source != nullptr)
    throw UsageError("give only one of --labels and --keep-labels");
  if (!arguments.label_kind && arguments.unwatched > 0)
    throw UsageError("--unwatched needs a group of labels\nadd --labels");
  const std::vector<std::string> labels =
      arguments.label_kind
          ? generate_labels(graph, *arguments.label_kind, arguments.unwatched, session.seed)
          : std::vector<std::string>();
  const auto write_node = [&](RowWriter& cells, std::uint32_t label) {
    if (source != nullptr) {
      cells.label(*source, graph.origins[label - 1]);
    } else if (labels.empty()) {
      cells.numeric_label(label);
    } else {
      cells.text(labels[label - 1]);
    }
  };
  std::vector<std::string> columns{"source", "target"};
  if (!graph.times.empty()) columns.emplace_back("time");
  if (core_file != nullptr) {
    TableWriter core(*core_file,
                     {.format = TableFormat::ids, .escape_controls = core_file->is_terminal()},
                     {"node"});
    core.write_rows(graph.core.size(),
                    [&](std::size_t row, RowWriter& cells) { write_node(cells, graph.core[row]); });
    core.finish();
  }
  if (periods_file != nullptr) {
    TableWriter periods(*periods_file,
                        {.format = table_format_for(arguments.periods_path),
                         .escape_controls = periods_file->is_terminal()},
                        {"node", "start", "end"});
    periods.write_rows(graph.windows.size(), [&](std::size_t row, RowWriter& cells) {
      write_node(cells, graph.windows[row].label);
      cells.time(graph.windows[row].start).time(graph.windows[row].end);
    });
    periods.finish();
  }
  session.write_table(columns, graph.edges.size(), [&](std::size_t row, RowWriter& cells) {
    write_node(cells, graph.edges[row].source);
    write_node(cells, graph.edges[row].target);
    if (!graph.times.empty()) cells.time(graph.times[row]);
  });
  return 0;
}

std::vector<Option> label_options(GenerateArguments& arguments) {
  const std::vector<std::string> kinds{"mail", "ipv4", "ipv6", "phone", "iban", "code"};
  return {{"--labels", "KIND",
           "Give the core labels with a rule in common, in place of numbers: " + join(kinds, ", "),
           [&arguments, kinds](const std::string& text) {
             arguments.label_kind = static_cast<LabelKind>(parse_choice(text, kinds));
           },
           kinds},
          whole_option("--unwatched", "N", "Nodes outside the core whose labels fit that rule too",
                       arguments.unwatched, 0)};
}

/// The rows of sender, recipient and time, as mail networks are often published.
void write_flattened(Session& session, const std::string& mbox) {
  const Input pairs = parse_input(mbox, "mail", {.times = Times::keep, .pairs = true});
  const std::span<const Event> rows =
      pairs.timeline ? pairs.timeline->events() : std::span<const Event>();
  session.write_table(
      {"source", "target", "time"}, rows.size(), [&](std::size_t row, RowWriter& cells) {
        const auto& [time, edge] = rows[row];
        cells.label(pairs.graph, edge.source).label(pairs.graph, edge.target).time(time);
      });
}

Option nodes_option(GenerateArguments& arguments) {
  return required(whole_option("--nodes", "N", "Nodes, the core among them", arguments.nodes));
}

Command heavy_tail_command(Session& session, const std::shared_ptr<GenerateArguments>& arguments) {
  return {
      .name = "heavy-tail",
      .summary = "Skewed degrees in core and fringe, like a mail or call log",
      .examples =
          {"umvc generate heavy-tail --core-size 50 --nodes 2000 --edges 4000 --core-out core.txt"},
      .options = {nodes_option(*arguments),
                  required(whole_option("--edges", "M", "Distinct edges", arguments->edges))},
      .run = [&session, arguments] {
        return write_generated(session, *arguments, [&] {
          return generate_heavy_tail(
              {arguments->core_size, arguments->nodes, arguments->edges, session.seed});
        });
      }};
}

Command block_model_command(Session& session, const std::shared_ptr<GenerateArguments>& arguments) {
  return {
      .name = "sbm",
      .summary = "A stochastic block model with no edge between fringe nodes",
      .examples = {"umvc generate sbm --core-size 50 --nodes 500 -p 0.2 -q 0.02"},
      .options = {nodes_option(*arguments),
                  required(real_option("-p", "P", "The chance of an edge between two core nodes",
                                       arguments->p, 0, 1)),
                  required(real_option("-q", "Q",
                                       "The chance of an edge between a core and a fringe node",
                                       arguments->q, 0, 1))},
      .run = [&session, arguments] {
        return write_generated(session, *arguments, [&] {
          return generate_block_model(
              {arguments->core_size, arguments->nodes, arguments->p, arguments->q, session.seed});
        });
      }};
}

Command stars_command(Session& session, const std::shared_ptr<GenerateArguments>& arguments) {
  return {.name = "stars",
          .summary = "Stars in which any of about K*K/4 nodes could be in the core",
          .examples = {"umvc generate stars --core-size 10 | umvc contain --core-size 10"},
          .run = [&session, arguments] {
            return write_generated(session, *arguments, [&] {
              return generate_stars(arguments->core_size, session.seed);
            });
          }};
}

int run_plant(Session& session, const GenerateArguments& arguments) {
  if (!arguments.periods_path.empty() && arguments.windows == 0)
    throw UsageError("--periods-out needs windows of time\nadd --windows");
  session.read_options.times = Times::keep_if_present;
  session.read_options.keep_directions = session.read_options.pairs = true;
  const Input input = session.read();
  const PlantOptions options{arguments.core_size, arguments.by, arguments.noise, session.seed,
                             arguments.windows};
  return write_generated(
      session, arguments,
      [&] {
        return input.timeline ? plant_core(*input.timeline, options)
                              : plant_core(input.graph, options);
      },
      arguments.keep_labels ? &input.graph : nullptr);
}

Command plant_command(Session& session, const std::shared_ptr<GenerateArguments>& arguments) {
  Command command{
      .name = "plant",
      .summary = "Pick a core in a real graph, and keep only the edges that touch it",
      .details = "Columns: source, target, and time if the rows have one. Directions are kept.",
      .examples = {"umvc generate plant edges.txt --core-size 10 --by walk --core-out core.txt"},
      .options = {choice_option("--by", "HOW",
                                "uniform, degree, or walk along a random walk (default: uniform)",
                                arguments->by, {"uniform", "degree", "walk"}),
                  real_option("--noise", "SHARE",
                              "Also keep this share of the edges between fringe nodes (default: 0)",
                              arguments->noise, 0, 1),
                  whole_option("--windows", "N",
                               "Watch each member only during 1 to N random windows of time; "
                               "--noise is then a share of all other rows",
                               arguments->windows, 1, 1000),
                  text_option("--periods-out", "FILE",
                              "Write those windows to FILE, as node, start and end",
                              arguments->periods_path),
                  flag("--keep-labels", "Keep the graph's own labels instead of shuffled numbers",
                       arguments->keep_labels)},
      .run = [&session, arguments] { return run_plant(session, *arguments); }};
  command.add(session.file_options());
  return command;
}

Command mail_command(Session& session) {
  struct MailArguments {
    MailOptions options;
    std::string core_path;
    std::string aliases_path;
    bool is_flattened = false;
  };
  const auto arguments = std::make_shared<MailArguments>();
  const auto run = [&session, arguments] {
    OutputFile* const core =
        session.open_output("--core-out", arguments->core_path, OutputKind::table);
    OutputFile* const aliases =
        session.open_output("--aliases-out", arguments->aliases_path, OutputKind::table);
    if (!arguments->is_flattened) session.warn_of_table_options();
    if (arguments->is_flattened && arguments->options.delivery_headers)
      warn("--delivery-headers was not used, since --flatten writes no headers");
    arguments->options.seed = session.seed;
    const GeneratedMail mail = generate_mail(arguments->options);
    if (core != nullptr) core->write_all(join(mail.owners, "\n") + "\n");
    if (aliases != nullptr) {
      TableWriter table(*aliases, {table_format_for(arguments->aliases_path)}, {"alias", "node"});
      for (const auto& pair : mail.aliases)
        table.write_row([&](RowWriter& cells) { cells.text(pair.first).text(pair.second); });
      table.finish();
    }
    arguments->is_flattened ? write_flattened(session, mail.mbox) : session.write_text(mail.mbox);
    return 0;
  };
  Command command{
      .name = "mail",
      .summary = "An mbox of a few mailboxes, with lists, newsletters and second addresses",
      .examples = {"umvc generate mail --core-size 5 -o mail.mbox --core-out owners.txt"},
      .options = {whole_option("--core-size", "K", "Owners of mailboxes (default: 5)",
                               arguments->options.core_size),
                  text_option("--core-out", "FILE",
                              "Write the owners' addresses to FILE, one a line",
                              arguments->core_path),
                  whole_option("--messages", "M", "Messages (default: 60 for each owner)",
                               arguments->options.messages),
                  text_option("--aliases-out", "FILE",
                              "Write the second addresses in the form that --aliases reads",
                              arguments->aliases_path),
                  whole_option(
                      "--second-addresses", "N",
                      "More owners with a second address: a login, a plus-tag or another spelling",
                      arguments->options.second_addresses, 0),
                  whole_option("--namesakes", "N",
                               "Pairs of owners with one name, who write to each other",
                               arguments->options.namesakes, 0),
                  whole_option("--inbox-only", "N", "Owners whose sent mail is missing",
                               arguments->options.inbox_only, 0),
                  flag("--delivery-headers",
                       "Say in each header whose copy it is, and mark lists and newsletters",
                       arguments->options.delivery_headers),
                  flag("--flatten",
                       "Write a row of sender, recipient and time for each pair, and no mbox",
                       arguments->is_flattened)},
      .run = run};
  command.add(session.common_options());
  return command;
}

Command logs_command(Session& session) {
  struct LogArguments {
    LogOptions options;
    std::string folder;
    std::string core_path;
  };
  const auto arguments = std::make_shared<LogArguments>();
  LogOptions& options = arguments->options;
  const auto run = [&session, arguments] {
    OutputFile* const core =
        session.open_output("--core-out", arguments->core_path, OutputKind::table);
    arguments->options.seed = session.seed;
    const GeneratedLogs made = generate_logs(arguments->options);
    std::string owners;
    for (const GeneratedLogs::Log& log : made.logs) {
      session.outputs.write_now("--folder", std::filesystem::path(arguments->folder) / log.name,
                                log.text);
      owners += log.owner + "\n";
    }
    if (core != nullptr) core->write_all(owners);
    session.write_table(
        {"time", "caller", "callee", "duration"}, made.calls.size(),
        [&](std::size_t row, RowWriter& cells) {
          const GeneratedLogs::Call& call = made.calls[row];
          cells.date(call.time).text(call.caller).text(call.callee).count(call.duration);
        });
    return 0;
  };
  Command command{
      .name = "logs",
      .summary = "A log for each watched phone or account, and the true calls",
      .details =
          "Columns: time, caller, callee, duration. The logs are called log1, log2 and so on.",
      .examples = {"umvc generate logs --folder bills --core-out owners.txt -o calls.tsv"},
      .options =
          {required(
               text_option("--folder", "DIR", "Write the logs to this folder", arguments->folder)),
           usually("5", whole_option("--core-size", "K", "Watched parties", options.core_size, 1,
                                     1'000'000)),
           text_option("--core-out", "FILE", "Write each log's owner to FILE, one a line",
                       arguments->core_path),
           whole_option("--records", "N", "Calls (default: 100 for each party)", options.records),
           usually("bill", choice_option("--layout", "NAME", "bill, return, statement or texts",
                                         options.layout, {"bill", "return", "statement", "texts"})),
           whole_option("--clock-error", "SECONDS", "Each clock is off by up to so much",
                        options.clock_error, 0, 86400),
           whole_option("--zones", "N", "Put the logs in N time zones", options.zones, 1, 24),
           whole_option("--resolution", "SECONDS", "Cut the times, with 60 to the minute",
                        options.resolution, 1, 86400),
           real_option("--lost", "SHARE", "Each log lacks this share of its records", options.lost,
                       0, 1)},
      .run = run};
  command.writes = OutputKind::records;
  command.add(session.common_options());
  return command;
}

/// The block model's `-q` is a chance, so there `--quiet` has no short form.
void add_common_options(Command& kind, Session& session) {
  const bool has_q = std::ranges::find(kind.options, "-q", &Option::names) != kind.options.end();
  for (Option& option : session.common_options()) {
    if (has_q && option.names == "-q,--quiet") option.names = "--quiet";
    kind.options.push_back(std::move(option));
  }
}

}  // namespace

Command generate_command(Session& session) {
  const auto arguments = std::make_shared<GenerateArguments>();
  Command generate{
      .name = "generate",
      .summary = "Make a graph, a mailbox or logs with a known core",
      .details =
          R"(A graph has the columns source and target. Neither labels nor row order give the
core away.)"};
  for (const auto define :
       {heavy_tail_command, block_model_command, stars_command, plant_command}) {
    Command kind = define(session, arguments);
    kind.writes = OutputKind::records;
    kind.options.insert(
        kind.options.begin(),
        {required(whole_option("--core-size", "K", "Nodes in the core", arguments->core_size)),
         text_option("--core-out", "FILE", "Write the core's labels to FILE, one a line",
                     arguments->core_path)});
    kind.add(label_options(*arguments));
    add_common_options(kind, session);
    generate.examples.push_back(kind.examples.front());
    generate.subcommands.push_back(std::move(kind));
  }
  generate.subcommands.push_back(logs_command(session));
  generate.subcommands.push_back(mail_command(session));
  generate.subcommands.back().writes = OutputKind::mail;
  generate.examples.push_back(generate.subcommands.back().examples.front());
  return generate;
}

}  // namespace umvc::cli
