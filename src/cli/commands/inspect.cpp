#include "umvc/io/inspect.hpp"

#include "cli/commands/all.hpp"

namespace umvc::cli {

Command inspect_command(Session& session) {
  const auto run = [&session] {
    for (const auto& path : session.paths()) session.protect(path);
    const std::vector<FileInspection> files =
        session.plan_path.empty()
            ? inspect(session.paths(), session.read_options, session.control)
            : inspect_plan(read_plan(session.plan_path), session.read_options, session.control);
    session.write_table(
        {"file", "status", "format", "source", "target", "time", "reason", "options"}, files.size(),
        [&](std::size_t row, RowWriter& cells) {
          const auto& [file, status, format, source, target, time, reason, options] = files[row];
          for (const std::string* text :
               {&file, &status, &format, &source, &target, &time, &reason, &options})
            text->empty() ? cells.empty() : cells.text(*text);
        });
    return 0;
  };
  Command command{
      .name = "inspect",
      .summary = "Show how each file would be read, and how sure that is",
      .details =
          R"(Columns: file, status, format, source, target, time, reason, options. The status is
read, doubt, skipped or refused. options holds the flags that give the same reading with no
guessing. Only the first rows of each file are looked at. Save the table, correct its status and
options cells, and give it to any other command as --plan.)",
      .examples = {"umvc inspect records/", "umvc inspect calls.csv --to json",
                   "umvc inspect records/ -o plan.tsv && umvc diagnose --plan plan.tsv"},
      .run = run};
  command.add(session.common_options());
  command.add(session.file_options());
  return command;
}

}  // namespace umvc::cli
