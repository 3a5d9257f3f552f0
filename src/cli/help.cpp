// The text of --help. CLI11's own layout changes between its releases.
#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "cli/command.hpp"

namespace umvc::cli {
namespace {

constexpr std::size_t line_width = 80;

/// Breaks the text between words. Its first line starts at the column `indent`, as the others do.
std::string wrapped(std::string text, std::size_t indent) {
  std::ranges::replace(text, '\n', ' ');
  std::string lines;
  std::size_t column = indent;
  for (const std::string& word : split(text, ' ')) {
    if (column > indent && column + 1 + word.size() > line_width) {
      lines += "\n" + std::string(indent, ' ');
      column = indent;
    }
    const std::string next = (column > indent ? " " : "") + word;
    lines += next;
    column += next.size();
  }
  return lines + "\n";
}

std::string help_line(const std::string& term, const std::string& text) {
  constexpr std::size_t indent = 23;
  const std::string start = "  " + term;
  return (start.size() + 2 > indent ? start + "\n" + std::string(indent, ' ')
                                    : fmt::format("{:{}}", start, indent)) +
         wrapped(text, indent);
}

}  // namespace

std::string help_for(const Command& command, const std::string& invocation, bool is_whole) {
  std::string usage = invocation + " [OPTIONS]" + (command.subcommands.empty() ? "" : " COMMAND");
  std::vector<std::pair<std::string, std::string>> groups{{"Arguments", ""}, {"Options", ""}};
  const auto add = [&](const std::string& title, const std::string& line) {
    const auto group =
        std::ranges::find(groups, title, [](const auto& each) { return each.first; });
    (group == groups.end() ? groups.emplace_back(title, "") : *group).second += line;
  };
  for (const Option& option : command.options) {
    if (option.is_positional()) {
      usage += option.is_required ? " " + option.names : " [" + option.names + "...]";
      add("Arguments", help_line(option.names, option.help));
    } else if (is_whole || !option.is_rare) {
      std::string term = option.names;
      if (!option.value.empty()) term += " " + option.value;
      if (option.is_required) term += " (required)";
      add(is_whole ? option.group : "Options", help_line(term, option.help_with_default()));
    }
  }
  if (is_whole) add("Options", help_line("-h,--help", "Print the usual options"));
  add("Options", help_line("--help-all", "Print every option, and describe the output"));
  if (invocation == command.name) add("Options", help_line("--version", "Print the version"));
  for (const Command& subcommand : command.subcommands)
    add("Commands", help_line(subcommand.name, subcommand.summary));

  std::string text = fmt::format("{}Usage: {}\n", wrapped(command.summary, 0), usage);
  for (const auto& [title, lines] : groups)
    text += lines.empty() ? "" : fmt::format("\n{}:\n{}", title, lines);
  if (is_whole && !command.details.empty()) text += "\n" + wrapped(command.details, 0);
  if (!command.examples.empty()) text += "\nExamples:\n  " + join(command.examples, "\n  ") + "\n";
  return text;
}

}  // namespace umvc::cli
