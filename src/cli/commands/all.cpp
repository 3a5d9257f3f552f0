#include "cli/commands/all.hpp"

namespace umvc::cli {

Command root_command(Session& session) {
  Command root{
      .name = "umvc",
      .summary = "Recover the hidden core of a network that was recorded by watching that core",
      .details =
          R"(Results go to standard output, and messages to standard error.
Exit status: 0 done, 1 bad input or a failed write, 2 wrong usage.)",
      .examples = {"umvc rank edges.txt --top 20",
                   "umvc rank calls.csv --top auto --to ids > core.txt",
                   "umvc rank calls.xlsx --method posterior -o ranking.csv",
                   "umvc rank mailboxes/ --top auto",
                   "umvc diagnose edges.txt --report report.html", "umvc rank --help"}};
  for (const auto define :
       {rank_command, diagnose_command, ask_command, explain_command, periods_command,
        contacts_command, owners_command, inspect_command, edges_command, messages_command,
        bounds_command, cover_command, contain_command, evaluate_command, generate_command,
        man_command, completion_command}) {
    root.subcommands.push_back(define(session));
  }
  return root;
}

}  // namespace umvc::cli
