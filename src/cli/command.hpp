// Commands as data. The parser, `--help`, the man page and the shell completions are all made from
// these definitions.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "base/option.hpp"
#include "write/outputs.hpp"

namespace umvc::cli {

struct Command {
  std::string name{};
  std::string summary{};
  std::string details{};
  std::vector<std::string> examples{};
  std::vector<Option> options{};
  std::function<int()> run{};  ///< Returns the exit status.
  std::vector<Command> subcommands{};
  OutputKind writes = OutputKind::table;  ///< What `-o` gets.

  void add(const std::vector<Option>& more) {
    options.insert(options.end(), more.begin(), more.end());
  }
};

/// Calls `visit` for the command and each one below it, with its full name such as "umvc generate
/// sbm".
void for_each_command(const Command& command,
                      const std::function<void(const std::string&, const Command&)>& visit,
                      const std::string& parent = "");

/// `invocation` is the full name, such as "umvc generate sbm". The whole help is that of
/// `--help-all`.
std::string help_for(const Command& command, const std::string& invocation, bool is_whole);

/// Applies the arguments, and returns the chosen command; null after `--help` or `--version`.
const Command* parse_arguments(const Command& root, int count, const char* const* arguments);

}  // namespace umvc::cli
