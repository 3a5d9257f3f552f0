// Turns the command definitions into a CLI11 parser. CLI11 is slow to compile, so only this file
// includes it.
#include <CLI/CLI.hpp>

#include <algorithm>
#include <optional>

#include "base/text.hpp"
#include "cli/command.hpp"
#include "write/output_file.hpp"

namespace umvc::cli {
namespace {

void define_option(CLI::App& app, const Option& option) {
  const auto apply = [&option](const CLI::results_t& values) {
    try {
      for (const std::string& value : values) option.set(value);
    } catch (const UsageError& error) {
      throw UsageError(split(option.names, ',').back() + ": " + error.what());
    }
    return true;
  };
  if (option.value.empty()) {
    app.add_flag_callback(option.names, [&option] { option.set(""); });
    return;
  }
  CLI::Option* const added =
      app.add_option(option.names, apply, option.help)->required(option.is_required);
  if (option.is_positional() || option.is_repeatable)
    added->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
  if (option.is_positional())
    added->expected(1, CLI::detail::expected_max_vector_size)->allow_extra_args();
}

void define(CLI::App& app, const Command& command, const std::vector<std::string>& arguments) {
  app.require_subcommand(0, 1);
  app.set_help_all_flag("--help-all");
  for (const Option& option : command.options) define_option(app, option);
  for (const Command& subcommand : command.subcommands) {
    CLI::App* const child = app.add_subcommand(subcommand.name, subcommand.summary);
    // Defining every command's options would take a millisecond of each run.
    if (std::ranges::find(arguments, subcommand.name) != arguments.end())
      define(*child, subcommand, arguments);
  }
}

void print(const std::string& text) {
  OutputFile output("-");
  output.write_all(text);
  output.commit();
}

}  // namespace

const Command* parse_arguments(const Command& root, int count, const char* const* arguments) {
  CLI::App app(root.summary, root.name);
  app.set_version_flag("--version", "umvc " UMVC_VERSION);
  define(app, root, {arguments + std::min(count, 1), arguments + count});

  const Command* chosen = &root;
  std::string invocation = root.name;
  const auto descend = [&] {
    for (const CLI::App* level = &app; !level->get_subcommands().empty();) {
      level = level->get_subcommands().front();
      chosen = &*std::ranges::find(chosen->subcommands, level->get_name(), &Command::name);
      invocation += " " + chosen->name;
    }
    return "\nsee `" + invocation + " --help`";
  };
  std::optional<std::string> failure;
  try {
    app.parse(count, arguments);
  } catch (const CLI::CallForVersion& version) {
    print(version.what() + std::string("\n"));
    return nullptr;
  } catch (const CLI::CallForHelp&) {
    descend();
    print(help_for(*chosen, invocation, false));
    return nullptr;
  } catch (const CLI::CallForAllHelp&) {
    descend();
    print(help_for(*chosen, invocation, true));
    return nullptr;
  } catch (const CLI::ExtrasError&) {
    const std::vector<std::string> extras = app.remaining(true);
    const std::string first = extras.empty() ? "" : extras[0];
    failure = (first.starts_with('-') ? "there is no option " : "this takes no argument ") +
              printable(first);
  } catch (const CLI::ParseError& error) {
    failure = printable(error.what());
    // CLI11 words it as "--top: 1 required  missing".
    if (const std::size_t at = failure->find(": 1 required "); at != std::string::npos)
      failure = failure->substr(0, at) + " needs a value";
  }
  const std::string remedy = descend();
  if (chosen->run && failure) throw UsageError(*failure + remedy);
  if (chosen->run) return chosen;
  std::vector<std::string> names;
  for (const Command& subcommand : chosen->subcommands) names.push_back(subcommand.name);
  if (const std::vector<std::string> unknown = app.remaining(true);
      !unknown.empty() && !unknown[0].starts_with('-'))
    failure = "there is no command " + in_quotes(unknown[0]);
  if (failure) throw UsageError(*failure + "\nthe commands are " + join(names, ", "));
  throw UsageError("name one of " + join(names, ", ") + remedy);
}

}  // namespace umvc::cli
