// The text of --help. CLI11's own layout changes between its releases.
#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "cli/command.hpp"

namespace umvc::cli {
namespace {

std::string help_line(const std::string& term, const std::string& text) {
  constexpr std::size_t width = 28;
  return fmt::format("  {:{}}{}{}\n", term, term.size() < width ? width : 0,
                     term.size() < width ? "" : "\n" + std::string(width + 2, ' '), text);
}

}  // namespace

std::string help_for(const Command& command, const std::string& invocation) {
  std::string usage = invocation + " [OPTIONS]" + (command.subcommands.empty() ? "" : " COMMAND");
  std::vector<std::pair<std::string, std::string>> groups{
      {"Arguments", ""}, {"Options", help_line("-h,--help", "Print this help and exit")}};
  if (invocation == command.name)
    groups[1].second += help_line("--version", "Print the version and exit");
  const auto add = [&](const std::string& title, const std::string& line) {
    const auto group =
        std::ranges::find(groups, title, [](const auto& each) { return each.first; });
    (group == groups.end() ? groups.emplace_back(title, "") : *group).second += line;
  };
  for (const Option& option : command.options) {
    if (option.is_positional()) {
      usage += option.is_required ? " " + option.names : " [" + option.names + "...]";
      add("Arguments", help_line(option.names, option.help));
    } else {
      add(option.group, help_line(option.names + (option.value.empty() ? "" : " " + option.value) +
                                      (option.is_required ? " (required)" : ""),
                                  option.help_with_default()));
    }
  }
  for (const Command& subcommand : command.subcommands)
    add("Commands", help_line(subcommand.name, subcommand.summary));

  std::string text = fmt::format("{}\nUsage: {}\n", command.summary, usage);
  for (const auto& [title, lines] : groups)
    text += lines.empty() ? "" : fmt::format("\n{}:\n{}", title, lines);
  if (!command.details.empty()) text += "\n" + command.details + "\n";
  if (!command.examples.empty()) text += "\nExamples:\n  " + join(command.examples, "\n  ") + "\n";
  return text;
}

}  // namespace umvc::cli
