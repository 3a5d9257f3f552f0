#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "base/text.hpp"
#include "cli/commands/all.hpp"

namespace umvc::cli {
namespace {

/// Text that roff prints as it is.
std::string roff(std::string_view text) {
  return "\\&" +
         replaced(text,
                  {{'\\', "\\e"}, {'-', "\\-"}, {'\'', "\\(aq"}, {'`', "\\(ga"}, {'\n', "\n\\&"}});
}

std::string describe(const Option& option) {
  const std::string names =
      option.is_positional() ? option.names + "..." : join(split(option.names, ','), ", ");
  const std::string value =
      option.is_positional() || option.value.empty() ? "" : " \\fI" + roff(option.value) + "\\fR";
  return fmt::format(".TP\n\\fB{}\\fR{}\n{}{}\n", roff(names), value,
                     roff(option.help_with_default()), option.is_required ? " (required)" : "");
}

std::string describe(const Command& command) {
  std::string page = roff(command.summary) + ".\n";
  if (!command.details.empty()) page += roff(command.details) + "\n";
  if (!command.examples.empty())
    page += ".PP\n.RS\n.nf\n" + roff(join(command.examples, "\n")) + "\n.fi\n.RE\n";
  return page;
}

std::string man_page(const Command& root) {
  std::string page = ".TH UMVC 1 \"\" \"umvc " UMVC_VERSION
                     "\" \"User Commands\"\n.ad l\n.SH NAME\numvc \\- " +
                     root.summary +
                     "\n.SH SYNOPSIS\n\\fBumvc\\fR \\fICOMMAND\\fR [\\fIOPTIONS\\fR] "
                     "[\\fIFILE\\fR...]\n.SH DESCRIPTION\n" +
                     describe(root) + ".SH COMMANDS\n";
  // Groups of options that commands share are given once, as the first command has them.
  std::map<std::string, std::string> shared;
  for_each_command(root, [&](const std::string& name, const Command& command) {
    if (&command == &root) return;
    page += ".SS " + roff(name) + "\n" + describe(command);
    std::map<std::string, std::string> groups;
    for (const Option& option : command.options)
      (option.is_positional() || option.group == "Options" ? page : groups[option.group]) +=
          describe(option);
    std::vector<std::string> names;
    names.reserve(groups.size());
    for (const auto& group : groups) names.push_back(group.first);
    if (!names.empty()) page += ".PP\nMore options are under: " + roff(join(names, "; ")) + ".\n";
    shared.merge(groups);
  });
  page += ".SH SHARED OPTIONS\n";
  for (const auto& [group, text] : shared) page += fmt::format(".SS {}\n{}", roff(group), text);
  return page +
         ".SH SEE ALSO\nAustin R. Benson and Jon Kleinberg, \\(lqFound Graph Data and Planted "
         "Vertex Covers\\(rq, NeurIPS 2018.\n";
}

}  // namespace

Command man_command(Session& session) {
  return {.name = "man",
          .summary = "Print the manual page",
          .examples = {"umvc man | man -l -"},
          .run = [&session] {
            session.write_text(man_page(root_command(session)));
            return 0;
          }};
}

}  // namespace umvc::cli
