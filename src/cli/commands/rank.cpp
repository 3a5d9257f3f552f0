#include <fmt/format.h>

#include <unordered_set>

#include "base/text.hpp"
#include "cli/commands/all.hpp"
#include "cli/conduct.hpp"
#include "cli/terminal_table.hpp"
#include "write/graphml.hpp"

namespace umvc::cli {
namespace {

struct RankArguments {
  std::string aliases_path;
  bool with_contacts = false;
};

void write_second_addresses(OutputFile& file, const std::string& path, const Input& input,
                            const Ranking& ranking) {
  const std::span<const SecondAddress> seconds = ranking.second_addresses;
  const auto leaders =
      std::span(ranking.nodes)
          .first(std::min(ranking.estimated_core_size.value_or(0), ranking.nodes.size()));
  const std::unordered_set<NodeId> members(leaders.begin(), leaders.end());
  const auto is_member = [&](const SecondAddress& second) { return members.contains(second.node); };
  if (!input.messages) warn("--aliases-out has no rows, since the input holds no messages");
  TableWriter table(file, {.format = table_format_for(path), .escape_controls = file.is_terminal()},
                    {"alias", "node", "status", "reason", "member", "messages"});
  table.write_rows(seconds.size(), [&](std::size_t row, RowWriter& cells) {
    cells.text(input.label(seconds[row].alias)).text(input.label(seconds[row].node));
    cells.text(seconds[row].is_joined ? "joined" : "suspected").text(seconds[row].reason);
    cells.count(is_member(seconds[row]) ? 1 : 0).count(input.degree(seconds[row].alias));
  });
  table.finish();
  if (!seconds.empty()) {
    inform(fmt::format(
        "{} has {}; review the first {}, which concern likely members\nto undo a join, "
        "delete its row or write rejected as its status, and pass the file to --aliases",
        printable_name(path), counted(seconds.size(), "row"),
        std::ranges::count_if(seconds, is_member)));
  }
}

/// `--direction` then concerns the output too, whatever the method.
void keep_for_graphml(Settings& settings) {
  rank_job.prepare(settings);
  settings.read_options.keep_directions = settings.rank_options.direction != UseDirection::ignore;
  if (!settings.read_options.keep_directions)
    settings.rank_options.direction = UseDirection::detect;
}

int rank(Session& session, const RankArguments& arguments) {
  OutputFile* const graphml = session.graphml_output();
  if (graphml == nullptr && arguments.with_contacts)
    throw UsageError("--with-contacts is for GraphML\nadd --to graphml");
  if (session.is_each && (graphml != nullptr || !arguments.aliases_path.empty()))
    throw UsageError("GraphML and --aliases-out are for one dataset\nleave out --each");
  const std::optional<std::size_t> top = session.rank_options.top;
  if (arguments.with_contacts && !top)
    warn("--with-contacts was not used, since without --top every node is written");
  if (arguments.with_contacts) session.rank_options.top.reset();
  OutputFile* const aliases = session.open_output("--aliases-out", arguments.aliases_path);
  if (aliases != nullptr) session.rank_options.keep_whole_core = true;
  const auto write = [&](const Input& input, const Result& result) {
    const Ranking& ranking = result.ranked->ranking;
    const std::size_t rows = result.ranked->rows;
    if (aliases != nullptr)
      write_second_addresses(*aliases, arguments.aliases_path, input, ranking);
    if (graphml != nullptr) {
      clear_progress();
      Session::write_until_closed([&] {
        write_graphml(*graphml, input, ranking,
                      {session.is_top_auto ? rows : std::min(rows, top.value_or(rows)),
                       session.read_options.keep_directions, arguments.with_contacts});
      });
    } else if (!top && session.is_for_the_eye()) {
      session.write_text(leading_rows(input, ranking, terminal_height()));
    } else {
      session.write_result(result, &input);
    }
  };
  Job job = rank_job;
  if (graphml != nullptr) job.prepare = keep_for_graphml;
  return conduct(session, job, write);
}

}  // namespace

Command rank_command(Session& session) {
  const auto arguments = std::make_shared<RankArguments>();
  return job_command(
      session, rank_job,
      {.summary = "Rank the nodes, likeliest members of the core first",
       .details =
           R"(Columns: node, rank, score, degree, then the method's own. umvc and frequency add
in_union (whether any sampled cover holds the node) and frequency (the share of covers that do).
posterior adds probability; its score is the log-odds. It is the most accurate method on pairs.
attribution adds attributed, sent and received: the messages that a node is credited with.
On messages it joins the addresses of one person, and adds person: each row's main address.)",
       .examples = {"umvc rank edges.txt --top 20", "umvc rank mailboxes/ --top auto",
                    "umvc rank calls.csv --method posterior -o ranking.csv",
                    "umvc rank --each datasets --top auto"},
       .options = {rare(text_option("--aliases-out", "FILE",
                                    "For mail, write the joined and the suspected second "
                                    "addresses, as --aliases reads them",
                                    arguments->aliases_path)),
                   rare(flag("--with-contacts",
                             "In GraphML with --top, also keep the contacts of those nodes",
                             arguments->with_contacts))},
       .run = [&session, arguments] { return rank(session, *arguments); }});
}

}  // namespace umvc::cli
