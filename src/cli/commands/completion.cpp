#include <fmt/format.h>

#include "base/text.hpp"
#include "cli/commands/all.hpp"

namespace umvc::cli {
namespace {

std::string bash_case(const std::string& name, const Command& command) {
  std::vector<std::string> words;
  std::vector<std::string> flags{"--help", "--help-all"};
  std::string values;
  for (const Command& subcommand : command.subcommands) words.push_back(subcommand.name);
  for (const Option& option : command.options) {
    if (option.is_positional()) continue;
    for (const std::string& each : split(option.names, ',')) flags.push_back(each);
    if (option.choices.empty()) continue;
    values += fmt::format("      [[ $previous != {} ]] || words='{}'\n", option.names,
                          join(option.choices, " "));
  }
  return fmt::format("    '{}')\n      words='{}' flags='{}'\n{}      ;;\n", name, join(words, " "),
                     join(flags, " "), values);
}

std::string bash_script(const Command& root) {
  std::vector<std::string> names;
  std::string cases;
  for_each_command(root, [&](const std::string& name, const Command& command) {
    names.push_back("'" + name + "'");
    cases += bash_case(name, command);
  });
  return fmt::format(R"sh(_umvc() {{
  local current=${{COMP_WORDS[COMP_CWORD]}} previous=${{COMP_WORDS[COMP_CWORD - 1]}}
  local command=umvc word words flags
  for word in "${{COMP_WORDS[@]:1:COMP_CWORD - 1}}"; do
    case "$command $word" in {}) command+=" $word" ;; esac
  done
  case $command in
{}  esac
  [[ $current != -* ]] || words=$flags
  COMPREPLY=()
  while read -r word; do COMPREPLY+=("$word"); done < <(compgen -W "$words" -- "$current")
}}
complete -o default -F _umvc umvc
)sh",
                     join(names, " | "), cases);
}

/// For use inside single quotes, and inside the brackets and colons of `_arguments`.
std::string zsh_escape(std::string_view text) {
  return replaced(text,
                  {{'\'', "'\\''"}, {'[', "\\["}, {']', "\\]"}, {':', "\\:"}, {'\\', "\\\\"}});
}

std::string zsh_function(std::string name, const Command& command) {
  name = "_" + join(split(name, ' '), "_");
  std::string body;
  if (!command.subcommands.empty()) {
    for (const Command& subcommand : command.subcommands)
      body += fmt::format("\n    '{}:{}'", subcommand.name, zsh_escape(subcommand.summary));
    return fmt::format(R"sh({0}() {{
  local -a choices=({1}
  )
  if ((CURRENT == 2)); then
    _describe command choices
  else
    shift words
    ((CURRENT--))
    ((! $+functions[{0}_$words[1]])) || {0}_$words[1]
  fi
}}
)sh",
                       name, body);
  }
  for (const Option& option : command.options) {
    const std::string choices =
        option.choices.empty() ? " " : "(" + join(option.choices, " ") + ")";
    const std::string action = option.value == "FILE" ? "_files" : choices;
    const std::string value =
        option.value.empty() ? "" : ":" + zsh_escape(option.value) + ":" + action;
    for (const std::string& each : split(option.names, ',')) {
      body += fmt::format(
          " \\\n    '{}{}'",
          option.is_positional() ? "*" : each + "[" + zsh_escape(option.help_with_default()) + "]",
          value);
    }
  }
  return fmt::format(
      "{}() {{\n  _arguments '--help[Print the usual options]' '--help-all[Print every "
      "option]'{}\n}}\n",
      name, body);
}

std::string zsh_script(const Command& root) {
  std::string script = "#compdef umvc\n";
  for_each_command(root, [&](const std::string& name, const Command& command) {
    script += zsh_function(name, command);
  });
  return script +
         "if [[ $funcstack[1] == _umvc ]]; then _umvc \"$@\"; else compdef _umvc umvc; fi\n";
}

}  // namespace

Command completion_command(Session& session) {
  const auto shell = [&session](const std::string& name, std::string (*script)(const Command&)) {
    return Command{.name = name,
                   .summary = "For " + name,
                   .examples = {"source <(umvc completion " + name + ")"},
                   .run = [&session, script] {
                     session.write_text(script(root_command(session)));
                     return 0;
                   }};
  };
  return {.name = "completion",
          .summary = "Print a script that completes commands and options in a shell",
          .examples = {"source <(umvc completion bash)"},
          .subcommands = {shell("bash", bash_script), shell("zsh", zsh_script)}};
}

}  // namespace umvc::cli
