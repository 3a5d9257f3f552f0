#include "cli/command.hpp"

namespace umvc::cli {

void for_each_command(const Command& command,
                      const std::function<void(const std::string&, const Command&)>& visit,
                      const std::string& parent) {
  const std::string name = parent.empty() ? command.name : parent + " " + command.name;
  visit(name, command);
  for (const Command& subcommand : command.subcommands) for_each_command(subcommand, visit, name);
}

}  // namespace umvc::cli
